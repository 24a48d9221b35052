using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Simulation;

/// <summary>
/// Measures the error rates of the fixed-point decoder on random codewords. Counts depend on the seed, and not on the
/// processor or the number of threads.
/// </summary>
public sealed class Simulator
{
    internal const int MostThreads = 1024,
        DefaultFailuresKept = 100;

    private readonly RandomCodewords _words;

    /// <summary>
    /// Creates the simulator that the command makes of a code file, with its [decoder] and [channel].
    /// </summary>
    /// <param name="file">The code and its settings.</param>
    /// <param name="channel">The kind of read.</param>
    /// <param name="seed">Fixes every frame.</param>
    /// <param name="pageFormat">If the file has formats, the one whose pages go through the whole codec.</param>
    /// <exception cref="BadInputException">The settings do not suit the code, or it holds no information.</exception>
    public Simulator(CodeFile file, ChannelKind channel = ChannelKind.Awgn, long seed = 1, int pageFormat = 0)
        : this(
            file.Code,
            DefaultStep.Apply(file, file.Decoder, file.ChannelFor(channel)),
            file.ChannelFor(channel),
            seed,
            file.Codec is null && pageFormat == 0 ? null : file.RequireCodec().Scheme(pageFormat, file.Decoder)
        ) { }

    /// <summary>Creates a simulator from separate settings; see <see cref="CodeFile.ChannelFor"/>.</summary>
    /// <param name="code">The code.</param>
    /// <param name="decoder">The decoder's settings.</param>
    /// <param name="channel">The channel; AWGN by default.</param>
    /// <param name="seed">Fixes every frame.</param>
    /// <exception cref="BadInputException">The settings do not suit the code, or it holds no information.</exception>
    public Simulator(LdpcCode code, DecoderSettings decoder, ChannelSettings? channel = null, long seed = 1)
        : this(code, decoder, channel, seed, pages: null) { }

    /// <summary>
    /// With pages, which must be of this code and decoder, a frame is a page and goes through the codec.
    /// </summary>
    internal Simulator(LdpcCode code, DecoderSettings decoder, ChannelSettings? channel, long seed, PageScheme? pages)
    {
        Pages = pages;
        Decoder = pages?.Decoder ?? decoder.Validated(code);
        Channel = (channel ?? new()).Validated(code, decoder);
        if (pages is not null)
            Channel = PageWords.SeenBy(pages.Layout, Channel);
        _words = pages is null ? new RandomCodewords(code, seed) : PageWords.Random(pages.Layout, seed);
        if (InformationLength == 0)
        {
            throw new BadInputException(
                $"{code.Name} sends no information, so it has no error rate; use a code with more bits than checks."
            );
        }
    }

    /// <summary>The number of threads, 1..1024; by default one for each core.</summary>
    public int Threads
    {
        get;
        init =>
            field = value is >= 1 and <= MostThreads
                ? value
                : throw new BadInputException($"{value} threads cannot be used; use 1..{MostThreads}.");
    } = DefaultThreads;

    internal static int DefaultThreads => Math.Min(Environment.ProcessorCount, MostThreads);

    internal LdpcCode Code => _words.Code;

    internal PageScheme? Pages { get; }

    /// <summary>The bits among which errors are counted.</summary>
    internal int FrameLength => Pages?.Layout.StoredBits ?? Code.Length;

    internal int InformationLength => _words.InformationLength;

    internal long Seed => _words.Seed;

    internal DecoderSettings Decoder { get; }

    internal ChannelSettings Channel { get; }

    /// <summary>Whether the floating-point decoder takes the place of the fixed-point one.</summary>
    internal bool SumProduct { get; init; }

    internal Shard Shard { get; init; } = Shard.Whole;

    /// <summary>How many numbers of failed frames a point notes.</summary>
    internal int FailuresKept { get; init; } = DefaultFailuresKept;

    /// <summary>Simulates one point. If cancelled, it returns the counts so far.</summary>
    /// <param name="level">Eb/N0 in dB, on the true rate, or for a flash channel the raw bit error rate.</param>
    /// <param name="limits">When to stop.</param>
    /// <param name="cancellation">Ends the point early.</param>
    /// <exception cref="BadInputException">The level or a limit is out of range.</exception>
    public SimulationPoint Run(double level, SimulationLimits limits, CancellationToken cancellation = default) =>
        Continue(new SimulationPoint(level, FrameLength), limits, report: null, cancellation);

    /// <summary>Goes on from earlier counts, which count towards the limits.</summary>
    internal SimulationPoint Continue(
        SimulationPoint earlier,
        SimulationLimits limits,
        Action<SimulationPoint>? report,
        CancellationToken cancellation
    )
    {
        Channel channel = ChannelAt(earlier.Level);
        SimulationPoint point = SimulationPoint.Sum(earlier);
        int[] table = SumProduct ? [] : [.. channel.LlrTable.Select(llr => (int)llr)];
        if (point.Frames == 0 || point.LlrTable.Count == 0)
            point.LlrTable = table;
        var run = new PointRun(point, limits.ShareOf(Shard), Shard, FailuresKept);
        if (run.IsDone)
            return point;

        // Tables follow from the settings, but a later release may work them out better.
        if (!point.LlrTable.SequenceEqual(table))
        {
            throw new BadInputException(
                $"the saved frames at {point.Level} had the LLRs {string.Join(',', point.LlrTable)}, and new ones "
                    + $"would have {string.Join(',', table)}, so the counts cannot be added; name another file."
            );
        }

        ITrial[] trials = [.. Enumerable.Range(0, Threads).Select(_ => CreateTrial(channel))];

        // Compile the kernels before the clock starts.
        trials[0].Run(Shard, point.Frames, new FrameOutcome[1]);
        return run.Run(trials, report, cancellation);
    }

    internal FrameSource FramesAt(double level) => new(_words, ChannelAt(level));

    internal Channel ChannelAt(double level) => new(Channel, level, _words.Rate, Decoder);

    private ITrial CreateTrial(Channel channel)
    {
        if (SumProduct)
            return new SumProductTrial(_words, channel, Decoder);
        var source = new FrameSource(_words, channel);
        if (Pages is not null)
            return new PageTrial(source, Pages);
        return FastDecoder.CreateBatch(Code, Decoder) is { } batch
            ? new BatchTrial(source, batch)
            : new MinSumTrial(source, FastDecoder.Create(Code, Decoder));
    }
}
