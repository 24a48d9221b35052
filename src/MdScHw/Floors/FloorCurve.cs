using MdScHw.Plotting;
using MdScHw.Simulation;

namespace MdScHw.Floors;

/// <summary>What a file of estimates adds to a chart.</summary>
internal static class FloorCurve
{
    /// <param name="path">The file.</param>
    /// <param name="results">What it holds.</param>
    /// <param name="ber">Whether to take bit error rates instead of frame error rates.</param>
    /// <param name="note">Told of each level that has no figure.</param>
    public static ErrorRateCurve Of(string path, Results<FloorPoint> results, bool ber, Action<string> note)
    {
        RunHeader run = results.Header;
        List<ChartPoint> points = [];
        foreach (FloorPoint point in results.Points)
        {
            if ((ber ? point.Ber : point.Fer) is not { } estimate)
            {
                note($"{path}: {run.LevelKey} {point.Level} has no figure, and is left out.");
                continue;
            }

            points.Add(
                new(point.Level, estimate.Rate)
                {
                    Interval = (estimate.Low, estimate.High),
                    Label = point.Status == FloorStatus.SetsOnly ? ErrorRateChart.PartialMark : null,
                }
            );
        }

        return points.Count > 0
            ? new(path, run.Code, run.LevelKey, points) { Settings = run.Settings, IsEstimate = true }
            : throw new BadInputException($"{path} holds no figure yet; resume its run, or leave it out.");
    }
}
