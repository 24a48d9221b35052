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
            results.Points,
            (level, point => $"{point.Level:G6}"),
            ("frames", point => point.Frames),
            ("errors", point => point.FrameErrors),
            ("undetected", point => point.Undetected),
            ("FER (95%)", point => Rate(point.Fer, point.FerInterval)),
            ("BER (95%)", point => Rate(point.Ber, point.BerInterval)),
            ("iterations", point => $"{point.MeanIterations:F1}"),
            ("Mb/s", point => $"{point.CodedMbps:F1}")
        );
        terminal.Output.WriteLine();
        terminal.Table(
            results.Points,
            (level, point => $"{point.Level:G6}"),
            ("iterations: frames", point => Histogram(point.Histogram))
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
