using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Performance;

/// <summary>One iteration, as far as its timing goes.</summary>
/// <param name="Window">The window that it belongs to.</param>
/// <param name="CleanEnds">After each of its layers, the first position that is not known to hold.</param>
internal sealed record IterationWork(int Window, IReadOnlyList<int> CleanEnds)
{
    /// <summary>The positions that it skips, counted from the window's first.</summary>
    public IReadOnlyCollection<int> Skipped { get; init; } = [];
}

/// <summary>The iterations that a frame takes, which is all that its timing depends on.</summary>
internal sealed class FrameWork : IDecoderObserver
{
    private List<int> _cleanEnds = [];
    private readonly HashSet<int> _skipped = [];
    private ILookup<int, IterationWork>? _byWindow;

    public List<IterationWork> Iterations { get; } = [];

    public IEnumerable<IterationWork> IterationsOf(int window) =>
        (_byWindow ??= Iterations.ToLookup(iteration => iteration.Window))[window];

    public static FrameWork Of(CorePlan plan, ReadOnlySpan<sbyte> llrs)
    {
        var work = new FrameWork();
        new GoldenDecoder(plan.Code, plan.Decoder) { Observer = work }.Decode(llrs, new byte[plan.Code.Length]);
        return work;
    }

    /// <summary>Decodes the frames as they are asked for.</summary>
    public static IEnumerable<FrameWork> Each(CorePlan plan, FrameSource source, int frames)
    {
        for (int frame = 0; frame < frames; frame++)
        {
            source.Draw(frame);
            yield return Of(plan, source.Llrs);
        }
    }

    public static FrameWork[] Of(CorePlan plan, FrameSource source, int frames) => [.. Each(plan, source, frames)];

    /// <summary>Every window uses every iteration, and learns that it must go on as late as it can.</summary>
    public static FrameWork Worst(CorePlan plan) => Worst(plan, plan.Code);

    /// <summary>The same for a page, whose code may be of another length.</summary>
    public static FrameWork Worst(CorePlan plan, LdpcCode code)
    {
        var work = new FrameWork();
        for (int window = 0; window < (plan.Geometry.IsBlock ? 1 : code.CouplingLength); window++)
        {
            int span = plan.Decoder.WindowEnd(code, window) - window;
            int lastRow = (plan.Code.RowGroups - 1) * span,
                deciding = lastRow + Math.Min(span, plan.Geometry.TargetPositions + plan.Code.Memory) - 1;
            int[] cleanEnds =
            [
                .. Enumerable.Range(0, lastRow + span).Select(layer => layer < deciding ? window + span : window),
            ];
            work.Iterations.AddRange(Enumerable.Repeat(new IterationWork(window, cleanEnds), plan.Decoder.Iterations));
        }

        return work;
    }

    public void LayerDone(
        int window,
        int iteration,
        int position,
        int row,
        ReadOnlySpan<int> posteriors,
        int cleanEnd
    ) => _cleanEnds.Add(cleanEnd);

    public void LayerSkipped(int window, int position, int cleanEnd)
    {
        _cleanEnds.Add(cleanEnd);
        _skipped.Add(position - window);
    }

    public void IterationDone(int window, int iteration, int cleanEnd)
    {
        Iterations.Add(new IterationWork(window, _cleanEnds) { Skipped = [.. _skipped] });
        _cleanEnds = [];
        _skipped.Clear();
    }
}
