using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Performance;

/// <summary>
/// Places the window core's commands one after another, each at the first clock at which its conditions hold.
/// </summary>
internal sealed class WindowClock(CorePlan plan)
{
    private long _sweepAllowed;

    // When the last load has reached the window memory. A frame shorter than the window waits for that.
    private long _landed;
    private IssuedIteration? _latest;

    /// <summary>The first clock at which the controller can give a command.</summary>
    public long Free { get; private set; }

    /// <summary>Iterates on a window whose replicas are loaded, and returns when its first may be drained.</summary>
    public long RunWindow(FrameWork frame, int window, int replicas, long earliest)
    {
        Geometry geometry = plan.Geometry;
        Free = Math.Max(Free, earliest);
        if (window == 0)
            _latest = null;
        if (window == 0 && replicas < geometry.WindowReplicas)
            Free = Math.Max(Free, _landed);

        int target = window + Math.Min(geometry.TargetPositions, replicas + plan.Code.Memory);
        foreach (IterationWork iteration in frame.IterationsOf(window))
            _latest = Iterate(_latest?.Verdict(target) ?? 0, iteration);
        if (_latest is not null && _latest.Work.CleanEnds[^1] < target)
        {
            // The parity pass. Its verdict is always awaited to the end.
            int span = geometry.IsBlock || window == replicas - 1 ? _latest.Span : 1;
            _latest = Iterate(_latest.Verdict(target), new IterationWork(window, new int[span * plan.Code.RowGroups]));
        }

        long done = Math.Max(Free, _latest?.Settled(target) ?? 0);
        if (geometry.IsBlock || !plan.Decoder.EarlyStop || _latest?.Work.CleanEnds[^1] < target)
            _latest = null;
        return done;
    }

    /// <summary>When a frame that was given up may drain its next replica.</summary>
    public long AfterPipeline(long clock) => Math.Max(clock, _landed);

    /// <summary>Drains a replica, loads one, or does both at once.</summary>
    public void Transfer(long clock, bool load)
    {
        if (load)
            _landed = clock + plan.Geometry.ReplicaWords + plan.Pipeline.Write + 1;
        Free = clock + plan.Geometry.ReplicaWords + 1;
        _sweepAllowed = clock + 1 + plan.Pipeline.LoadWait;
    }

    private IssuedIteration Iterate(long earliest, IterationWork work)
    {
        long command = Math.Max(Free, earliest);
        var issued = new IssuedIteration(plan, work, Math.Max(command + 1, _sweepAllowed));
        Free = issued.SweepStart(plan.Code.RowGroups - 1) + issued.ClocksBefore(issued.Span);
        _sweepAllowed = issued.SweepStart(plan.Code.RowGroups - 1) + plan.Pipeline.SweepPeriod;
        return issued;
    }

    private sealed record IssuedIteration(CorePlan Plan, IterationWork Work, long Start)
    {
        public int Span => Work.CleanEnds.Count / Plan.Code.RowGroups;

        public long SweepStart(int row) => Start + (row * Math.Max(ClocksBefore(Span), Plan.Pipeline.SweepPeriod));

        /// <summary>Within a sweep. A skipped position takes one clock.</summary>
        public long ClocksBefore(int position) =>
            ((long)position * Plan.Geometry.LayerSteps)
            - (Work.Skipped.Count(skipped => skipped < position) * (Plan.Geometry.LayerSteps - 1L));

        /// <summary>
        /// When no layer that could break a check of a position before the target's end is left in the pipeline.
        /// </summary>
        public long Settled(int targetEnd)
        {
            int position = Math.Min(Span, targetEnd - Work.Window + Plan.Code.Memory) - 1;
            while (Work.Skipped.Contains(position))
                position--;
            return LastStep(Work.CleanEnds.Count - Span + position) + Plan.Pipeline.Verdict;
        }

        /// <summary>
        /// When the controller knows whether the target is clean. A broken check shows at the end of its layer. To know
        /// what it may skip, it waits for every layer.
        /// </summary>
        public long Verdict(int targetEnd)
        {
            if (Plan.Geometry.SkipsClean)
                return Settled(Work.Window + Span);
            if (targetEnd > Work.Window + Span)
                return 0;
            int cleanLayers = Work.CleanEnds.TakeWhile(cleanEnd => cleanEnd >= targetEnd).Count();
            return cleanLayers == Work.CleanEnds.Count
                ? Settled(targetEnd)
                : LastStep(cleanLayers) + Plan.Pipeline.Verdict;
        }

        private long LastStep(int layer) => SweepStart(layer / Span) + ClocksBefore((layer % Span) + 1) - 1;
    }
}
