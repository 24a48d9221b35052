using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>The bits of each counter and index in the codec.</summary>
internal sealed class CodecWidths(CodecPlan plan)
{
    /// <summary>tid.</summary>
    public int Id { get; } = 8;

    public int Format => BitsFor(plan.Formats.Count - 1);

    public int Slot => BitsFor(plan.Slots - 1);

    public int Plane => BitsFor(plan.Planes - 1);

    public int Replica { get; } = BitsFor(plan.Formats.Max(format => format.Rounds));

    public int Chain => BitsFor(plan.Code.Chains - 1);

    /// <summary>A chunk's place in its slice.</summary>
    public int Chunk => BitsFor(plan.Chunks - 1);

    /// <summary>A chunk's address among the reads of all slots.</summary>
    public int Word { get; } =
        BitsFor((Math.Max(2, plan.Slots * plan.Formats.Max(format => format.Slices)) * plan.SliceWords) - 1);

    /// <summary>A column's place in its chunk.</summary>
    public int Piece => BitsFor(plan.ChunkColumns - 1);

    /// <summary>A number of columns.</summary>
    public int Column => BitsFor(plan.Code.ColumnGroups);

    public int Solver => BitsFor(plan.Parity.Solvers.Count - 1);

    /// <summary>A bit's place in a beat.</summary>
    public int Fill => BitsFor(plan.Bus - 1);

    /// <summary>A beat's place in a page with all its planes.</summary>
    public int Beat { get; } = BitsFor(plan.Formats.Max(format => format.Beats(plan.Planes * format.StoredBytes)) - 1);

    /// <summary>A number of a page's bits or checks, and any sum that a counter of ones can hold.</summary>
    public int Count { get; } =
        Math.Max(
            BitsFor(plan.Formats.Max(format => Math.Max(format.Layout.StoredBits, format.Layout.Code.Checks))),
            3 + CodecPlan.CountTree(Math.Max(plan.Chunk, plan.Position)).Count
        );

    /// <summary>A number of zeros in an erased page.</summary>
    public int StrayZeros => BitsFor(plan.Formats.Max(format => format.Scheme.MostErasedZeros));

    public int Level => BitsFor(plan.Settings.Flip.TopLevel);

    public int State => BitsFor(plan.Settings.Flip.States - 1);

    public int Table => BitsFor(plan.Settings.Flip.Tables - 1);
}
