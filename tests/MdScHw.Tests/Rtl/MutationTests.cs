using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using Xunit.Abstractions;

namespace MdScHw.Tests.Rtl;

/// <summary>
/// Tests the checker: one-token faults in the emitted Verilog must show in <c>cosim --stress</c>, as a mismatch, a
/// failed assertion or a change of speed.
/// </summary>
[Trait("Category", "Long")]
public class MutationTests(ITestOutputHelper output)
{
    private const int FaultsInEachCore = 40;

    private const string WiderCredits = "credits.v: localparam [WIDTH-1:0] HALF = 1 << (WIDTH + 1);",
        WiderCreditsAreHarmless = "The count only gets a bit that it does not need, and the bias follows.",
        OneEdge = "With one edge a step, the search across steps reads only its magnitude.";

    /// <summary>The faults that change nothing at the ports, and why.</summary>
    private static readonly Dictionary<string, string> Harmless = new()
    {
        ["serial_bank_search.v: assign {parity_o, minima_o} = {edge_q[3], 1'b1, LARGEST, edge_q[2:0]};"] = OneEdge,
        ["serial_state_store.v: .write_i(update_i && add_slot_i >= PIECES),"] =
            "The state stands for all 9 slots, so slots 4..8 write the same four pieces, long before they are read.",
        ["serial_bank_search.v: localparam [2:0] LARGEST = 3'd7;"] = OneEdge,
        ["serial_" + WiderCredits] = WiderCreditsAreHarmless,
        ["serial_column_cursor.v: else if (step_i) bank_o <= bank_o + 1'd0;"] =
            "With one bank every step ends a row, so the bank is never counted up.",
        ["parallel_" + WiderCredits] = WiderCreditsAreHarmless,
        ["skipping_" + WiderCredits] = WiderCreditsAreHarmless,
    };

    [Theory]
    [InlineData("serial")]
    [InlineData("parallel")]
    [InlineData("skipping")]
    public void Every_fault_that_changes_anything_is_caught(string core)
    {
        CorePlan plan = SmallCores.Named(core);
        OrderedDictionary<string, string> files = VerilogEmitter.Emit(plan);
        CosimResult intact = Run(files, frames: 4000);
        CosimResult brief = Run(files, frames: 400);
        Assert.Null(intact.FirstMismatch);

        var survivors = new List<string>();
        foreach (Mutant mutant in Mutants.Of(files).Take(FaultsInEachCore))
        {
            CosimResult result = Run(mutant.ApplyTo(files), frames: 400);
            string? mismatch = result.FirstMismatch ?? (result == brief ? null : "right values, but at other clocks");
            output.WriteLine($"{mutant}\n    {mismatch ?? "survived: " + Harmless.GetValueOrDefault($"{mutant}")}");
            if (mismatch is not null)
                continue;

            // Besides its reason, a survivor must match the intact core in values and clocks over ten times the frames.
            survivors.Add($"{mutant}");
            Assert.Equal(intact, Run(mutant.ApplyTo(files), frames: 4000));
        }

        Assert.Equal(Harmless.Keys.Where(fault => fault.StartsWith(core, StringComparison.Ordinal)), survivors);

        CosimResult Run(OrderedDictionary<string, string> verilog, int frames) =>
            Cosimulator.Run(
                plan,
                verilog,
                Stimulus.Stressed(plan, RandomCores.Frames(plan, 1, frames), 1),
                new CosimOptions()
            );
    }
}
