using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Synthesis;

/// <summary>A codec's two tops, which are synthesised one by one and counted together.</summary>
internal static class CodecSynthesis
{
    /// <summary>The encoder, then the decoder.</summary>
    public static Circuit[] Circuits(CodecPlan plan)
    {
        OrderedDictionary<string, string> verilog = CodecEmitter.Emit(plan);
        return
        [
            new(plan.Core.Prefix, plan.Ports.Encoder, verilog, plan.Memories.OfEncoder),
            new(plan.Core.Prefix, plan.Ports.Decoder, verilog, plan.Memories.OfDecoder),
        ];
    }

    public static SynthesisResult Run(CodecPlan plan, Func<Circuit, SynthesisResult> synthesise)
    {
        SynthesisResult[] tops = [.. Circuits(plan).Select(synthesise)];
        return (tops[0] + tops[1]) with { EncoderLuts = tops[0].Luts };
    }
}
