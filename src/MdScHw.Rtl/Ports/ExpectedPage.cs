using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Ports;

/// <summary>What the page decoder should give for a page.</summary>
internal sealed record DecodedPage(byte[] Payload, PageStatus Status, bool FramingError, bool Aborted = false)
{
    public byte[] StatusWord(PagePorts ports) => ports.Status.Pack((Status, FramingError, Aborted));
}

/// <summary>The golden codec behind the rules of the ports: framing, planes, tables and budgets.</summary>
internal sealed class ExpectedPage(CodecPlan plan)
{
    /// <summary>The encoder's page. After a framing error its CRC is inverted.</summary>
    public byte[] Encoded(StimulusPage page)
    {
        PageLayout layout = page.FormatIn(plan).Layout;
        byte[] message = [.. page.Received(page.Payload), .. new byte[Crc32C.Bytes]];
        Crc32C.Seal(message);
        for (
            int index = layout.PayloadBytes;
            index < message.Length && page.HasFramingError(plan, page.Payload);
            index++
        )
        {
            message[index] ^= byte.MaxValue;
        }
        return GoldenPageEncoder.Gather(
            layout,
            layout.StoredPieces,
            GoldenPageEncoder.CodewordOfMessage(layout, message),
            layout.StoredBytes
        );
    }

    /// <summary>A read with a framing error is not decoded.</summary>
    public DecodedPage Decoded(
        StimulusPage page,
        IDecoderObserver? observer = null,
        Action<ReadOnlySpan<byte>>? sweepDone = null,
        Action<GoldenWiredStage>? wiredSweepDone = null
    )
    {
        FormatPlan format = page.FormatIn(plan);
        PageLayout layout = format.Layout;
        byte[] read = page.Received(page.Read);
        if (page.HasFramingError(plan, page.Read))
        {
            byte[] hard = PagePlanes.Regions(layout, read[..layout.StoredBytes]);
            var flipper = new GoldenFlipper(layout.Code, plan.Settings.Flip);
            flipper.Start(hard);
            return new DecodedPage(
                GoldenPageEncoder.Gather(layout, layout.DataPieces, hard, layout.PayloadBytes),
                new PageStatus { SyndromeWeight = flipper.SyndromeWeight },
                FramingError: true
            );
        }

        var decoder = new GoldenPageDecoder(format.Scheme)
        {
            Budget = page.Budget == 0 ? plan.Settings.Budget : page.Budget,
            MostWeight = page.MostWeight == 0 ? null : page.MostWeight,
            Observer = observer,
            SweepDone = sweepDone,
            WiredSweepDone = wiredSweepDone,
        };
        sbyte[] table = page.Table ?? [.. page.IsSoft ? plan.SoftLlrs : plan.HardLlrs];
        byte[] payload = new byte[layout.PayloadBytes];
        PageStatus status = decoder.Decode(PagePlanes.Regions(layout, read), table, payload);
        return new DecodedPage(payload, status, FramingError: false);
    }
}
