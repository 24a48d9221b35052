using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Synthesis;

namespace MdScHw.Rtl;

/// <summary>The hardware of a code file: a bare window core, or a page codec around one.</summary>
/// <param name="File">The file. The plans stand for its code, [decoder], [codec] and [hardware].</param>
/// <param name="Core">The window core.</param>
/// <param name="Codec">Null for a bare core.</param>
internal sealed record RtlDesign(CodeFile File, CorePlan Core, CodecPlan? Codec)
{
    public static RtlDesign Of(CodeFile file, CodecSpec? pages, DecoderSettings decoder, HardwareSettings hardware)
    {
        CodecPlan? codec = pages is null ? null : new CodecPlan(file, pages, decoder, hardware);
        return new RtlDesign(file, codec?.Core ?? new CorePlan(file.Code, decoder, hardware), codec);
    }

    public OrderedDictionary<string, string> Emit() =>
        Codec is null ? VerilogEmitter.Emit(Core) : CodecEmitter.Emit(Codec);

    /// <summary>For a codec, encoder and decoder together.</summary>
    public SynthesisResult OnXilinx(CancellationToken cancellation) =>
        Codec is null
            ? Synthesiser.Xilinx(Core, cancellation)
            : CodecSynthesis.Run(Codec, circuit => Synthesiser.Xilinx(circuit, cancellation));

    /// <summary>For a codec, each top on a device of its own.</summary>
    public SynthesisResult OnIce40(int seed, CancellationToken cancellation) =>
        Codec is null
            ? Synthesiser.Ice40(Core, seed, cancellation)
            : CodecSynthesis.Run(Codec, circuit => Synthesiser.Ice40(circuit, seed, cancellation));

    public AsicResult InStandardCells(CellLibrary library, CancellationToken cancellation)
    {
        MacroPlan macros = Core.Macros ?? new MacroPlan();
        RtlDesign design = Of(File, Codec?.Spec, Core.Decoder, Core.Hardware with { MacroBits = macros.WidestBits });
        return (design.Codec is null ? [Circuit.Of(design.Core)] : CodecSynthesis.Circuits(design.Codec))
            .Select(circuit => AsicSynthesiser.Run(circuit, macros, library, cancellation))
            .Aggregate((first, second) => first + second);
    }
}
