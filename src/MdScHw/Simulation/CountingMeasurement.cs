using MdScHw.Channels;

namespace MdScHw.Simulation;

/// <summary>Counts errors at one level after another.</summary>
internal sealed class CountingMeasurement(Simulator simulator, SimulationLimits limits) : IMeasurement<SimulationPoint>
{
    public Simulator Simulator => simulator;

    public ResultsFormat<SimulationPoint> Format => SimulationFormat.Instance;

    public bool RedrawsFailures => true;

    public SimulationPoint Begin(double level) => new(level, simulator.FrameLength);

    public void Continue(
        IReadOnlyList<SimulationPoint> points,
        Sweep<SimulationPoint> sweep,
        CancellationToken cancellation
    )
    {
        foreach (SimulationPoint earlier in points)
        {
            sweep.Record([earlier]);
            Report(
                simulator.Continue(earlier, limits, point => Report(point, ended: false), cancellation),
                ended: true
            );
            if (cancellation.IsCancellationRequested)
                break;
        }

        void Report(SimulationPoint point, bool ended)
        {
            sweep.Record([point], saveNow: ended);
            sweep.Progress(
                $"{simulator.Channel.LevelKey} {point.Level}: {point.FrameErrors:N0} errors in {point.Frames:N0} "
                    + $"frames, {point.Seconds:F1} s, {point.CodedMbps:F1} Mb/s",
                ended
            );
        }
    }

    /// <summary>Draws them again from their numbers, so that a resumed run neither loses nor repeats one.</summary>
    public IReadOnlyList<Func<FailedFrame>> Failures(IReadOnlyList<SimulationPoint> points) =>
        [
            .. from point in points
            let source = new Lazy<FrameSource>(() => simulator.FramesAt(point.Level))
            from frame in point.FailedFrames
            select (Func<FailedFrame>)(() => Draw(source.Value, frame)),
        ];

    public string? Shortfall(SimulationPoint point)
    {
        SimulationLimits whole = limits.ShareOf(Shard.Whole);
        return point.Frames >= whole.Frames || point.FrameErrors >= whole.FrameErrors
            ? null
            : $"{point.Frames}{OutOf(whole.Frames)} frames and {point.FrameErrors}{OutOf(whole.FrameErrors)} errors";

        static string OutOf(long? limit) => limit is null ? "" : $" of {limit}";
    }

    private static FailedFrame Draw(FrameSource source, long frame)
    {
        source.Draw(frame);
        return new([.. source.Regions], [.. source.Llrs], [.. source.Codeword]);
    }
}
