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
        byte[][] messages = GoldenPageEncoder.Messages(layout, page.Received(page.Payload), place: default);
        if (page.HasFramingError(plan, page.Payload))
        {
            for (int index = layout.PayloadBytes; index < layout.MessageBytes; index++)
                messages[0][index] ^= byte.MaxValue;
        }

        return GoldenPageEncoder.Store(layout, GoldenPageEncoder.CodewordOfMessages(layout, messages));
    }

    /// <summary>A read with a framing error is not decoded.</summary>
    public DecodedPage Decoded(
        StimulusPage page,
        IDecoderObserver? observer = null,
        Action<ReadOnlySpan<byte>>? sweepDone = null,
        Action<GoldenWiredStage>? wiredSweepDone = null
    )
    {
        PageScheme scheme = page.FormatIn(plan).Scheme;
        PageLayout layout = scheme.Layout;
        byte[] read = page.Received(page.Read);
        var decoder = new GoldenPageDecoder(scheme)
        {
            OnlyWeighs = page.HasFramingError(plan, page.Read),
            Budget = page.Budget == 0 ? plan.Settings.Budget : page.Budget,
            MostWeight = page.MostWeight == 0 ? null : page.MostWeight,
            Observer = observer,
            SweepDone = sweepDone,
            WiredSweepDone = wiredSweepDone,
        };
        sbyte[] table = page.Table ?? [.. page.IsSoft ? plan.SoftLlrs : plan.HardLlrs];
        byte[] payload = new byte[layout.PayloadBytes];
        PageStatus status = decoder.Decode(PagePlanes.Regions(layout, read), table, payload);
        return new DecodedPage(payload, status, FramingError: decoder.OnlyWeighs);
    }
}
