using System.Text.Json;
using System.Text.Json.Nodes;
using MdScHw.Floors.Planting;
using MdScHw.Simulation;

namespace MdScHw.Floors;

/// <summary>The stored form of estimates.</summary>
internal sealed class FloorFormat : ResultsFormat<FloorPoint>
{
    /// <summary>Goes up when an earlier release would misread the sums.</summary>
    private const int Version = 1;

    public static FloorFormat Instance { get; } = new();

    protected override JsonObject Write(RunHeader header)
    {
        JsonObject json = header.ToJson();
        json.Insert(1, ResultsFile.EstimatesKey, Version);
        json.Insert(json.IndexOf("settings"), "payload_bits", header.InformationLength);
        return json;
    }

    protected override JsonObject Write(FloorPoint point, string levelKey)
    {
        return new()
        {
            [levelKey] = point.Level,
            ["status"] = JsonNamingPolicy.SnakeCaseLower.ConvertName($"{point.Status}"),
            ["fer"] = point.Fer?.Rate,
            ["fer_low"] = point.Fer?.Low,
            ["fer_high"] = point.Fer?.High,
            ["planted_fer"] = point.PlantedFer?.Rate,
            ["uber"] = point.Uber?.Rate,
            ["ber"] = point.Ber?.Rate,
            ["ber_low"] = point.Ber?.Low,
            ["ber_high"] = point.Ber?.High,
            ["causes"] = new JsonArray([
                .. point.Causes.Select(part => new JsonObject { ["cause"] = part.Cause, ["share"] = part.Share }),
            ]),
            ["caveat"] = point.Caveat,
            ["planted_sets"] = point.PlantedSets,
            ["searches"] = new JsonArray([
                .. point.Searches.Select(search => new JsonObject
                {
                    ["method"] = search.Method,
                    ["scope"] = search.Scope,
                    ["found"] = search.Found,
                }),
            ]),
            ["plan_version"] = point.PlanVersion,
            ["rounds"] = point.Rounds,
            ["effective_rounds"] = Math.Round(point.Total.Effective, 1),
            ["frames"] = point.Frames,
            ["planted_frames"] = point.PlantedFrames,
            ["planted_failures"] = point.PlantedFailures,
            ["seconds"] = point.Seconds,
            ["sums"] = new JsonObject
            {
                ["total"] = Pair(point.Total),
                ["sets"] = Pair(point.Sets),
                ["descents"] = Pair(point.Descents),
                ["bit_errors"] = Pair(point.BitErrors),
                ["causes"] = JsonSerializer.SerializeToNode(point.CauseSums),
            },
        };

        static JsonArray Pair(Moments moments) => new(moments.Sum, moments.Squares);
    }

    protected override void RequireKind(JsonObject json)
    {
        if (!json.ContainsKey(ResultsFile.EstimatesKey))
            throw new JsonException("it holds a simulation's counts, and no estimates");
        if (json.Get<int>(ResultsFile.EstimatesKey) > Version)
            throw new JsonException("its estimates need a newer release");
    }

    protected override FloorPoint Sum(IReadOnlyList<(string Path, FloorPoint Point)> parts)
    {
        string[] without = [.. parts.Where(part => part.Point.KeepsFirstPlan).Select(part => part.Path)];
        if (
            without.Length > 0
            && parts.FirstOrDefault(part => part.Point.PlanVersion > FloorPoint.FirstPlan) is (string path, { } with)
        )
        {
            throw new BadInputException(
                $"at {with.Level}, {path} planted sets from a tabu search, "
                    + $"and the rounds of {string.Join(", ", without)} "
                    + "lack them, so their sum would be too low; run those shards afresh with this release and the "
                    + "same effort, or leave them out."
            );
        }

        return parts.Select(part => part.Point).Aggregate((sum, point) => sum.Plus(point));
    }

    protected override FloorPoint ReadPoint(JsonObject json, RunHeader header)
    {
        double level = json.Get<double>(header.LevelKey);
        long rounds = json.Get<long>("rounds");
        var sums = json.Get<JsonObject>("sums");
        var point = new FloorPoint(level, header.Length, header.InformationLength)
        {
            Rounds = rounds,
            Frames = json.Get<long>("frames"),
            PlantedFrames = json.Get<long>("planted_frames"),
            PlantedFailures = json.Get<long>("planted_failures"),
            Seconds = json.Get<double>("seconds"),
            PlantedSets = json.Get<string>("planted_sets"),
            Searches = json.ContainsKey("searches") ? [.. json.Get<JsonObject[]>("searches").Select(Search)] : [],
            PlanVersion = json.ContainsKey("plan_version") ? json.Get<int>("plan_version") : FloorPoint.FirstPlan,
            Total = Pair("total"),
            Sets = Pair("sets"),
            Descents = Pair("descents"),
            BitErrors = Pair("bit_errors"),
            CauseSums = sums.Get<Dictionary<string, double>>("causes"),
        };
        if (point.PlanVersion > FloorPoint.TabuPlan)
            throw new JsonException($"its plan version, {point.PlanVersion}, needs a newer release");
        bool possible =
            double.IsFinite(level)
            && point.PlanVersion >= FloorPoint.FirstPlan
            && point.Seconds is >= 0 and < double.PositiveInfinity
            && point.CauseSums.Values.All(part => part >= 0)
            && Math.Abs(point.CauseSums.Values.Sum() - point.Total.Sum) <= 1e-6 * point.Total.Sum;
        return possible ? point : throw Contradiction();

        static SearchReport Search(JsonObject json) =>
            new(json.Get<string>("method"), json.Get<string>("scope"), json.Get<string>("found"));

        Moments Pair(string key) =>
            sums.Get<double[]>(key) is [>= 0 and < 1e100 and var sum, >= 0 and < 1e200 and var squares]
            && new Moments(sum, squares) is var moments
            && moments.Effective <= rounds * 1.001
                ? moments
                : throw Contradiction();

        JsonException Contradiction() => new($"the sums at {header.LevelKey} {level} contradict each other");
    }
}
