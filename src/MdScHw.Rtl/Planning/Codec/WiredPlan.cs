using MdScHw.Pages;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>The wired stage's sizes, memories and clocks. It updates one <em>step</em> of bits a clock.</summary>
internal sealed class WiredPlan
{
    /// <summary>A position must stay out of the register for four clocks, and an empty round takes one.</summary>
    public const int LeastReplicas = 5;

    /// <summary>The clock that takes a page, the five until a sweep's verdict, and the one that reports it.</summary>
    private const int PipelineClocks = 7;

    /// <summary>The stage takes about 75 LUTs for each bit of a step.</summary>
    private const int MostStepBits = 1 << 13;

    private readonly CodecPlan _plan;

    public WiredPlan(CodecPlan plan)
    {
        _plan = plan;
        plan.Require(
            StepBits <= MostStepBits,
            $"its wired stage would update {StepBits:N0} bits a clock, and the limit is {MostStepBits:N0}; lower "
                + "`wired_lanes`"
        );
        EdgeBits = plan.Code.Circulants().Count() * Lanes;
        int slices = plan.Formats.Max(format => format.Slices),
            steps = slices * Turns;
        Messages = Wide("wired_messages", 1, 2 * EdgeBits, steps, "each edge's last message in the wired stage");
        Checks = Wide(
            "wired_positions",
            1,
            (1 + Rule.CountBits) * plan.Position,
            plan.Formats.Max(format => format.Rounds),
            "the parity and count of each check in the wired stage"
        );
        Flips = Wide("wired_flips", Turns, StepBits, plan.Slots * slices, "the wired stage's flips for each slot");
        if (plan.Planes > 1)
            Doubts = Wide("wired_doubts", 1, (plan.Planes - 1) * StepBits, steps, "the wired stage's soft bits");

        WideMemory Wide(string name, int copies, int bits, int words, string holds) =>
            WideMemory.Of(plan.Core, name, copies, bits, words, holds);
    }

    public WiredRule Rule => _plan.Settings.Wired;

    public int Lanes => Rule.Lanes;

    /// <summary>The steps of a slice.</summary>
    public int Turns => Rule.StepsPerSlice;

    public int TurnBits => BitsFor(Turns - 1);

    /// <summary>The lanes of a slice's last step.</summary>
    public int LastLanes => _plan.Code.CirculantSize - ((Turns - 1) * Lanes);

    public int StepBits => _plan.Code.ColumnGroups * Lanes;

    /// <summary>The edges of a step's bits.</summary>
    public int EdgeBits { get; }

    /// <summary>The bits of a check: its parity, its count, and whether it fails.</summary>
    public int Planes => Rule.CountBits + 2;

    /// <summary>A step's flips, then its messages' signs, then their flags for weak.</summary>
    public int TraceBits => StepBits + (2 * EdgeBits);

    /// <summary>The half of the built-in soft table that is read as 0.</summary>
    public IReadOnlyList<sbyte> LlrsOfDoubts => [.. _plan.SoftLlrs.Take(_plan.SoftLlrs.Count / 2)];

    public WideMemory Messages { get; }

    public WideMemory Checks { get; }

    public WideMemory Flips { get; }

    /// <summary>Null if the codec takes only hard reads.</summary>
    public WideMemory? Doubts { get; }

    public IReadOnlyList<WideMemory> Memories =>
        [.. ((WideMemory?[])[Messages, Checks, Flips, Doubts]).OfType<WideMemory>()];

    /// <summary>Every step, and a clock for each empty round.</summary>
    public int SweepClocks(FormatPlan format) => (format.Slices * Turns) + format.Rounds - format.Replicas;

    /// <summary>From the clock in which the stage sees a page to the one in which it can see the next.</summary>
    public int PageClocks(FormatPlan format, int sweeps) =>
        PipelineClocks + _plan.Code.Memory + 1 + (sweeps * SweepClocks(format));
}
