using MdScHw.Pages;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation.Codec;

/// <summary>Holds the records of the encoder or the decoder against the golden codec, page by page.</summary>
internal sealed class PageComparer(CodecPlan plan, HarnessRecords records)
{
    private readonly ExpectedPage _expected = new(plan);
    private readonly Comparison _comparison = new(records);

    public CosimResult CompareEncoder(IEnumerable<StimulusPage> pages) => Compare("encoder", pages, CompareEncoded);

    public CosimResult CompareDecoder(IEnumerable<StimulusPage> pages) => Compare("decoder", pages, CompareDecoded);

    private CosimResult Compare(
        string top,
        IEnumerable<StimulusPage> pages,
        Func<StimulusPage, (long First, long Last)> compare
    )
    {
        return _comparison.Run(pages, ComparePage, $"{top}, page");

        ComparedFrame ComparePage(StimulusPage page)
        {
            (long first, long last) = compare(page);
            PageLayout layout = page.FormatIn(plan).Layout;
            return new ComparedFrame(first, last, layout.StoredBits, 8 * layout.PayloadBytes);
        }
    }

    private (long First, long Last) CompareEncoded(StimulusPage page) =>
        CompareBeats(_expected.Encoded(page), page.Id, page.HasFramingError(plan, page.Payload));

    private (long First, long Last) CompareDecoded(StimulusPage page)
    {
        PageLayout layout = page.FormatIn(plan).Layout;
        var trace = new TraceComparer(plan.Core, records, layout.Code);
        int sweep = 0;
        DecodedPage decoded = _expected.Decoded(page, trace, states => CompareSweep(layout, sweep++, states));
        _comparison.EdgeUpdates += trace.ValuesCompared;
        _comparison.Values += trace.ValuesCompared;
        long first = CompareBeats(decoded.Payload, page.Id, flagged: false).First;
        long last = _comparison.Status(plan.Ports.Status, [.. decoded.StatusWord(plan.Ports), (byte)page.Id]);
        _comparison.Undecoded += decoded.Status is { Good: false, Erased: false } ? 1 : 0;
        return (first, last);
    }

    /// <summary>Shortened bits are traced too, and must stay in state 0.</summary>
    private void CompareSweep(PageLayout layout, int sweep, ReadOnlySpan<byte> states)
    {
        int size = layout.PieceBits,
            stateBits = plan.Sizes.State;
        for (int slice = 0; slice < layout.Replicas * plan.Code.Chains; slice++)
        {
            (int replica, int chain) = Math.DivRem(slice, plan.Code.Chains);
            byte[] trace = records.Next('U').Data;
            for (int place = 0; place < plan.Code.ColumnGroups; place++)
            {
                int first = layout.ColumnStart(replica, place) + (chain * size);
                for (int lane = 0; lane < size; lane++, _comparison.Values++)
                {
                    int state = 0;
                    for (int bit = 0, at = (place * stateBits * size) + lane; bit < stateBits; bit++, at += size)
                        state |= ((trace[at >> 3] >> (at & 7)) & 1) << bit;
                    if (state != states[first + lane])
                    {
                        throw new MismatchException(
                            $"sweep {sweep}, replica {replica}, chain {chain}, variable {first + lane}: model state "
                                + $"{states[first + lane]}, core {state}"
                        );
                    }
                }
            }
        }
    }

    /// <summary>Returns the clocks of the first and the last beat.</summary>
    private (long First, long Last) CompareBeats(byte[] bytes, int id, bool flagged)
    {
        long first = 0,
            last = 0;
        foreach ((int index, ByteBeat beat) in ByteBeat.Of(bytes, plan.BusBytes).Index())
        {
            PortRecord actual = records.Bits();
            byte[] expected = [.. beat.Port(plan.BusBytes), (byte)id, (byte)(flagged && beat.Last ? 1 : 0)];
            int same = expected.AsSpan().CommonPrefixLength(actual.Data);
            if (same < plan.BusBytes)
            {
                throw new MismatchException(
                    $"byte {(index * plan.BusBytes) + same}: model {expected[same]}, core {actual.Data[same]}",
                    expected.Zip(actual.Data).Count(pair => pair.First != pair.Second)
                );
            }

            if (same < expected.Length || actual.Last != beat.Last)
                throw new MismatchException($"beat {index} has a wrong tkeep, tlast, tid or tuser");
            first = index == 0 ? actual.Clock : first;
            last = actual.Clock;
            _comparison.Values += 8 * beat.Data.Length;
        }

        return (first, last);
    }
}
