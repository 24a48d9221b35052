using MdScHw.Codes;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>A field of the status word.</summary>
internal sealed record StatusField(string Name, int Low, int Bits, string Meaning)
{
    public int High => Low + Bits - 1;

    /// <summary>The low bits that can be other than 0.</summary>
    public int UsedBits { get; init; } = Bits;
}

/// <summary>
/// A width adapter. Sizes count units, the largest run of values that no beat or frame boundary cuts.
/// </summary>
internal sealed record Gearbox(int UnitBits, int InUnits, int OutUnits, int LastInUnits)
{
    /// <summary>Null where both sides are equally wide.</summary>
    public static Gearbox? Between(int valueBits, int inValues, int outValues, int frameValues)
    {
        int unit = GreatestCommonDivisor(inValues, outValues),
            last = ((frameValues - 1) % inValues) + 1;
        return inValues == outValues
            ? null
            : new Gearbox(unit * valueBits, inValues / unit, outValues / unit, last / unit);
    }
}

/// <summary>What crosses the core's ports, and where.</summary>
internal sealed class PortLayout
{
    public PortLayout(MdScCode code, HardwareSettings hardware, Geometry geometry, Widths widths)
    {
        TakesReads = hardware.ReadBits is not null;
        SymbolBits = hardware.ReadBits ?? widths.Llr;
        TableBits = TakesReads ? widths.Llr << SymbolBits : 0;
        InputBits = hardware.BusBits ?? geometry.ColumnLanes * SymbolBits;
        BitsPerBeat = hardware.BusBits ?? geometry.ColumnLanes;
        InputBeats = CeilingDivide(code.Length, LlrsPerBeat);
        OutputBeats = CeilingDivide(code.Length, BitsPerBeat);
        InputGearbox = Gearbox.Between(widths.Llr, LlrsPerBeat, geometry.ColumnLanes, code.Length);
        OutputGearbox = Gearbox.Between(1, geometry.ColumnLanes, BitsPerBeat, code.Length);
        Status =
        [
            new("success", 0, 1, "The bits that left satisfy every check."),
            new("framing_error", 1, 1, "tlast came early or late."),
            new("iterations", 2, widths.Iterations, "Iterations used, summed over the windows."),
            new(
                "corrected_bits",
                2 + widths.Iterations,
                widths.CorrectedBits,
                "Output bits that differ from the signs of the input."
            ),
        ];
        TraceBits = geometry.Banks * (1 + (geometry.Lanes * widths.Posterior));
    }

    /// <summary>Whether the input is raw reads with an LLR table.</summary>
    public bool TakesReads { get; }

    /// <summary>The width of one input value: an LLR or a raw read.</summary>
    public int SymbolBits { get; }

    public int TableBits { get; }

    public int InputBits { get; }

    public int LlrsPerBeat => InputBits / SymbolBits;

    public int BitsPerBeat { get; }

    public int InputBeats { get; }

    public int OutputBeats { get; }

    public Gearbox? InputGearbox { get; }

    public Gearbox? OutputGearbox { get; }

    public IReadOnlyList<StatusField> Status { get; }

    /// <summary>Padded to whole bytes with zeros.</summary>
    public int StatusBits => 8 * CeilingDivide(Status[^1].High + 1, 8);

    /// <summary>Each bank's written word, bank 0 lowest, then a flag for each bank that wrote.</summary>
    public int TraceBits { get; }
}
