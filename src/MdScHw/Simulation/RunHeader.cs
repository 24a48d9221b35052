using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Text;

namespace MdScHw.Simulation;

/// <summary>All that is needed to tell whether two sets of results belong to one run.</summary>
/// <param name="Code">The code's name.</param>
/// <param name="Length">n.</param>
/// <param name="InformationLength">k.</param>
/// <param name="Settings">
/// Everything that decides what becomes of a frame: the matrix, the decoder, the channel and the seed.
/// </param>
/// <param name="Command">The command line that made it.</param>
/// <param name="Shards">The shards that it holds, rising.</param>
/// <param name="ShardCount">The number of shards in the whole run.</param>
internal sealed record RunHeader(
    string Code,
    int Length,
    int InformationLength,
    IReadOnlyDictionary<string, string> Settings,
    string Command,
    IReadOnlyList<int> Shards,
    int ShardCount
)
{
    /// <summary>Goes up when a file, or the frames that a seed gives, would be misread by an earlier release.</summary>
    private const int FormatVersion = 1;

    private static readonly string[] SumProductKeys = ["window", "iterations", "early_stop", "schedule"];

    public string LevelKey => Settings["channel"] == "awgn" ? "ebn0" : "rber";

    /// <summary>A clause that names the shards that are not here, or null if all are.</summary>
    public string? MissingShards =>
        Enumerable.Range(1, ShardCount).Except(Shards).ToArray() is [_, ..] missing
            ? $"of {ShardCount} shards, these are missing: {string.Join(", ", missing.Take(10))}"
                + (missing.Length > 10 ? ", ..." : "")
            : null;

    public static RunHeader Of(Simulator simulator, string command)
    {
        var settings = new OrderedDictionary<string, string>
        {
            ["matrix"] = Fingerprint(simulator.Code),
            ["algorithm"] = simulator.SumProduct ? "sum-product" : "min-sum",
        };
        foreach ((string key, object value) in DecoderSettingsText.Describe(simulator.Decoder, simulator.Code))
        {
            if (!simulator.SumProduct || SumProductKeys.Contains(key))
                settings[key] = DecoderSettingsText.Format(value);
        }

        if (simulator.Pages is { } pages)
        {
            settings["payload_bytes"] = DecoderSettingsText.Format(pages.Layout.PayloadBytes);
            if (pages.Layout.IsScrambled)
                settings["layout"] = $"2, sectors {string.Join(',', pages.Layout.SectorNumbers)}";
            foreach ((string key, object value) in simulator.SumProduct ? [] : pages.Settings.Describe())
                settings[key] = DecoderSettingsText.Format(value);
        }

        foreach ((string key, string value) in ChannelSettingsText.Describe(simulator.Channel))
            settings[key] = value;
        settings["seed"] = simulator.Seed.ToString(CultureInfo.InvariantCulture);
        return new RunHeader(
            simulator.Code.Name,
            simulator.FrameLength,
            simulator.InformationLength,
            settings,
            command,
            [simulator.Shard.Number],
            simulator.Shard.Count
        );
    }

    /// <exception cref="JsonException">A key is missing, or its value is impossible.</exception>
    public static RunHeader FromJson(JsonObject json)
    {
        int version = json.Get<int>("format_version");
        if (version > FormatVersion)
            throw new JsonException($"its format version, {version}, needs a newer release");
        var header = new RunHeader(
            json.Get<string>("code"),
            json.Get<int>("n"),
            json.Get<int>("k"),
            json.Get<OrderedDictionary<string, string>>("settings"),
            json.Get<string>("command"),
            json.Get<int[]>("shards"),
            json.Get<int>("shard_count")
        );
        if (!header.Settings.ContainsKey("channel"))
            throw new JsonException("its settings name no channel");
        return header is { Length: >= 1, InformationLength: >= 1, ShardCount: >= 1 and <= Shard.Most }
            ? header
            : throw new JsonException("n, k or shard_count is out of range");
    }

    /// <summary>The header of the sum of some shards.</summary>
    /// <exception cref="BadInputException">Their settings differ, or a shard comes twice.</exception>
    public static RunHeader Merge(IReadOnlyList<(string Path, RunHeader Header)> parts)
    {
        (string firstPath, RunHeader first) = parts[0];
        var pathOfShard = new SortedDictionary<int, string>();
        foreach ((string path, RunHeader part) in parts)
        {
            if (part.Difference(first) is { } difference)
            {
                throw new BadInputException(
                    $"{path} and {firstPath} differ in {difference}; merge only the shards of one run."
                );
            }

            foreach (int shard in part.Shards)
            {
                if (pathOfShard.TryAdd(shard, path))
                    continue;
                throw new BadInputException(
                    $"{path} and {pathOfShard[shard]} both hold shard {shard}/{first.ShardCount}, "
                        + "whose frames would count twice; give each shard once."
                );
            }
        }

        return first with
        {
            Shards = [.. pathOfShard.Keys],
        };
    }

    public JsonObject ToJson() =>
        new()
        {
            ["format_version"] = FormatVersion,
            ["code"] = Code,
            ["n"] = Length,
            ["k"] = InformationLength,
            ["settings"] = JsonSerializer.SerializeToNode(Settings),
            ["shards"] = JsonSerializer.SerializeToNode(Shards),
            ["shard_count"] = ShardCount,
            ["command"] = Command,
            ["tool_version"] = Release.Version,
        };

    /// <summary>
    /// The first setting that differs, with this value and then the other's; null if the two are of one run.
    /// </summary>
    public string? Difference(RunHeader other)
    {
        foreach (string key in Settings.Keys.Union(other.Settings.Keys))
        {
            string mine = Settings.GetValueOrDefault(key, "not set");
            string theirs = other.Settings.GetValueOrDefault(key, "not set");
            if (mine != theirs)
            {
                return key == "matrix" ? $"the code's matrix ({Code}, {other.Code})" : $"{key} ({mine}, {theirs})";
            }
        }

        return ShardCount == other.ShardCount ? null : $"the number of shards ({ShardCount}, {other.ShardCount})";
    }

    private static string Fingerprint(LdpcCode code)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add([code.Length, code.CouplingLength, code.Memory, code.RowGroups]);
        Add([.. Enumerable.Range(0, code.Length).Where(code.IsPunctured)]);
        for (int check = 0; check < code.Checks; check++)
            Add([-1, .. code.Matrix.BitsOf(check)]);
        return Convert.ToHexStringLower(hash.GetCurrentHash(), 0, 8);

        void Add(ReadOnlySpan<int> values) => hash.AppendData(MemoryMarshal.AsBytes(values));
    }
}
