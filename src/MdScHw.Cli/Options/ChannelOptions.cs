using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Output;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The options of every command that sends frames through a channel.</summary>
internal sealed class ChannelOptions(Command command, bool takesBothReads = false)
{
    private readonly SettingOptions _settings = new(
        command,
        takesBothReads
            ? (
                "channel",
                "awgn|hard|soft|hard,soft",
                "Default hard,soft for a code with pages, else awgn. With both, --rber takes a level for each."
            )
            : (
                "channel",
                "awgn|hard|soft",
                "BPSK over AWGN, the default; one read of a flash page (a BSC); or several."
            ),
        ("ebn0", "LIST", "Eb/N0 in dB on awgn: 3.0, or 3.0,3.1, or first:step:last."),
        ("rber", "LIST", "Raw bit error rate of one read, on hard and soft."),
        ("reads", "N", "Reads on the soft channel, 2..15. Default 3."),
        ("llr_table", "LIST", "The LLR of each region, the surest 0 first, such as 7,2,-2,-7; or auto."),
        ("thresholds", "LIST", "Rising read voltages; or auto, which maximises mutual information."),
        ("states", "FILE", "MLC or TLC states, a line of bits, mean and deviation for each."),
        ("page", "N", "Which bit of the states' labels is read, from 0 at the left. Default 0."),
        ("chain_noise", "LIST", "A factor on the noise deviation of each chain, such as 1,1,1.2.")
    );

    /// <summary>The command line over the code file's [channel] section. Levels is empty if none was given.</summary>
    public (ChannelSettings Settings, double[] Levels) Read(ParseResult parsed, CodeFile file, DecoderSettings decoder)
    {
        SettingsTable options = _settings.Read(parsed);
        ChannelSettings settings = Settings(parsed, options, file, decoder);
        return (settings, ChannelSettingsText.ReadLevels(options, settings));
    }

    /// <summary>The same, for a command that has no default level.</summary>
    public (ChannelSettings Settings, double[] Levels) ReadWithLevels(
        ParseResult parsed,
        CodeFile file,
        DecoderSettings decoder
    )
    {
        (ChannelSettings settings, double[] levels) = Read(parsed, file, decoder);
        string example =
            settings.Kind == ChannelKind.Awgn
                ? "--ebn0 3.0:0.1:3.5, or --channel hard --rber 0.006"
                : "--rber 0.005,0.006";
        return levels.Length > 0
            ? (settings, levels)
            : throw new BadInputException($"no noise level is given; add one, such as {example}.");
    }

    /// <summary>
    /// For a command with a file for each read: their number stands in for --reads. One level or none.
    /// </summary>
    public (ChannelSettings Settings, double? Level) ReadForFiles(
        ParseResult parsed,
        CodeFile file,
        DecoderSettings decoder,
        int files
    )
    {
        SettingsTable options = _settings.Read(parsed);
        if (!options.ContainsKey("ebn0") && options.Find("channel")?.Is("awgn") != true)
            options.TryAdd("reads", new Setting($"{files}", "the number of reads"));
        ChannelSettings settings = Settings(parsed, options, file, decoder);
        return ChannelSettingsText.ReadLevels(options, settings) switch
        {
            [] => (settings, null),
            [double level] => (settings, level),
            _ => throw options.Error(settings.LevelKey, "give one level"),
        };
    }

    /// <summary>
    /// For a command that takes hard and soft reads together, with one level or none for each. The options that give
    /// reads, thresholds and LLRs are then the soft channel's.
    /// </summary>
    public (ChannelSettings Settings, double? Level)[] ReadEach(
        ParseResult parsed,
        CodeFile file,
        DecoderSettings decoder,
        bool bothByDefault
    )
    {
        SettingsTable options = _settings.Read(parsed);
        string[] softKeys = ["reads", "thresholds", "llr_table"];
        bool oneLevel = options.ContainsKey("ebn0") || options.Find("rber")?.Text.Contains(',') == false;
        bool both = options.Find("channel")?.Is("hard,soft")
            ?? (bothByDefault && !oneLevel && !softKeys.Any(options.ContainsKey));
        SettingsTable[] tables = both ? [Of("hard", softKeys), Of("soft", [])] : [options];
        ChannelSettings[] channels = [.. tables.Select(table => Settings(parsed, table, file, decoder))];
        string key = channels[0].LevelKey;
        if (options.Find(key) is not { } list)
            return [.. channels.Select(channel => (channel, (double?)null))];
        double[] levels =
        [
            .. list.Items().SelectMany(item => ChannelSettingsText.ReadLevels(new() { [key] = item }, channels[0])),
        ];
        return levels.Length == channels.Length
            ? [.. channels.Zip(levels, (channel, level) => (channel, (double?)level))]
            : throw list.Error(
                both ? "give a level for hard reads and one for soft, or none" : "give one level, or none"
            );

        SettingsTable Of(string kind, string[] leftOut) =>
            new(options.ExceptBy(leftOut, option => option.Key)) { ["channel"] = new Setting(kind, "`channel`") };
    }

    /// <summary>The LLRs for so many reads of an image.</summary>
    public IReadOnlyList<sbyte> TableForReads(ParseResult parsed, CodeFile file, PageScheme scheme, int reads)
    {
        (ChannelSettings channel, double? level) = ReadForFiles(parsed, file, scheme.Decoder, reads);
        return channel.ReadsFor(scheme.Decoder) == reads
            ? PageWords.ChannelOf(scheme, channel, level).LlrTable
            : throw new BadInputException(
                $"the channel has {channel.ReadsFor(scheme.Decoder)} reads and --in names {reads}; give a file for "
                    + "each."
            );
    }

    /// <summary>The files that the options name, which no output may replace.</summary>
    public string[] Files(ParseResult parsed) =>
        _settings.Read(parsed).Find("states") is { } states ? [states.Text] : [];

    private static ChannelSettings Settings(
        ParseResult parsed,
        SettingsTable table,
        CodeFile file,
        DecoderSettings decoder
    ) => ChannelSettingsText.Read(table, file.Channel, file.Code, decoder, new Terminal(parsed).Note);
}
