using MdScHw.Codes;
using MdScHw.Decoding;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>The bits of each quantity in the core: just enough for its range.</summary>
internal sealed class Widths(MdScCode code, DecoderSettings decoder, Geometry geometry)
{
    public int Llr => decoder.LlrBits;

    /// <summary>A message's magnitude after correction.</summary>
    public int Magnitude { get; } = BitsFor(decoder.CorrectionTable()[^1]);

    /// <summary>
    /// Never saturates. Its largest value also stands for a missing edge, so it must reach the clipping level.
    /// </summary>
    public int Posterior { get; } = 1 + BitsFor(Math.Max(decoder.MaxPosterior(code), decoder.MaxMagnitude));

    /// <summary>
    /// An input that gets a new message: a posterior less one of its messages. No other input is wanted again.
    /// </summary>
    public int Held { get; } = 1 + BitsFor(decoder.MaxPosterior(code) - decoder.CorrectionTable()[^1]);

    public int Slot => BitsFor(geometry.Slots - 1);

    public int Bank => BitsFor(geometry.Banks - 1);

    public int Group => BitsFor(geometry.Groups - 1);

    /// <summary>An edge of a check as {slot, bank}, without the part that cannot vary.</summary>
    public int Index => geometry.Slots == 1 ? Bank : Slot + (geometry.Banks == 1 ? 0 : Bank);

    /// <summary>{bank, second, least}, of one step.</summary>
    public int StepMinima => Bank + (2 * Magnitude);

    /// <summary>{index, second, least}.</summary>
    public int State => Index + (2 * Magnitude);

    /// <summary>
    /// Whether the check states are stored in four pieces. It pays where a layer takes many clocks, and needs the last
    /// piece to hold only minima, since the indices are wanted a clock earlier.
    /// </summary>
    public bool FoldsState =>
        geometry.Slots >= 8 && CeilingDivide(geometry.Lanes * State, 4) < geometry.Lanes * 2 * Magnitude;

    /// <summary>One bit for each replica that a check position reaches.</summary>
    public int Reach => code.Memory + 1;

    /// <summary>A count of positions or replicas from the window's start; a goal may lie m + 1 past its end.</summary>
    public int Position => BitsFor(geometry.WindowPositions + code.Memory + 1);

    /// <summary>A position's place in the ring of stored messages.</summary>
    public int Ring => BitsFor(geometry.WindowPositions - 1);

    public int Address => BitsFor(geometry.RingWords - 1);

    public int Step => BitsFor((code.RowGroups * geometry.LayerSteps) + geometry.ReplicaWords - 1);

    /// <summary>A row group and chain group together, which name one stored check state of a position.</summary>
    public int Part => BitsFor((code.RowGroups * geometry.Groups) - 1);

    public int Limit => Math.Max(8, BitsFor(decoder.Iterations));

    /// <summary>A frame's length.</summary>
    public int Replicas => BitsFor(geometry.MostReplicas);

    /// <summary>The iterations of a frame of the code's L, as the bare decoder's status has them.</summary>
    public int Iterations => IterationsOf(code.CouplingLength);

    /// <summary>The iterations of the longest frame, as the window core counts them.</summary>
    public int TotalIterations => IterationsOf(geometry.MostReplicas);

    public int CorrectedBits => BitsFor(code.Length);

    private int IterationsOf(int replicas) => BitsFor((geometry.IsBlock ? 1 : replicas) * ((1L << Limit) - 1));
}
