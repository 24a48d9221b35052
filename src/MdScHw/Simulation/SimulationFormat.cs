using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MdScHw.Simulation;

/// <summary>The stored form of a simulation's counts.</summary>
internal sealed class SimulationFormat : ResultsFormat<SimulationPoint>
{
    public static SimulationFormat Instance { get; } = new();

    protected override JsonObject Write(SimulationPoint point, string levelKey)
    {
        (double Low, double High) fer = point.FerInterval;
        (double Low, double High) ber = point.BerInterval;
        return new()
        {
            [levelKey] = point.Level,
            ["frames"] = point.Frames,
            ["frame_errors"] = point.FrameErrors,
            ["bit_errors"] = point.BitErrors,
            ["undetected"] = point.Undetected,
            ["fer"] = point.Fer,
            ["fer_low"] = Rounded(fer.Low),
            ["fer_high"] = Rounded(fer.High),
            ["ber"] = point.Ber,
            ["ber_low"] = Rounded(ber.Low),
            ["ber_high"] = Rounded(ber.High),
            ["mean_iterations"] = Rounded(point.MeanIterations),
            ["coded_mbps"] = Rounded(point.CodedMbps),
            ["decoder_mbps"] = Rounded(point.DecoderMbps),
            ["seconds"] = point.Seconds,
            ["decoder_seconds"] = Rounded(point.DecoderSeconds),
            ["squared_bit_errors"] = point.SquaredBitErrors,
            ["llr_table"] = JsonSerializer.SerializeToNode(point.LlrTable),
            ["iteration_histogram"] = JsonSerializer.SerializeToNode(new SortedDictionary<int, long>(point.Histogram)),
            ["failed_frames"] = JsonSerializer.SerializeToNode(point.FailedFrames),
        };

        static double Rounded(double value) =>
            double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    protected override void RequireKind(JsonObject json)
    {
        if (json.ContainsKey(ResultsFile.EstimatesKey))
            throw new JsonException("it holds a floor's estimates, and no counts");
    }

    protected override SimulationPoint ReadPoint(JsonObject json, RunHeader header)
    {
        var point = new SimulationPoint(json.Get<double>(header.LevelKey), header.Length)
        {
            Frames = json.Get<long>("frames"),
            FrameErrors = json.Get<long>("frame_errors"),
            BitErrors = json.Get<long>("bit_errors"),
            Undetected = json.Get<long>("undetected"),
            Seconds = json.Get<double>("seconds"),
            DecoderSeconds = json.Get<double>("decoder_seconds"),
            SquaredBitErrors = json.Get<double>("squared_bit_errors"),
            LlrTable = json.Get<int[]>("llr_table"),
        };
        point.FailedFrames.AddRange(json.Get<long[]>("failed_frames"));
        foreach ((int iterations, long frames) in json.Get<Dictionary<int, long>>("iteration_histogram"))
        {
            point.Histogram[iterations] = frames;
        }

        bool possible =
            point.FrameErrors >= 0
            && point.FrameErrors <= Math.Min(point.Frames, point.BitErrors)
            && point.SquaredBitErrors >= point.BitErrors;
        return possible
            ? point
            : throw new JsonException($"the counts at {header.LevelKey} {point.Level} contradict each other");
    }

    /// <summary>LLR tables follow from the settings, but a later release may work them out better.</summary>
    protected override SimulationPoint Sum(IReadOnlyList<(string Path, SimulationPoint Point)> parts)
    {
        var tables =
            from part in parts
            where part.Point.Frames > 0 && part.Point.LlrTable.Count > 0
            select (part.Path, Llrs: string.Join(',', part.Point.LlrTable));
        return tables.DistinctBy(table => table.Llrs).ToArray() is [var one, var other, ..]
            ? throw new BadInputException(
                $"at {parts[0].Point.Level}, {one.Path} had the LLRs {one.Llrs} and {other.Path} had {other.Llrs}, "
                    + "so their counts cannot be added; run every shard with one release."
            )
            : SimulationPoint.Sum([.. parts.Select(part => part.Point)]);
    }
}
