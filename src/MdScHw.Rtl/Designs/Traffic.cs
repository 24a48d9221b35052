using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Designs;

/// <summary>What a design is tried on. A codec takes it as pages, and a bare core as frames.</summary>
internal abstract record Traffic
{
    public long Seed { get; init; } = 1;

    /// <summary>The page format that was asked for. Without one it is 0, or under stress a mix of all.</summary>
    public int? PageFormat { get; init; }

    public int Format => PageFormat ?? 0;

    /// <summary>Whether to mix in what no channel sends.</summary>
    public bool Stress { get; init; }

    public IEnumerable<StimulusPage> Pages(CodecPlan plan)
    {
        plan.Spec.RequireFormat(Format);
        return Stress ? PageStress.Apply(plan, PlainPages(plan), Seed) : PlainPages(plan);
    }

    public IEnumerable<StimulusFrame> Frames(CorePlan plan)
    {
        if (PageFormat is not null)
        {
            throw new BadInputException(
                $"`page_format` is {PageFormat}, but the bare decoder takes frames and has no formats; leave it out."
            );
        }

        return Stress ? Stimulus.Stressed(plan, PlainFrames(plan), Seed) : PlainFrames(plan);
    }

    protected abstract IEnumerable<StimulusPage> PlainPages(CodecPlan plan);

    protected abstract IEnumerable<StimulusFrame> PlainFrames(CorePlan plan);
}

/// <summary>Random data through a channel: what <c>simulate</c> decodes with the same seed.</summary>
/// <param name="Channel">The channel.</param>
/// <param name="Level">Eb/N0 in dB, or the raw bit error rate.</param>
/// <param name="Quantiser">Gives the width and the step of a frame's LLRs.</param>
/// <param name="Count">The pages or frames.</param>
internal sealed record ChannelTraffic(ChannelSettings Channel, double Level, DecoderSettings Quantiser, int Count)
    : Traffic
{
    /// <summary>Is told if the step is far too fine for the noise.</summary>
    public Action<string>? Warn { get; init; }

    public string Description =>
        Channel.Kind switch
        {
            ChannelKind.Awgn => $"AWGN, Eb/N0 {Level} dB",
            ChannelKind.Hard => $"hard reads, RBER {Level}",
            _ => $"{Channel.Reads} reads, RBER {Level}",
        };

    public FrameSource Source(LdpcCode code)
    {
        var source = FrameSource.Create(code, Quantiser, Channel, Level, Seed);
        if (source.Channel.ClippingNote() is { } note)
            Warn?.Invoke(note);
        return source;
    }

    /// <summary>A mix of formats and reads needs a flash channel's error rate.</summary>
    protected override IEnumerable<StimulusPage> PlainPages(CodecPlan plan) =>
        Stress && PageFormat is null && Channel.Kind != ChannelKind.Awgn
            ? PageTraffic.Mixed(plan, Level, Seed, Count)
            : PageTraffic.FromChannel(plan, Format, Channel, Level, Seed, Count);

    protected override IEnumerable<StimulusFrame> PlainFrames(CorePlan plan) =>
        Stimulus.FromChannel(plan, Source(plan.Code), Count);
}

/// <summary>The user's own data.</summary>
/// <param name="ReadFrames">Gives frames of LLRs, if the design is a bare core.</param>
internal sealed record StoredTraffic(Func<IEnumerable<sbyte[]>> ReadFrames) : Traffic
{
    /// <summary>For a codec: opens the reads of an image of a page format.</summary>
    public Func<PageScheme, ImageReads> Reads { get; init; } =
        _ => throw new InvalidOperationException("Frames are for a bare core.");

    /// <summary>The LLRs of the regions that those reads tell apart, for a page format.</summary>
    public Func<PageScheme, IReadOnlyList<sbyte>> Llrs { get; init; } = _ => [];

    public int MostPages { get; init; } = int.MaxValue;

    protected override IEnumerable<StimulusPage> PlainPages(CodecPlan plan) =>
        PageTraffic.FromImage(plan, Format, Reads, Llrs(plan.Schemes[Format])).Take(MostPages);

    protected override IEnumerable<StimulusFrame> PlainFrames(CorePlan plan) =>
        ReadFrames().Select(llrs => Stimulus.FromLlrs(plan, llrs));
}
