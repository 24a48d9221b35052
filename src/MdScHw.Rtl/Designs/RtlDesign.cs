using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Synthesis;

namespace MdScHw.Rtl.Designs;

/// <summary>A predicted figure, with its JSON key and its label.</summary>
internal sealed record TimingFigure(string Key, double Value, string Label)
{
    /// <summary>The value for people.</summary>
    public string Text { get; init; } = $"{Value:0.##}";
}

/// <summary>What the cycle model predicts, and for which traffic.</summary>
internal sealed record TimingReport(string Conditions, IReadOnlyList<TimingFigure> Figures)
{
    /// <summary>Null for a bare core.</summary>
    public Ports.LatencyPercentiles? LatencyPercentiles { get; init; }
}

/// <summary>A design and its predicted bits a clock. Only a codec has user bits.</summary>
internal sealed record TimedDesign(RtlDesign Design, double CodedBitsPerClock, double? UserBitsPerClock = null);

/// <summary>
/// The hardware of a code file: a page codec, or a bare window core. <see cref="Of"/> alone chooses between the two.
/// </summary>
/// <param name="file">The file. The plans stand for its code, [decoder], [codec] and [hardware].</param>
/// <param name="core">The window core.</param>
internal abstract class RtlDesign(CodeFile file, CorePlan core)
{
    public static RtlDesign Of(CodeFile file, CodecSpec? pages, DecoderSettings decoder, HardwareSettings hardware) =>
        pages is null
            ? new BareDesign(file, new CorePlan(file.Code, decoder, hardware))
            : new CodecDesign(new CodecPlan(file, pages, decoder, hardware));

    public CodeFile File => file;

    public CorePlan Core => core;

    /// <summary>The page formats and their settings; null for a bare core.</summary>
    public abstract CodecSpec? Pages { get; }

    /// <summary>Whether the input is raw reads, and not LLRs.</summary>
    public abstract bool TakesReads { get; }

    /// <summary>Whether LLR tables are built in, which suit only one width of message.</summary>
    public abstract bool HasBuiltInTables { get; }

    /// <summary>The tops that go into a chip, an encoder first.</summary>
    public abstract IReadOnlyList<TopModule> Tops { get; }

    /// <summary>The same, each with its Verilog and its memories.</summary>
    public abstract IReadOnlyList<Circuit> Circuits { get; }

    /// <summary>The text of each synthesizable file by its name. It is emitted once, when first asked for.</summary>
    public IReadOnlyDictionary<string, string> Verilog => field ??= Emit();

    /// <summary>The main sizes, for people.</summary>
    public abstract IEnumerable<(string Label, object? Value)> Summary { get; }

    public abstract Area EstimatedArea { get; }

    /// <summary>What a generated folder holds beyond the Verilog and the bare decoder's documents.</summary>
    public abstract FolderExtras Extras();

    /// <param name="traffic">What is sent.</param>
    /// <param name="folder">If given, its files are run in place of <see cref="Verilog"/>.</param>
    /// <param name="options">Stalls and recordings.</param>
    /// <param name="cancellation">Kills the compiler or the simulation.</param>
    public abstract CosimResult Cosimulate(
        Traffic traffic,
        ExistingCore? folder,
        CosimOptions options,
        CancellationToken cancellation
    );

    public abstract TimingReport PredictTiming(ChannelTraffic traffic, Action<string> progress);

    /// <summary>Designs of this kind with one decoder, so that the traffic is decoded only once for all.</summary>
    public abstract IEnumerable<TimedDesign> TimeVariants(
        DecoderSettings decoder,
        IEnumerable<HardwareSettings> hardware,
        ChannelTraffic traffic
    );

    /// <summary>Synthesises the tops one by one, and counts them together.</summary>
    public SynthesisResult Synthesise(Func<Circuit, SynthesisResult> synthesise) =>
        Circuits
            .Select(circuit =>
            {
                SynthesisResult top = synthesise(circuit);
                return circuit.IsEncoder ? top with { EncoderLuts = top.Luts } : top;
            })
            .Aggregate((first, second) => first + second);

    /// <summary>Memories are built from macros, of the usual sizes unless the settings name others.</summary>
    public AsicResult InStandardCells(CellLibrary library, CancellationToken cancellation)
    {
        MacroPlan macros = MacroPlan.For(core.Hardware) ?? new MacroPlan();
        return Of(file, Pages, core.Decoder, core.Hardware with { MacroBits = macros.WidestBits })
            .Circuits.Select(circuit => AsicSynthesiser.Run(circuit, macros, library, cancellation))
            .Aggregate((first, second) => first + second);
    }

    protected abstract IReadOnlyDictionary<string, string> Emit();
}
