using MdScHw.Simulation;

namespace MdScHw.Cli.Output;

/// <summary>Prints the results of simulate and merge.</summary>
internal static class SimulationView
{
    private const int MostBins = 8;

    public static void Print(Terminal terminal, Results<SimulationPoint> results)
    {
        if (terminal.WantsJson)
        {
            terminal.Json(SimulationFormat.Instance.ToJson(results));
            return;
        }

        string level = results.Header.LevelKey == "ebn0" ? "Eb/N0" : "RBER";
        terminal.Table(
            [level, "frames", "errors", "undetected", "FER (95%)", "BER (95%)", "iterations", "Mb/s"],
            results.Points.Select(point =>
                new[]
                {
                    $"{point.Level:G6}",
                    $"{point.Frames}",
                    $"{point.FrameErrors}",
                    $"{point.Undetected}",
                    Rate(point.Fer, point.FerInterval),
                    Rate(point.Ber, point.BerInterval),
                    $"{point.MeanIterations:F1}",
                    $"{point.CodedMbps:F1}",
                }
            )
        );
        terminal.Output.WriteLine();
        terminal.Table(
            [level, "iterations: frames"],
            results.Points.Select(point => new[] { $"{point.Level:G6}", Histogram(point.Histogram) })
        );
    }

    private static string Rate(double rate, (double Low, double High) interval) =>
        rate == 0 ? $"< {interval.High:0.0e+0}" : $"{rate:0.00e+0} ({interval.Low:0.0e+0}..{interval.High:0.0e+0})";

    /// <summary>Neighbouring counts share a bin, so that a line holds them; the JSON has each.</summary>
    private static string Histogram(Dictionary<int, long> histogram)
    {
        if (histogram.Count == 0)
            return "";
        int least = histogram.Keys.Min(),
            most = histogram.Keys.Max(),
            width = ((most - least) / MostBins) + 1;
        return string.Join(
            "  ",
            from entry in histogram
            group entry.Value by entry.Key - ((entry.Key - least) % width) into bin
            orderby bin.Key
            let last = Math.Min(bin.Key + width - 1, most)
            select $"{bin.Key}{(last > bin.Key ? $"-{last}" : "")}: {bin.Sum()}"
        );
    }
}
