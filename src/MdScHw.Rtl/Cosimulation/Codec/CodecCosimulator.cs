using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation.Codec;

/// <summary>
/// Runs a codec in Verilator against the golden one. The encoder's pages must be the golden pages, and the decoder
/// gets those pages as the channel has left them.
/// </summary>
internal static class CodecCosimulator
{
    /// <param name="plan">What the Verilog is meant to be.</param>
    /// <param name="verilog">The text of its files by name, which may have been edited.</param>
    /// <param name="pages">Enumerated once for each top.</param>
    /// <param name="options">Stalls and recordings. A waveform is the decoder's, unless the encoder is wrong.</param>
    /// <param name="cancellation">Kills the compiler or the simulation.</param>
    public static CosimResult Run(
        CodecPlan plan,
        IReadOnlyDictionary<string, string> verilog,
        IEnumerable<StimulusPage> pages,
        CosimOptions options,
        CancellationToken cancellation = default
    )
    {
        // Pages that cannot be made are refused before the builds take their time.
        _ = pages.FirstOrDefault();
        CosimResult encoder = RunTop(plan, verilog, pages, options, isDecoder: false, cancellation);
        if (encoder.Mismatches > 0)
            return encoder with { UserBitsPerClock = 0, EncoderUserBitsPerClock = encoder.UserBitsPerClock ?? 0 };
        CosimResult decoder = RunTop(plan, verilog, pages, options, isDecoder: true, cancellation);
        return decoder with
        {
            ValuesCompared = encoder.ValuesCompared + decoder.ValuesCompared,
            UserBitsPerClock = decoder.UserBitsPerClock ?? 0,
            EncoderUserBitsPerClock = encoder.UserBitsPerClock ?? 0,
        };
    }

    /// <summary>The same for one of the two tops.</summary>
    public static CosimResult RunTop(
        CodecPlan plan,
        IReadOnlyDictionary<string, string> verilog,
        IEnumerable<StimulusPage> pages,
        CosimOptions options,
        bool isDecoder,
        CancellationToken cancellation = default
    )
    {
        var harness = new PageHarness(plan, isDecoder);
        var bench = new Bench(harness.Top, verilog, "page_harness.cpp", harness.Patience, harness.MostSteps)
        {
            Headers = harness.Headers,
        };
        return bench.Run(pages, harness.Write, Compare, options, cancellation);

        CosimResult Compare(BinaryReader records, IEnumerable<StimulusPage> sent)
        {
            var comparer = new PageComparer(plan, harness.Records(records), options.Manifest);
            return isDecoder ? comparer.CompareDecoder(sent) : comparer.CompareEncoder(sent);
        }
    }
}
