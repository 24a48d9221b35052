using System.Diagnostics;
using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;

namespace MdScHw.Simulation;

/// <summary>Frames through the fixed-point decoder.</summary>
internal sealed class MinSumTrial(FrameSource source, IFrameDecoder decoder) : ITrial
{
    private readonly AlignedBuffer<byte> _bits = new(source.Codeword.Length);

    public long Run(Shard shard, long first, Span<FrameOutcome> outcomes)
    {
        long ticks = 0;
        for (int index = 0; index < outcomes.Length; index++)
        {
            source.Draw(shard.Frame(first + index));
            long began = Stopwatch.GetTimestamp();
            DecodeStatus status = decoder.Decode(source.Llrs, _bits.Span);
            ticks += Stopwatch.GetTimestamp() - began;
            outcomes[index] = FrameOutcome.Of(status, source.Codeword, _bits.Span);
        }

        return ticks;
    }
}
