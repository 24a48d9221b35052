using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Tuning;

/// <summary>
/// Finds the syndrome weight above which a read is given up: the mean weight at the error rate at which half the pages
/// fail, and a margin. At lower rates so heavy a read grows rare faster than a failure does.
/// </summary>
/// <param name="Codec">The formats, which share each threshold.</param>
/// <param name="Format">The one that is being tuned.</param>
/// <param name="Decoder">The min-sum decoder's settings.</param>
internal sealed record HopelessTuner(CodecSpec Codec, int Format, DecoderSettings Decoder)
{
    private const int Pages = 100,
        PagesToSettle = 24,
        MostReads = 7;

    /// <summary>
    /// In deviations of the weight. A hard read that is given up is only read again, but a soft one is the last resort.
    /// </summary>
    private const double HardMargin = 0.75,
        SoftMargin = 2;

    private const double RberStep = 1.02,
        MostRber = 0.3;

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;

    /// <summary>The threshold in thousandths of the capacity weight, the highest that a format asks for.</summary>
    /// <param name="start">A kind of read, and a level near which pages begin to fail.</param>
    /// <param name="stop">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    public int Find(ReadLevel start, CancellationToken stop)
    {
        // One threshold serves every number of soft reads, and the most of them correct the most.
        ChannelSettings[] channels = start.Channel is { Kind: ChannelKind.Soft, Reads: < MostReads }
            ? [start.Channel, start.Channel with { Reads = MostReads, LlrTable = null, Thresholds = null }]
            : [start.Channel];
        CodecSettings patient = Codec.Settings with { HopelessHard = CodecSettings.MostHopeless, HopelessSoft = null };
        int highest = (
            from scheme in (Codec with { Settings = patient }).Schemes(Decoder).Index()
            from channel in channels
            let margin = channel.Kind == ChannelKind.Soft ? SoftMargin
            : scheme.Index == Format ? HardMargin
            : 0
            select (Scheme: scheme.Item, Start: start with { Channel = channel }, Margin: margin)
        )
            .AsParallel()
            .WithDegreeOfParallelism(Math.Min(Threads, CodecSpec.MostFormats))
            .WithCancellation(stop)
            .Max(each => Threshold(each.Scheme, each.Start, each.Margin, stop));
        return Math.Clamp(highest, 1, CodecSettings.MostHopeless);
    }

    /// <summary>A staircase: up after a good page and down after a failure, so it stays where half fail.</summary>
    private int Threshold(PageScheme scheme, ReadLevel start, double margin, CancellationToken stop)
    {
        var decoder = new FastPageDecoder(scheme);
        var words = PageWords.Random(scheme.Layout, Seed);
        byte[] payload = new byte[scheme.Layout.PayloadBytes];
        Dictionary<int, FrameSource> sources = [];
        List<double> weights = [];
        for (int page = -PagesToSettle, step = 0; page < Pages; page++)
        {
            stop.ThrowIfCancellationRequested();
            double rber = Math.Min(MostRber, start.Rber * Math.Pow(RberStep, step));
            if (!sources.TryGetValue(step, out FrameSource? source))
                source = sources[step] = new FrameSource(words, (start with { Rber = rber }).For(scheme));
            source.Draw(page + PagesToSettle);
            PageStatus status = decoder.Decode(source.Regions, [.. source.Channel.LlrTable], payload);

            // Long strides at first find a waterfall that is far from the start.
            int stride = Math.Max(1, -page / 2);
            step += status.Good ? stride : -stride;
            if (page >= 0)
                weights.Add(status.SyndromeWeight);
        }

        double mean = weights.Average(),
            deviation = Math.Sqrt(weights.Average(weight => (weight - mean) * (weight - mean)));
        return (int)Math.Ceiling(1000 * (mean + (margin * deviation)) / scheme.CapacityWeight);
    }
}
