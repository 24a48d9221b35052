using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation.Codec;

/// <summary>What sim/page_harness.cpp must be told about one of the codec's two tops, and how to talk to it.</summary>
internal sealed class PageHarness(CodecPlan plan, bool isDecoder)
{
    public TopModule Top => isDecoder ? plan.Ports.Decoder : plan.Ports.Encoder;

    public IReadOnlyDictionary<string, string> Headers =>
        new Dictionary<string, string>
        {
            ["page_ledger.h"] = Resources.Text("sim/page_ledger.h"),
            ["page_settings.h"] = $"""
                #define OUT_OF_ORDER {(isDecoder && plan.OutOfOrder ? 1 : 0)}
                #define ABORT_CLOCKS {(isDecoder && plan.HasControl ? CodecBounds.AbortCycles(plan) : 0)}

                """,
        };

    /// <summary>
    /// Longer than any stretch in which a working codec shows nothing, such as a page on its way to the core.
    /// </summary>
    public long Patience => Cosimulator.Patience(plan.Core) + (4L * plan.Formats.Max(SilentClocks));

    /// <summary>
    /// The traces of all the pages that a decoder holds, at their longest. Beyond that it has run away.
    /// </summary>
    public long MostSteps =>
        (plan.Slots + 2L)
        * (
            ((long)plan.Settings.FlipSweeps * plan.Memories.SlotSlices)
            + ((long)plan.Settings.Wired.Sweeps * plan.Memories.SlotSlices * plan.Settings.Wired.StepsPerSlice)
            + (
                (long)plan.Formats.Max(format => format.Replicas)
                * plan.Core.Decoder.Iterations
                * plan.Core.Geometry.WindowPositions
                * plan.Core.Steps.Count
            )
        );

    public HarnessRecords Records(BinaryReader reader)
    {
        // The encoder holds pages by the chunk, so many small ones.
        long pages = plan.Slots + plan.Memories.Chunk.Depth + 16;
        return new HarnessRecords(
            reader,
            new Dictionary<char, RecordedPort>
            {
                ['F'] = new("page start", 0, long.MaxValue),
                ['T'] = new("traced step", plan.Core.Ports.TraceBits, MostSteps),
                ['U'] = new("traced slice", plan.Memories.SliceStateBits, MostSteps),
                ['W'] = new("traced wired step", plan.Wired?.TraceBits ?? 0, MostSteps),
                ['B'] = new(
                    "output beat",
                    8 * (plan.BusBytes + BitPacking.BytesFor(plan.BusBytes) + 2),
                    pages << plan.Sizes.Beat
                ),
                ['S'] = new("status beat", plan.Ports.StatusBits + plan.Sizes.Id, pages),
                ['A'] = new("rule for an abort", 8, pages),
            }
        );
    }

    public void Write(BinaryWriter stimulus, StimulusPage page)
    {
        byte[] bytes = isDecoder ? page.Read : page.Payload;
        if (page.BeatsBeforeReset > 0)
        {
            stimulus.Write('Q');
            ByteBeat[] whole = [.. ByteBeat.Of(bytes, plan.BusBytes)];
            for (int beat = 0; beat < page.BeatsBeforeReset; beat++)
                WriteBeat(whole[beat % whole.Length], beat % whole.Length == 0);
            stimulus.Write('R');
        }

        if (page.HoldsOutput && isDecoder)
            stimulus.Write('H');
        if (page.Abort is { } abort && isDecoder)
        {
            stimulus.Write('A');
            stimulus.Write(abort.Clocks);
            stimulus.Write((byte)abort.Id);
        }

        foreach ((int index, ByteBeat beat) in ByteBeat.Of(page.Sent(bytes), plan.BusBytes, !page.LosesLast).Index())
            WriteBeat(beat, index == 0);

        void WriteBeat(ByteBeat beat, bool isFirst)
        {
            if (isFirst)
            {
                stimulus.Write('F');
                stimulus.Write((isDecoder ? plan.Ports.User : plan.Ports.EncoderUser).Pack(page));
                stimulus.Write((byte)page.Id);
            }

            stimulus.Write(beat.Last ? 'L' : 'B');
            stimulus.Write(beat.Port(plan.BusBytes));
        }
    }

    private long SilentClocks(FormatPlan format) =>
        ((long)format.Rounds * plan.Code.Chains * plan.Chunks * (plan.Planes + plan.Slots + (3 * plan.ChunkColumns)))
        + ((long)format.Replicas * plan.Encoder.DenseSteps);
}
