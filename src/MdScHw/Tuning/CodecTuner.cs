using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Pages;

namespace MdScHw.Tuning;

/// <summary>A codec's tuned settings. A part that was left alone, or not reached, is null.</summary>
internal sealed record TunedCodec(CodecSettings Settings)
{
    public TunedFlips? Flips { get; init; }

    /// <summary>The wired stage's candidates that were judged.</summary>
    public int? WiredTrials { get; init; }

    public IReadOnlyList<StageFigures>? Stages { get; init; }
}

/// <summary>What a search may spend.</summary>
/// <param name="Trials">The most candidates.</param>
/// <param name="Time">Asked when the search begins; null is no limit.</param>
internal sealed record SearchLimit(int Trials, Func<TimeSpan?> Time);

/// <summary>
/// Tunes the [codec] section: the flip stage's tables, the wired stage's constants, the limits of both, and the weights
/// at which a read is hopeless.
/// </summary>
/// <param name="Bench">Runs the pages of the format.</param>
/// <param name="Codec">The formats, and the settings to start from.</param>
/// <param name="Format">The format whose speed counts.</param>
/// <param name="Decoder">The tuned min-sum decoder.</param>
/// <param name="Waterfalls">Hard reads, soft ones or both, each at a level at which min-sum begins to fail.</param>
internal sealed record CodecTuner(
    FrameBench Bench,
    CodecSpec Codec,
    int Format,
    DecoderSettings Decoder,
    IReadOnlyList<ReadLevel> Waterfalls
)
{
    /// <summary>The first stages are to be fast up to this share of min-sum's level.</summary>
    private const double ServedShare = 0.8;

    /// <summary>Shares of that: a lightly worn page, and the heavier pages that the flip stage passes on.</summary>
    private const double FreshShare = 0.45,
        HeavyShare = 1.06;

    public required TunedParts Parts { get; init; }

    public required SearchLimit FlipLimit { get; init; }

    public required SearchLimit WiredLimit { get; init; }

    /// <summary>The highest error rate of the hard reads to serve.</summary>
    public double? HardRber { get; init; }

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;

    public Action<string> Progress { get; init; } = _ => { };

    private IEnumerable<ReadLevel> Served =>
        Waterfalls.Select(level =>
            level with
            {
                Rber = (IsHard(level) ? HardRber : null) ?? Math.Round(ServedShare * level.Rber, 12),
            }
        );

    /// <summary>If cancelled, it returns what it has.</summary>
    public TunedCodec Run(CancellationToken cancellation)
    {
        var tuned = new TunedCodec(Codec.Settings);
        bool hasNewStage = Codec.Settings.Wired.IsOn && (Parts & (TunedParts.Flips | TunedParts.Wired)) != 0;
        Step(Parts.HasFlag(TunedParts.Flips), TuneFlips);
        Step(Parts.HasFlag(TunedParts.Wired), TuneWired);
        Step(hasNewStage, ChooseLimits);
        Step(Parts.HasFlag(TunedParts.Hopeless), FindHopeless);
        Step(hasNewStage, Measure);
        return tuned;

        void Step(bool isWanted, Func<TunedCodec, CancellationToken, TunedCodec> step)
        {
            if (isWanted && !cancellation.IsCancellationRequested)
                Bench.UntilStopped(() => tuned = step(tuned, cancellation), cancellation);
        }
    }

    private static bool IsHard(ReadLevel level) => level.Channel.Kind == ChannelKind.Hard;

    private static ReadLevel Scaled(ReadLevel level, double share) =>
        level with
        {
            Rber = Math.Min(0.499, Math.Round(share * level.Rber, 12)),
        };

    private PageScheme Scheme(TunedCodec tuned) => (Codec with { Settings = tuned.Settings }).Scheme(Format, Decoder);

    private TunedCodec TuneFlips(TunedCodec tuned, CancellationToken cancellation)
    {
        ReadLevel hard = Served.First(IsHard);
        Progress($"tuning the flip stage up to RBER {hard.Rber:G3}");
        TunedFlips flips = new FlipTuner(Scheme(tuned), hard.Channel, hard.Rber)
        {
            Seed = Seed,
            MostTrials = FlipLimit.Trials,
            Time = FlipLimit.Time(),
        }.Run(cancellation);
        return tuned with { Settings = flips.Settings, Flips = flips };
    }

    private TunedCodec TuneWired(TunedCodec tuned, CancellationToken cancellation)
    {
        Progress($"tuning the wired stage at RBER {string.Join(" and ", Served.Select(level => $"{level.Rber:G3}"))}");
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (WiredLimit.Time() is { } time)
            stop.CancelAfter((int)Math.Clamp(time.TotalMilliseconds, 0, int.MaxValue));
        var budget = new TuningBudget(WiredLimit.Trials, stop.Token);
        var search = new WiredTuner(
            Bench,
            Scheme(tuned),
            Served.Select(level => IsHard(level) ? Scaled(level, HeavyShare) : level)
        );
        Bench.UntilStopped(() => search.Run(budget, new Random(Seed)), stop.Token);
        return tuned with { Settings = tuned.Settings with { Wired = search.Best }, WiredTrials = budget.Trials };
    }

    private TunedCodec ChooseLimits(TunedCodec tuned, CancellationToken cancellation)
    {
        Progress("choosing the limits of the stages");
        IEnumerable<ReadLevel> levels = WithFresh(Served).Concat(Served.Select(level => Scaled(level, HeavyShare)));
        return tuned with { Settings = new StageTuner(Bench, Scheme(tuned)).ChooseLimits(levels, Parts) };
    }

    private TunedCodec FindHopeless(TunedCodec tuned, CancellationToken cancellation)
    {
        Progress("finding where reads are hopeless");
        var tuner = new HopelessTuner(Codec with { Settings = tuned.Settings }, Format, Decoder)
        {
            Seed = Seed,
            Threads = Threads,
        };
        CodecSettings settings = tuned.Settings;
        foreach (ReadLevel level in Waterfalls)
        {
            int threshold = tuner.Find(level, cancellation);
            settings = IsHard(level)
                ? settings with
                {
                    HopelessHard = threshold,
                }
                : settings with
                {
                    HopelessSoft = threshold,
                };
        }

        return tuned with
        {
            Settings = settings,
        };
    }

    private TunedCodec Measure(TunedCodec tuned, CancellationToken cancellation) =>
        tuned with
        {
            Stages = [.. WithFresh(Served).Select(new StageTuner(Bench, Scheme(tuned)).Measure)],
        };

    private static IEnumerable<ReadLevel> WithFresh(IEnumerable<ReadLevel> levels) =>
        levels.Where(IsHard).Select(level => Scaled(level, FreshShare)).Concat(levels);
}
