using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using Xunit.Abstractions;

namespace MdScHw.Tests.Rtl;

/// <summary>Tests the checker: one-token faults in the emitted Verilog must not get past <c>cosim --stress</c>.</summary>
[Trait("Category", "Long")]
public class MutationTests(ITestOutputHelper output)
{
    private const int FaultsInEachCore = 36;

    [Theory]
    [InlineData("serial")]
    [InlineData("parallel")]
    public void Every_fault_that_changes_anything_is_caught(string core)
    {
        CorePlan plan = SmallCores.Named(core);
        OrderedDictionary<string, string> files = VerilogEmitter.Emit(plan);
        StimulusFrame[] frames = [.. Stimulus.Stressed(plan, RandomCores.Frames(plan, 1, 400), 1)];
        HdlTools.Cosimulate(plan, frames, new CosimOptions());

        var survivors = new List<string>();
        foreach (Mutant mutant in Mutants.Of(files).Take(FaultsInEachCore))
        {
            string? mismatch = Cosimulator.Run(plan, mutant.ApplyTo(files), frames, new CosimOptions()).FirstMismatch;
            output.WriteLine($"{mutant}\n    {mismatch ?? "SURVIVED"}");
            if (mismatch is null) survivors.Add(mutant.ToString());
        }

        Assert.Empty(survivors);
    }
}
