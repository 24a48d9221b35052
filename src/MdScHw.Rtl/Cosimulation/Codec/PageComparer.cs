using MdScHw.Pages;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation.Codec;

/// <summary>Holds the records of the encoder or the decoder against the golden codec, page by page.</summary>
internal sealed class PageComparer(CodecPlan plan, HarnessRecords records, Manifest? manifest)
{
    private readonly ExpectedPage _expected = new(plan);
    private readonly Comparison _comparison = new(records);
    private int _aborted;

    public CosimResult CompareEncoder(IEnumerable<StimulusPage> pages) =>
        _comparison.Run(pages, CompareEncoded, "encoder, page");

    public CosimResult CompareDecoder(IEnumerable<StimulusPage> pages) =>
        _comparison.Run(pages, CompareDecoded, "decoder, page", plan.SchedulesByAge) with
        {
            AbortedPages = _aborted,
            LatencyPercentiles = _comparison.ToEnd.Percentiles(),
        };

    private ComparedFrame Compared(StimulusPage page, long first, long last) =>
        new(first, last, page.FormatIn(plan).Layout.StoredBits, 8 * page.FormatIn(plan).PayloadBytes);

    private ComparedFrame CompareEncoded(StimulusPage page)
    {
        (long first, long last) = CompareBeats(
            _expected.Encoded(page),
            page.Id,
            page.HasFramingError(plan, page.Payload)
        );
        return Compared(page, first, last);
    }

    private ComparedFrame CompareDecoded(StimulusPage page)
    {
        DecodedPage decoded = AfterAnyAbort(page, CompareTraces(page));
        if (manifest is not null)
            decoded = decoded with { Status = manifest.Reported(decoded.Status) };
        long first = CompareBeats(decoded.Payload, page.Id, flagged: false).First;
        long last = _comparison.Status(plan.Ports.Status, [.. decoded.StatusWord(plan.Ports), (byte)page.Id]);
        _aborted += decoded.Aborted ? 1 : 0;
        _comparison.Undecoded += decoded is { Aborted: false, Status: { Good: false, Erased: false } } ? 1 : 0;
        return Compared(page, first, last);
    }

    /// <summary>Null if they are right as far as they go, but the page left before their end.</summary>
    private DecodedPage? CompareTraces(StimulusPage page)
    {
        PageLayout layout = page.FormatIn(plan).Layout;
        var trace = new TraceComparer(plan.Core, records, layout.Code);
        var sweeps = new SweepComparer(plan, records, layout);
        try
        {
            return _expected.Decoded(page, trace, sweeps.CompareFlips, sweeps.CompareWired);
        }
        catch (PageLeftException)
        {
            return null;
        }
        finally
        {
            _comparison.EdgeUpdates += trace.ValuesCompared;
            _comparison.Values += trace.ValuesCompared + sweeps.ValuesCompared;
        }
    }

    /// <summary>The harness tells from the ports whether the page must not, may or must be aborted.</summary>
    private DecodedPage AfterAnyAbort(StimulusPage page, DecodedPage? decoded)
    {
        const byte MustNot = 0,
            Must = 2;
        byte rule = plan.SchedulesByAge ? records.Next('A').Data[0] : MustNot;
        if (rule == MustNot)
            return decoded ?? throw new MismatchException("the page left before it was decoded, with no abort");
        var aborted = new DecodedPage(
            new byte[page.FormatIn(plan).PayloadBytes],
            default,
            FramingError: false,
            Aborted: true
        );
        bool saysAborted = records.Peek('S').Data.AsSpan().StartsWith(aborted.StatusWord(plan.Ports));
        return decoded is null || rule == Must || saysAborted ? aborted : decoded;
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
