using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Planning.Codec;
using Xunit.Abstractions;

namespace MdScHw.Tests.Rtl.Codec;

/// <summary>
/// Tests the checker: a one-token fault in any of the codec's modules must not get past <c>cosim --stress</c>.
/// </summary>
[Trait("Category", "Long")]
public class CodecMutationTests(ITestOutputHelper output)
{
    /// <summary>
    /// The modules that the encoder has. Those that the decoder shares are tried in the encoder, which builds faster.
    /// </summary>
    private static readonly string[] EncoderModules =
    [
        "payload_framer",
        "fifo",
        "replica_table",
        "chunk_walker",
        "turn_stage",
        "beat_turner",
        "splice",
        "unpacker",
        "packer",
        "slice_register",
        "slice_checks",
        "crc",
        "sealer",
        "sums_of_six",
        "parity_solver",
        "parity_stage",
        "page_builder",
        "page_encoder",
    ];

    /// <summary>The faults that change nothing at the ports, and why.</summary>
    private static readonly Dictionary<string, string> Harmless = new()
    {
        ["small_beat_turner.v: wire [5:0] digits = {1'd1, places_i};"] = "32 more places are a whole turn of this bus",
        ["small_core_feeder.v: chain_q <= column_done ? 1'd0 : chain_q - 1'b1;"] = "one bit counts alike either way",
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_fault_that_changes_anything_is_caught(bool isDecoder)
    {
        // The default schedule has settled before its first table comes again, which would hide faults in that table.
        CodecPlan plan = Codecs.SmallWith("[codec]\nflip_schedule = [1, 2, 0]\n");
        OrderedDictionary<string, string> files = CodecEmitter.Emit(plan);
        var own = new OrderedDictionary<string, string>(
            files
                .ExceptBy(VerilogEmitter.Emit(plan.Core).Keys, file => file.Key)
                .Where(file => !file.Key.EndsWith("_ram.v", StringComparison.Ordinal))
                .Where(file => EncoderModules.Contains(file.Key["small_".Length..^".v".Length]) != isDecoder)
        );
        CosimResult intact = Run(files, pages: 1500);
        Assert.Null(intact.FirstMismatch);

        List<Mutant> survivors = [];
        foreach (Mutant mutant in Mutants.Of(own).Take(own.Count))
        {
            string? mismatch =
                Run(mutant.ApplyTo(files), pages: 1500) is var result && result != intact
                    ? result.FirstMismatch ?? "the timing changed"
                    : null;
            output.WriteLine($"{mutant}\n    {mismatch ?? "survived: " + Harmless.GetValueOrDefault($"{mutant}")}");
            if (mismatch is null && !Harmless.ContainsKey($"{mutant}"))
                survivors.Add(mutant);
        }

        Assert.Empty(survivors);

        CosimResult Run(OrderedDictionary<string, string> verilog, int pages) =>
            CodecCosimulator.RunTop(
                plan,
                verilog,
                Codecs.Stressed(plan, rber: 0.015, seed: 1, pages),
                new CosimOptions(),
                isDecoder
            );
    }
}
