using MdScHw.Plotting;

namespace MdScHw.Simulation;

/// <summary>What one file adds to a chart of error rates.</summary>
/// <param name="Path">The file.</param>
/// <param name="Name">The code, or failing that the file's name.</param>
/// <param name="LevelKey">ebn0 or rber; null if the file does not say.</param>
/// <param name="Points">At least one.</param>
internal sealed record ErrorRateCurve(string Path, string Name, string? LevelKey, IReadOnlyList<ChartPoint> Points)
{
    /// <summary>The settings that may set it apart from other curves.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether its rates were estimated and not counted.</summary>
    public bool IsEstimate { get; init; }

    /// <summary>Reads saved results or a plain table.</summary>
    /// <param name="text">What the file holds.</param>
    /// <param name="path">The file.</param>
    /// <param name="ber">Whether to take bit error rates instead of frame error rates.</param>
    /// <param name="note">Told how a plain table was read.</param>
    public static ErrorRateCurve Parse(string text, string path, bool ber, Action<string> note)
    {
        bool isResults =
            text.AsSpan().TrimStart().StartsWith('{')
            || text.Contains("format_version", StringComparison.OrdinalIgnoreCase)
            || text.Contains("iteration_histogram", StringComparison.OrdinalIgnoreCase);
        return isResults
            ? Of(path, SimulationFormat.Instance.Parse(text, path), ber)
            : PlainCurve.Read(text, path, ber, note);
    }

    public static ErrorRateCurve Of(string path, Results<SimulationPoint> results, bool ber)
    {
        ChartPoint[] points = [.. results.Points.Where(point => point.Frames > 0).Select(point => Mark(point, ber))];
        return points.Length > 0
            ? new(path, results.Header.Code, results.Header.LevelKey, points) { Settings = results.Header.Settings }
            : throw new BadInputException($"{path} holds no frames yet; resume its run, or leave it out.");
    }

    private static ChartPoint Mark(SimulationPoint point, bool ber)
    {
        (double rate, (double Low, double High) interval) = ber
            ? (point.Ber, point.BerInterval)
            : (point.Fer, point.FerInterval);
        return rate > 0
            ? new(point.Level, rate) { Interval = interval }
            : new(point.Level, interval.High) { IsUpperBound = true };
    }
}
