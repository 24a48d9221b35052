using System.Diagnostics;
using MdScHw.Simulation;

namespace MdScHw.Floors;

/// <summary>Estimates all the levels of a sweep together, since they can share descents.</summary>
internal sealed class FloorMeasurement(FloorEstimator estimator) : IMeasurement<FloorPoint>
{
    private const double LongWaitSeconds = 20;

    private static readonly TimeSpan ProgressPeriod = TimeSpan.FromSeconds(0.25);

    private readonly List<Func<FailedFrame>> _failures = [];

    public Simulator Simulator => estimator.Target.Simulator;

    public ResultsFormat<FloorPoint> Format => FloorFormat.Instance;

    public bool RedrawsFailures => false;

    public FloorPoint Begin(double level) => estimator.Target.EmptyPoint(level);

    public void Continue(IReadOnlyList<FloorPoint> points, Sweep<FloorPoint> sweep, CancellationToken cancellation)
    {
        var sinceProgress = Stopwatch.StartNew();
        double foretold = 0;
        estimator.Planning += Foretell;
        estimator.Planned += seconds =>
            sweep.Progress($"planned; a round takes about {Math.Ceiling(seconds)} s", seconds > LongWaitSeconds);
        estimator.Failed += frame => _failures.Add(() => frame);
        estimator.RoundDone += Report;
        sweep.Record(points);
        points = estimator.Continue(points, cancellation);
        sweep.Record(points, saveNow: true);
        sweep.Progress(Line(points[^1]), true);

        // A long wait gets a line that stays, also in a log, and so does one that turns out much longer.
        void Foretell(string step, double seconds)
        {
            bool stays = seconds > Math.Max(LongWaitSeconds, 2 * foretold);
            foretold = stays ? seconds : foretold;
            sweep.Progress($"planning, about {Math.Ceiling(seconds)} s left: {step}", stays);
        }

        void Report(FloorPoint[] newer)
        {
            sweep.Record(newer);
            if (sinceProgress.Elapsed < ProgressPeriod)
                return;
            sweep.Progress(Line(newer[^1]), false);
            sinceProgress.Restart();
        }
    }

    public IReadOnlyList<Func<FailedFrame>> Failures(IReadOnlyList<FloorPoint> points) => _failures;

    public string? Shortfall(FloorPoint point) =>
        point.Rounds < estimator.Rounds ? $"{point.Rounds} of {estimator.Rounds} rounds" : null;

    private string Line(FloorPoint point) =>
        $"{Simulator.Channel.LevelKey} {point.Level}: {point.FerText} after {point.Rounds:N0} rounds";
}
