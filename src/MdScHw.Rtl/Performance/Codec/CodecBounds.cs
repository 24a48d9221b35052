using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>A format's timing at its best and its worst, in clocks.</summary>
/// <param name="EncoderCycles">For each of many pages back to back.</param>
/// <param name="CleanCycles">The same in the decoder, for pages with no error.</param>
/// <param name="CleanLatency">From such a page's first input beat to its first output beat in an idle decoder.</param>
/// <param name="SweepCycles">For each sweep of the flip stage.</param>
/// <param name="WiredSweepCycles">For each sweep of the wired stage, if there is one.</param>
/// <param name="IterationCycles">For each iteration of a full window.</param>
/// <param name="WorstCycles">From the first input beat to the status, for the slowest page in an idle decoder.</param>
internal sealed record CodecBounds(
    long EncoderCycles,
    long CleanCycles,
    long CleanLatency,
    int SweepCycles,
    int? WiredSweepCycles,
    long IterationCycles,
    long WorstCycles
)
{
    /// <summary>Enough for the pipeline to fill.</summary>
    private const int Pages = 16;

    public static CodecBounds Of(CodecPlan plan, FormatPlan format)
    {
        var clean = new PageWork(format, Planes: 1, Sweeps: 0);
        int span = Math.Min(plan.Core.Geometry.WindowPositions, format.Layout.Code.Positions);
        return new CodecBounds(
            Steady(count => EncoderCycleModel.CyclesPerPage(plan, format, count)),
            Steady(count => DecoderCycleModel.Predict(plan, Enumerable.Repeat(clean, count)).CyclesPerFrame),
            DecoderCycleModel.Predict(plan, [clean]).IdleLatencyCycles,
            FlipTiming.SweepCycles(plan, format),
            plan.Wired?.SweepClocks(format),
            (long)plan.Code.RowGroups * Math.Max(span * plan.Core.Geometry.LayerSteps, plan.Core.Pipeline.SweepPeriod),
            (long)DecoderCycleModel.Predict(plan, [PageWork.Worst(plan, format)]).CyclesPerFrame
        );
    }

    /// <summary>
    /// A bound on the clocks from an abort to its page's payload. It lets every slot hold a page that takes every sweep
    /// and passes the checker twice, and lets no two stages work at once.
    /// </summary>
    public static long AbortCycles(CodecPlan plan) =>
        plan.Slots
        * plan.Formats.Max(format =>
            DecoderCycleModel.Predict(plan, [PageWork.Worst(plan, format) with { Core = null }]).LatencyPercentiles!.Max
            + ((long)format.Chunks * plan.ChunkColumns)
        );

    /// <summary>What a further page adds to a long run.</summary>
    private static long Steady(Func<int, double> cyclesPerPage) =>
        (long)Math.Round((2 * cyclesPerPage(2 * Pages)) - cyclesPerPage(Pages));
}
