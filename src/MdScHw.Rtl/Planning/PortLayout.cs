using MdScHw.Codes;
using static MdScHw.Rtl.Planning.Arithmetic;
using FrameOutcome = (MdScHw.Decoding.DecodeStatus Status, bool FramingError);

namespace MdScHw.Rtl.Planning;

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

/// <summary>The bare decoder's ports, and what crosses them.</summary>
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
        Status = new(
            new("success", 0, frame => frame.Status.Success, "The bits that left satisfy every check."),
            new("framing_error", 1, frame => frame.FramingError, "tlast came early or late."),
            new(
                "iterations",
                2,
                widths.Iterations,
                frame => frame.Status.Iterations,
                "Iterations used, summed over the windows."
            ),
            new(
                "corrected_bits",
                2 + widths.Iterations,
                widths.CorrectedBits,
                frame => frame.Status.CorrectedBits,
                "Output bits that differ from the signs of the input."
            )
        );
        TraceBits = geometry.Banks * (1 + (geometry.Lanes * widths.Posterior));
        Top = TopPorts($"{hardware.PrefixFor(code)}_decoder", widths);
    }

    public TopModule Top { get; }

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

    public PackedWord<FrameOutcome> Status { get; }

    /// <summary>Padded to whole bytes with zeros.</summary>
    public int StatusBits => Status.Bits;

    /// <summary>Each bank's written word, bank 0 lowest, then a flag for each bank that wrote.</summary>
    public int TraceBits { get; }

    /// <summary>The window core's ports for co-simulation.</summary>
    public IReadOnlyList<Port> Trace =>
        [
            Port.Out("trace_valid_o", "A layer writes."),
            Port.Out("trace_o", "The posteriors that it writes.", TraceBits),
        ];

    private TopModule TopPorts(string name, Widths widths)
    {
        string values = $"{LlrsPerBeat} {(TakesReads ? "reads" : "LLRs")} of {SymbolBits} bit(s)";
        var last = new StreamSignal("tlast", "Marks a frame's last beat.");
        return new TopModule(
            name,
            PortGroup.ClockAndReset(
                "One clock is enough, and drops every frame in the core. "
                    + "`s_axis_llr_tready` is low from its first clock edge until a clock after its end."
            ),
            new(
                "Sampled with a frame's first beat",
                Port.In("max_iterations_i", "The most iterations for one window. 0 acts as 1.", widths.Limit),
                Port.In("llr_table_i", $"The {widths.Llr}-bit LLR of each read value, value 0 lowest.", TableBits) with
                {
                    Exists = TakesReads,
                }
            ),
            PortGroup.Stream(
                "s_axis_llr",
                $"{InputBeats} beats a frame, of {values}",
                new("tdata", $"{values}; {InputBeats} beats a frame.", InputBits),
                StreamSignal.Valid,
                StreamSignal.Ready,
                last
            ),
            PortGroup.Stream(
                "m_axis_bits",
                $"{OutputBeats} beats a frame",
                new("tdata", $"All n decoded bits; {OutputBeats} beats a frame.", BitsPerBeat),
                StreamSignal.Valid,
                StreamSignal.Ready,
                last
            ),
            new("For co-simulation only: every posterior that a layer writes", [.. Trace]) { IsTrace = true },
            PortGroup.Stream(
                "m_axis_status",
                "One beat a frame",
                new("tdata", "One beat a frame.", StatusBits),
                StreamSignal.Valid,
                StreamSignal.Ready
            )
        );
    }
}
