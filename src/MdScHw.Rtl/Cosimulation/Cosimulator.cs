using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>Runs Verilog in Verilator, in lockstep with the golden model.</summary>
internal static class Cosimulator
{
    /// <param name="plan">What the Verilog is meant to be.</param>
    /// <param name="verilog">The text of its files by name, which may have been edited.</param>
    /// <param name="frames">Enumerated once, as the core takes them.</param>
    /// <param name="options">Stalls and recordings.</param>
    /// <param name="cancellation">Kills the compiler or the simulation.</param>
    public static CosimResult Run(
        CorePlan plan,
        IReadOnlyDictionary<string, string> verilog,
        IEnumerable<StimulusFrame> frames,
        CosimOptions options,
        CancellationToken cancellation = default
    )
    {
        return new Bench(plan.Ports.Top, verilog, "harness.cpp", Patience(plan), HarnessRecords.MostSteps(plan)).Run(
            frames,
            (stimulus, frame) => HarnessCommands.Write(stimulus, plan, frame),
            (records, sent) => new FrameComparer(plan, new HarnessRecords(records, plan)).Compare(sent),
            options,
            cancellation
        );
    }

    /// <summary>Longer than any stretch in which a working core shows nothing, such as a parity pass.</summary>
    public static long Patience(CorePlan plan) =>
        1000
        + (4L * plan.Geometry.WindowPositions * (plan.Steps.Count + plan.Geometry.ReplicaWords))
        + (4L * (plan.Code.RowGroups + 2) * (plan.Pipeline.SweepPeriod + plan.Pipeline.Verdict))
        + plan.Ports.InputBeats;
}
