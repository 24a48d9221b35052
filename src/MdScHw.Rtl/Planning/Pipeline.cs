using MdScHw.Codes;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>
/// When each stage sees a step, in clocks after its issue, and the waits that keep the pipeline free of hazards.
/// Nothing stalls once issued, so all of it is known here.
/// </summary>
internal sealed class Pipeline
{
    public Pipeline(MdScCode code, Geometry geometry, IReadOnlyList<LayerStep> steps)
    {
        Search = new SearchPlan(geometry);
        Accumulate = Subtract + 1 + Search.Clocks;
        Add = geometry.Slots == 1 ? Accumulate : Accumulate + geometry.Slots + 1;

        int roundTrip = Write + 1 - Read;

        // A layer's state may be read from stage 0 on, and comes round once an iteration.
        SweepPeriod = Math.Max(
            CeilingDivide(Write + 1, code.RowGroups),
            PeriodForPosteriors(code, geometry, steps, roundTrip)
        );

        // The newest replica is not read until the sweep has crossed the window. Once a window has slid, the sweep may
        // skip all but the position of the target that is in doubt.
        int crossed = geometry.WindowReplicas - 1;
        if (geometry.SkipsClean && !geometry.IsBlock)
            crossed = crossed > code.Memory ? 1 : 0;
        int crossing = crossed * Math.Min(geometry.LayerSteps, geometry.ReplicaWords);

        // Whether a word is shortened is looked up a clock before the word is read.
        int lookAhead = geometry.IsPaged ? 1 : 0;
        LoadWait = Math.Max(1, geometry.ReplicaWords - 1 + roundTrip + lookAhead - crossing);
    }

    public SearchPlan Search { get; }

    /// <summary>The memories get their read addresses.</summary>
    public int Read { get; } = 3;

    /// <summary>Old messages are taken from the rotated posteriors.</summary>
    public int Subtract => Read + 2;

    /// <summary>The minima of the step's edges are ready.</summary>
    public int Accumulate { get; }

    /// <summary>The whole check is known, and new messages are added.</summary>
    public int Add { get; }

    public int Write => Add + 1;

    /// <summary>The controller can act on what the step showed.</summary>
    public int Verdict => Write + 4;

    /// <summary>The fewest clocks from the start of one row group's sweep to the start of the next.</summary>
    public int SweepPeriod { get; }

    /// <summary>The fewest clocks from the start of a load to the start of a sweep.</summary>
    public int LoadWait { get; }

    /// <summary>The shortest period at which every word is back in memory before another row group reads it.</summary>
    private static int PeriodForPosteriors(
        MdScCode code,
        Geometry geometry,
        IReadOnlyList<LayerStep> steps,
        int roundTrip
    )
    {
        var visitsOfWords =
            from step in steps
            from access in step.Banks.OfType<Access>()
            group (step.Row, access.Delay, Step: (step.Group * geometry.Slots) + step.Slot) by (
                access.Column,
                access.Word
            );
        return (
            from visits in visitsOfWords
            from writer in visits
            from reader in visits
            let sweepsApart = Modulo(reader.Row - writer.Row - 1, code.RowGroups) + 1
            let headStart = LeastClocksBetween(reader.Delay - writer.Delay) + reader.Step - writer.Step
            select CeilingDivide(roundTrip - headStart, sweepsApart)
        ).Max();

        // A skipped position takes one clock.
        int LeastClocksBetween(int positions) =>
            geometry.SkipsClean && positions > 1
                ? geometry.LayerSteps + positions - 1
                : positions * geometry.LayerSteps;
    }
}
