using System.Diagnostics;
using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Simulation;

/// <summary>Pages through the whole codec. A page is in error unless it is good and its payload is right.</summary>
internal sealed class PageTrial(FrameSource source, PageScheme scheme) : ITrial
{
    private readonly FastPageDecoder _decoder = new(scheme);
    private readonly PayloadCopier _data = new(scheme.Layout);
    private readonly sbyte[] _table = [.. source.Channel.LlrTable];
    private readonly byte[] _payload = new byte[scheme.Layout.PayloadBytes],
        _sent = new byte[scheme.Layout.PayloadBytes];

    public long Run(Shard shard, long first, Span<FrameOutcome> outcomes)
    {
        long ticks = 0;
        for (int index = 0; index < outcomes.Length; index++)
        {
            source.Draw(shard.Frame(first + index));
            long began = Stopwatch.GetTimestamp();
            PageStatus status = _decoder.Decode(source.Regions, _table, _payload);
            ticks += Stopwatch.GetTimestamp() - began;
            var outcome = FrameOutcome.Of(
                new DecodeStatus(status.Good, status.Iterations, status.CorrectedBits),
                source.Codeword,
                _decoder.Word
            );
            bool right = status.Good && (outcome.BitErrors == 0 || PayloadIsRight());
            outcomes[index] = outcome with { BitErrors = right ? 0 : Math.Max(1, outcome.BitErrors) };
        }

        return ticks;
    }

    private bool PayloadIsRight()
    {
        _data.Open(source.Codeword, _decoder.Place, _sent);
        return _sent.AsSpan().SequenceEqual(_payload);
    }
}
