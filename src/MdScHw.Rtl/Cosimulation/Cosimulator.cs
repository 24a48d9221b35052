using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>Runs a bare decoder in sim/harness.cpp, in lockstep with the golden model.</summary>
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
    ) =>
        new Bench(plan.Ports.Top, verilog, "harness.cpp", Patience(plan), MostSteps(plan)).Run(
            frames,
            (stimulus, frame) => Write(stimulus, plan, frame),
            (records, sent) => new FrameComparer(plan, new HarnessRecords(records, RecordedPorts(plan))).Compare(sent),
            options,
            cancellation
        );

    /// <summary>Longer than any stretch in which a working core shows nothing, such as a parity pass.</summary>
    public static long Patience(CorePlan plan) =>
        1000
        + (4L * plan.Geometry.WindowPositions * (plan.Steps.Count + plan.Geometry.ReplicaWords))
        + (4L * (plan.Code.RowGroups + 2) * (plan.Pipeline.SweepPeriod + plan.Pipeline.Verdict))
        + plan.Ports.InputBeats;

    /// <summary>
    /// The trace of three frames at the highest limit. A core that is further ahead than that has run away.
    /// </summary>
    private static long MostSteps(CorePlan plan) =>
        3 * ((long)plan.Code.CouplingLength << plan.Widths.Limit) * plan.Geometry.WindowPositions * plan.Steps.Count;

    private static Dictionary<char, RecordedPort> RecordedPorts(CorePlan plan) =>
        new()
        {
            ['F'] = new("frame start", 0, long.MaxValue),
            ['T'] = new("traced step", plan.Ports.TraceBits, MostSteps(plan)),
            ['B'] = new("output beat", plan.Ports.BitsPerBeat, 3L * plan.Ports.OutputBeats),
            ['S'] = new("status beat", plan.Ports.StatusBits, 3),
        };

    /// <summary>Writes a frame as the commands that the harness reads.</summary>
    private static void Write(BinaryWriter stimulus, CorePlan plan, StimulusFrame frame)
    {
        byte[][] beats = [.. frame.Beats(plan.Ports)];
        if (frame.BeatsBeforeReset > 0)
        {
            stimulus.Write('Q');
            for (int beat = 0; beat < frame.BeatsBeforeReset; beat++)
                WriteBeat(beat % beats.Length, beats.Length);
            stimulus.Write('R');
        }

        int count = beats.Length + frame.ExtraBeats;
        for (int beat = 0; beat < count; beat++)
            WriteBeat(beat, count);

        void WriteBeat(int beat, int beatsInFrame)
        {
            if (beat == 0)
            {
                stimulus.Write('F');
                stimulus.Write(BitConverter.GetBytes(frame.Limit), 0, BitPacking.BytesFor(plan.Widths.Limit));
                stimulus.Write(BitPacking.Pack(frame.Table, plan.Widths.Llr, plan.Ports.TableBits));
            }

            stimulus.Write(beat == beatsInFrame - 1 ? 'L' : 'B');
            stimulus.Write(beats[beat % beats.Length]);
        }
    }
}
