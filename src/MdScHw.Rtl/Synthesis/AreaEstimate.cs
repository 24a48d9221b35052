using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Synthesis;

/// <summary>
/// Estimates what Yosys makes of a core on Xilinx 7-series. The constants are fitted to its module reports.
/// </summary>
internal static class AreaEstimate
{
    // Yosys's prices for a 4-LUT RAM and for half a block RAM.
    private const int LutRamPrice = 8,
        HalfBlockPrice = 129;

    public static Area Of(CorePlan plan)
    {
        Geometry geometry = plan.Geometry;
        Widths widths = plan.Widths;
        double magnitude = widths.Magnitude * Math.Pow(1.6, Math.Max(0, widths.Posterior - 6));
        double edge = ((plan.Rotator.LutsPerBit + 2) * widths.Posterior) + magnitude + 10;

        // Three or four banks are ranked at once, for less than a tree of pairs.
        double join = (geometry.Banks > 2 ? 2 : 4.5) * widths.Magnitude;
        double search = ((geometry.Banks - 1) * join) + (geometry.Slots > 1 ? (2 * widths.Magnitude) + 1 : 0);
        double tieMargin = plan.Decoder.TieMargin > 0 ? (3 * widths.Magnitude) - 1 : 0;
        double stateMux = widths.FoldsState ? widths.State / 4.0 : 0;
        double streams =
            geometry.ColumnLanes
            * (
                3
                + (geometry.Banks / 3.0)
                + ((geometry.Groups - 1) * geometry.Banks * widths.Llr / (3.0 * geometry.Groups))
            );
        double adapters = Adapter(plan.Ports.InputGearbox) + Adapter(plan.Ports.OutputGearbox);
        double luts =
            (geometry.Lanes * ((geometry.Banks * edge) + search + tieMargin + stateMux))
            + streams
            + adapters
            + 330
            + (50 * geometry.Banks);
        return plan.Memories.All.Aggregate(new Area((int)luts), (sum, memory) => sum + Of(memory));
    }

    /// <summary>Encoder and decoder together.</summary>
    public static Area Of(CodecPlan plan)
    {
        int turnStages = CeilingDivide(plan.Sizes.Fill, 2);
        double streams = plan.Bus * ((4 * turnStages) + 27.5);
        double judges = plan.Slice * (plan.Sizes.Level + plan.Sizes.State + 1.4);
        double syndromes = 3 * ((plan.Slice * plan.Code.MaxColumnDegree / 4.3) + plan.Syndrome);
        double counters = (7 * plan.Chunk) + plan.Position;
        double encoder = plan.Encoder.SumLuts + (1.7 * plan.Encoder.ParityBits);
        var logic = new Area((int)(streams + judges + syndromes + counters + encoder + WiredLuts(plan) + 3000));
        return plan.Memories.Own.Aggregate(Of(plan.Core) + logic, (sum, memory) => sum + Of(memory));
    }

    /// <summary>Its bits and edges, the moves of its checks, and the wider ports of the other stages.</summary>
    private static double WiredLuts(CodecPlan plan) =>
        plan.Wired is not { } wired
            ? 0
            : (4.0 * wired.StepBits)
                + (10.5 * wired.EdgeBits)
                + (((2 * wired.Planes) - 1) * plan.Syndrome)
                + plan.Slice;

    private static double Adapter(Gearbox? gearbox) =>
        gearbox is null
            ? 0
            : (gearbox.InUnits + gearbox.OutUnits) * gearbox.UnitBits * (1 + (BitsFor(gearbox.OutUnits - 1) / 3.0));

    private static Area Of(Memory memory) =>
        !memory.InBlockRam && memory.LutRams * LutRamPrice <= memory.HalfBlocks * HalfBlockPrice
            ? new Area(Luts: memory.Instances * ((4 * memory.LutRams) + (memory.Depth > 64 ? memory.Width : 0)))
            : new Area(BlockRams: memory.Instances * memory.HalfBlocks / 2.0);
}
