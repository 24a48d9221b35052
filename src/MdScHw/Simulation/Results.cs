using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Simulation;

/// <summary>A curve, with all that is needed to tell whether other counts belong to it.</summary>
/// <param name="Code">The code's name.</param>
/// <param name="Length">n.</param>
/// <param name="InformationLength">k.</param>
/// <param name="Settings">
/// Everything that decides what becomes of a frame: the matrix, the decoder, the channel and the seed.
/// </param>
/// <param name="Command">The command line that made it.</param>
/// <param name="Shards">The shards that it holds, rising.</param>
/// <param name="ShardCount">The number of shards in the whole run.</param>
/// <param name="Points">One for each level.</param>
internal sealed record Results(
    string Code,
    int Length,
    int InformationLength,
    IReadOnlyDictionary<string, string> Settings,
    string Command,
    IReadOnlyList<int> Shards,
    int ShardCount,
    IReadOnlyList<SimulationPoint> Points
)
{
    private static readonly string[] SumProductKeys = ["window", "iterations", "early_stop", "schedule"];

    public string LevelKey => Settings["channel"] == "awgn" ? "ebn0" : "rber";

    /// <summary>A clause that names the shards that are not here, or null if all are.</summary>
    public string? MissingShards =>
        Enumerable.Range(1, ShardCount).Except(Shards).ToArray() is [_, ..] missing
            ? $"of {ShardCount} shards, these are missing: {string.Join(", ", missing.Take(10))}"
                + (missing.Length > 10 ? ", ..." : "")
            : null;

    /// <summary>A simulator's results before its first frame.</summary>
    public static Results Begin(Simulator simulator, string command)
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
            foreach ((string key, object value) in simulator.SumProduct ? [] : pages.Settings.Describe())
                settings[key] = DecoderSettingsText.Format(value);
        }

        foreach ((string key, string value) in ChannelSettingsText.Describe(simulator.Channel))
            settings[key] = value;
        settings["seed"] = simulator.Seed.ToString(CultureInfo.InvariantCulture);
        LdpcCode code = simulator.Code;
        return new Results(
            code.Name,
            simulator.FrameLength,
            simulator.InformationLength,
            settings,
            command,
            [simulator.Shard.Number],
            simulator.Shard.Count,
            []
        );
    }

    /// <summary>Adds up the shards of one run.</summary>
    /// <exception cref="BadInputException">Their settings or LLRs differ, or a shard comes twice.</exception>
    public static Results Merge(IReadOnlyList<(string Path, Results Results)> parts)
    {
        (string firstPath, Results first) = parts[0];
        var pathOfShard = new SortedDictionary<int, string>();
        foreach ((string path, Results part) in parts)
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

        RequireSameLlrs(parts);
        var levels = parts.SelectMany(part => part.Results.Points).GroupBy(point => point.Level);
        return first with
        {
            Shards = [.. pathOfShard.Keys],
            Points = [.. levels.Select(level => SimulationPoint.Sum([.. level]))],
        };
    }

    /// <summary>LLR tables follow from the settings, but a later release may work them out better.</summary>
    private static void RequireSameLlrs(IReadOnlyList<(string Path, Results Results)> parts)
    {
        var levels =
            from part in parts
            from point in part.Results.Points
            where point.Frames > 0 && point.LlrTable.Count > 0
            group (part.Path, Llrs: string.Join(',', point.LlrTable)) by point.Level;
        foreach (var level in levels)
        {
            if (level.DistinctBy(part => part.Llrs).ToArray() is [var one, var other, ..])
            {
                throw new BadInputException(
                    $"at {level.Key}, {one.Path} had the LLRs {one.Llrs} and {other.Path} had {other.Llrs}, "
                        + "so their counts cannot be added; run every shard with one release."
                );
            }
        }
    }

    /// <summary>
    /// The first setting that differs, with this value and then the other's; null if the two are of one run.
    /// </summary>
    public string? Difference(Results other)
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

    /// <summary>These results with a point added, or put in the place of the one at its level.</summary>
    public Results With(SimulationPoint point) =>
        this with
        {
            Points = Points.Any(old => old.Level == point.Level)
                ? [.. Points.Select(old => old.Level == point.Level ? point : old)]
                : [.. Points, point],
        };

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
