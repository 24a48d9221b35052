using System.Diagnostics;
using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;

namespace MdScHw.Simulation;

/// <summary>Frames through a fixed-point decoder that takes several at once.</summary>
internal sealed class BatchTrial(FrameSource source, IBatchDecoder decoder) : ITrial
{
    public int FramesAtOnce => decoder.Frames;

    public long Run(Shard shard, long first, Span<FrameOutcome> outcomes)
    {
        long ticks = 0;
        Span<DecodeStatus> statuses = stackalloc DecodeStatus[decoder.Frames];
        for (int done = 0; done < outcomes.Length; done += decoder.Frames)
        {
            int count = Math.Min(decoder.Frames, outcomes.Length - done);
            for (int frame = 0; frame < count; frame++)
            {
                source.Draw(shard.Frame(first + done + frame));
                ticks -= Stopwatch.GetTimestamp();
                decoder.Load(frame, source.Llrs);
                ticks += Stopwatch.GetTimestamp();
            }

            ticks -= Stopwatch.GetTimestamp();
            decoder.Decode(statuses[..count]);
            ticks += Stopwatch.GetTimestamp();
            for (int frame = 0; frame < count; frame++)
            {
                source.DrawCodeword(shard.Frame(first + done + frame));
                outcomes[done + frame] = FrameOutcome.Of(statuses[frame], source.Codeword, decoder.Bits(frame));
            }
        }

        return ticks;
    }
}
