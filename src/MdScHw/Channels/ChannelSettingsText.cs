using System.Globalization;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Text;

namespace MdScHw.Channels;

/// <summary>Channel settings and levels as they are written in code files, options and results.</summary>
internal static class ChannelSettingsText
{
    private const int MostLevels = 1000;

    /// <summary>The keys of a code file's [channel] section.</summary>
    public static IReadOnlyList<string> FileKeys { get; } = ["hard_llrs", "soft_llrs", "soft_thresholds"];

    /// <summary>Lays the options over a code file's [channel] section.</summary>
    public static ChannelSettings Read(
        SettingsTable options,
        SettingsTable file,
        LdpcCode code,
        DecoderSettings decoder,
        Action<string>? note = null
    )
    {
        ChannelKind kind = ReadKind(options);
        var table = new SettingsTable();
        Setting? givenLlrs = options.Find("llr_table") is { } given && !given.Is("auto") ? given : null;
        int? tunedReads = (file.Find("soft_llrs")?.Integers().Length - 1)
            ?? file.Find("soft_thresholds")?.Text.Split(',').Length;
        int reads =
            kind != ChannelKind.Soft
                ? 3
                : options.Find("reads")?.Integer() ?? (givenLlrs?.Integers().Length - 1) ?? tunedReads ?? 3;
        if (kind == ChannelKind.Hard)
            Inherit("hard_llrs", "llr_table");

        // Soft tables were tuned for one number of reads, and the voltages for cells at +1 and -1.
        if (kind == ChannelKind.Soft && reads == tunedReads)
        {
            Inherit("soft_llrs", "llr_table");
            if (!options.ContainsKey("states"))
                Inherit("soft_thresholds", "thresholds");
        }

        foreach ((string key, Setting setting) in options)
            table[key] = setting;
        foreach (string key in (string[])["llr_table", "thresholds"])
        {
            if (table.Find(key)?.Is("auto") == true)
                table.Remove(key);
        }

        if (table.Find("llr_table") is { } llrs)
            table.TryAdd("reads", llrs);
        if (table.ContainsKey("page") && !table.ContainsKey("states"))
            throw table.Error("page", "give `states` with it");
        return new ChannelSettings
        {
            Kind = kind,
            Reads = reads,
            LlrTable = table.Find("llr_table")?.Integers(),
            Thresholds = table.Find("thresholds")?.Numbers(),
            ChainNoise = table.Find("chain_noise")?.Numbers(),
            Page = table.Find("states") is { } states
                ? CellStatesFile.Load(states.Text, table.Find("page"), note)
                : null,
        }.Validated(code, decoder, table);

        void Inherit(string fileKey, string key)
        {
            if (file.Find(fileKey) is { } setting)
                table[key] = setting;
        }
    }

    /// <summary>
    /// The levels of a list such as 3.0,3.2:0.1:3.5; without one, the level of a states file, or none.
    /// </summary>
    public static double[] ReadLevels(SettingsTable options, ChannelSettings settings)
    {
        if (options.Find(settings.LevelKey) is not { } list)
        {
            return settings.Page is { } page ? [page.RawBitErrorRate()] : [];
        }

        double[] levels = [.. list.Items().SelectMany(Expand).Distinct()];
        string? remedy = levels.Select(settings.LevelRemedy).FirstOrDefault(text => text is not null);
        return remedy is null ? levels : throw list.Error(remedy);
    }

    /// <summary>The settings that are in use, by key, as options take them.</summary>
    public static OrderedDictionary<string, string> Describe(ChannelSettings settings)
    {
        var values = new OrderedDictionary<string, string>
        {
            ["channel"] = settings.Kind.ToString().ToLowerInvariant(),
        };
        if (settings.Kind == ChannelKind.Soft)
            values["reads"] = Join([settings.Reads]);
        if (settings.LlrTable is { } llrs)
            values["llr_table"] = Join(llrs);
        if (settings.Thresholds is { } thresholds)
            values["thresholds"] = Join(thresholds);
        if (settings.ChainNoise is { } factors)
            values["chain_noise"] = Join(factors);
        if (settings.Page is { } page)
            values["states"] = page.ToString();
        return values;

        static string Join<T>(IEnumerable<T> items) =>
            string.Join(',', items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
    }

    /// <summary>A code file's [channel] section, with the tables of these channels in place of its own.</summary>
    public static SettingsTable Section(SettingsTable file, IEnumerable<ChannelSettings> channels)
    {
        var section = new SettingsTable(file);
        foreach (ChannelSettings channel in channels)
        {
            OrderedDictionary<string, string> values = Describe(channel);
            if (channel.Kind == ChannelKind.Hard)
                Set("hard_llrs", values["llr_table"]);
            if (channel.Kind != ChannelKind.Soft)
                continue;
            Set("soft_llrs", values["llr_table"]);
            if (channel.Page is null && values.TryGetValue("thresholds", out string? thresholds))
                Set("soft_thresholds", thresholds);
            else
                section.Remove("soft_thresholds");
        }

        return section;

        void Set(string key, string list) => section[key] = new Setting(list, key);
    }

    private static ChannelKind ReadKind(SettingsTable options)
    {
        if (options.Find("channel") is { } named && named.Is("bsc"))
        {
            throw named.Error(
                "the binary symmetric channel is `channel` hard, with `rber` for its crossover probability"
            );
        }
        int? reads = options.Find("reads")?.Integer();
        ChannelKind kind = (ChannelKind?)options.Find("channel")?.Choice("awgn", "hard", "soft")
            ?? (
                reads is not (null or 1) ? ChannelKind.Soft
                : reads == 1 || options.ContainsKey("rber") || options.ContainsKey("states") ? ChannelKind.Hard
                : ChannelKind.Awgn
            );
        if (kind == ChannelKind.Awgn)
        {
            string? flashKey = Array.Find(["rber", "reads", "states"], options.ContainsKey);
            return flashKey is null
                ? kind
                : throw options.Error(flashKey, "it is for `channel` hard or soft; awgn takes `ebn0`");
        }

        if (options.ContainsKey("ebn0"))
        {
            throw options.Error("ebn0", "it is for `channel` awgn; hard and soft reads take `rber`");
        }

        if (kind == ChannelKind.Hard && reads is not (null or 1))
        {
            throw options.Error("reads", "use `channel` soft for several reads");
        }

        return kind;
    }

    private static IEnumerable<double> Expand(Setting item)
    {
        double[] parts = item.Numbers(':');
        if (parts is [double single])
            return [single + 0.0];
        if (parts is not [double first, double step, double last])
            throw item.Error("write a range as first:step:last");
        double steps = Math.Floor(((last - first) / step) + 1e-9);
        if (steps < 1 && first != last && (step - first) / last is >= 1 and < MostLevels)
            throw item.Error($"a range is first:step:last, so write {first}:{last}:{step}");
        if (steps is not (>= 0 and < MostLevels))
        {
            throw item.Error($"first:step:last must reach its end within {MostLevels} steps");
        }

        // Rounding makes 3.0:0.1:3.5 hold the same 3.3 that a user would type.
        return Enumerable.Range(0, (int)steps + 1).Select(index => Math.Round(first + (index * step), 14) + 0.0);
    }
}
