using System.Diagnostics;
using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Simulation;

namespace MdScHw.Tuning;

/// <summary>
/// Searches a decoder's tables by simulation: those of min-sum and then, on pages, the codec's settings.
/// </summary>
/// <param name="file">The code, and the tables to start from.</param>
public sealed class Tuner(CodeFile file)
{
    /// <summary>For a stage that has no limit of its own when another has, and no time is given.</summary>
    private const int DefaultTrials = 300,
        DefaultFlipTrials = 4000,
        DefaultWiredTrials = 200;

    /// <summary>For the flip stage and for the wired stage. Min-sum has the rest.</summary>
    private const double StageShareOfTime = 0.25;

    /// <summary>
    /// One channel, or hard and then soft reads. A level is Eb/N0 in dB or a raw bit error rate; null finds one at
    /// which a few frames in a hundred fail. By default both reads for a file with page formats, and else AWGN.
    /// </summary>
    public IReadOnlyList<(ChannelSettings Channel, double? Level)>? Channels { get; init; }

    /// <summary>The decoder to start from; by default the file's.</summary>
    public DecoderSettings Decoder { get; init; } = file.Decoder;

    /// <summary>If the file has formats, the one whose pages are simulated; default 0.</summary>
    public int PageFormat { get; init; }

    /// <summary>What not to change.</summary>
    public TunedParts Keep { get; init; }

    /// <summary>The time for all searches, above 0. By default a minute, or no limit if trials are limited.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The most min-sum tables to judge, from 0. With the seed, it fixes the result.</summary>
    public int? Trials { get; init; }

    /// <summary>The same for the flip stage.</summary>
    public int? FlipTrials { get; init; }

    /// <summary>The same for the wired stage.</summary>
    public int? WiredTrials { get; init; }

    /// <summary>The highest error rate that the flip stage is to serve; default 0.8 of the hard level.</summary>
    public double? FlipRber { get; init; }

    /// <summary>Fixes the frames and the order of the candidates; default 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>1..1024; by default one for each core. The search does not depend on it.</summary>
    public int Threads { get; init; } = Simulator.DefaultThreads;

    /// <summary>The formats and their settings; null tunes on the frames of the bare code.</summary>
    internal CodecSpec? Codec { get; init; } = file.Codec;

    internal Action<string> Progress { get; init; } = _ => { };

    /// <summary>Runs the search. If cancelled once that has begun, it returns the best tables so far.</summary>
    /// <exception cref="BadInputException">A setting is out of range, or nothing is left to tune.</exception>
    public TunedCode Run(CancellationToken cancellation = default)
    {
        long began = Stopwatch.GetTimestamp();
        PageScheme? pages = (PageFormat == 0 ? Codec : Codec ?? file.RequireCodec())?.Scheme(PageFormat, Decoder);
        DecoderSettings decoder = pages?.Decoder ?? Decoder.Validated(file.Code);
        TuningGoal[] goals = Goals(decoder);
        TunedParts codecParts = pages is null ? TunedParts.None : CodecParts(pages, goals[0].Channel.Kind) & ~Keep;
        Validate(codecParts);

        TimeSpan? time = Time ?? ((Trials ?? FlipTrials ?? WiredTrials) is null ? TimeSpan.FromMinutes(1) : null);
        int wiredSearches = codecParts.HasFlag(TunedParts.Wired) ? 1 : 0,
            searches = wiredSearches + (codecParts.HasFlag(TunedParts.Flips) ? 1 : 0);
        FrameBench bench = pages is null
            ? new FrameBench(file.Code, Seed, Threads)
            : new FrameBench(pages.Layout, pages.Settings.Budget, Seed, Threads);
        TunedTables tables = new TableTuner(bench, decoder, goals)
        {
            Parts = TunedParts.MinSum & ~Keep,
            Seed = Seed,
            MostTrials = Trials ?? (time is null ? DefaultTrials : int.MaxValue),
            Time = time * (1 - (searches * StageShareOfTime)),
            Progress = Progress,
        }.Run(cancellation);

        TunedCodec? codec =
            codecParts == TunedParts.None
                ? null
                : new CodecTuner(
                    bench,
                    Codec!,
                    PageFormat,
                    tables.Decoder,
                    [.. tables.Goals.Select(goal => new ReadLevel(goal.Channel, goal.Level))]
                )
                {
                    Parts = codecParts,
                    FlipLimit = Limit(FlipTrials, DefaultFlipTrials, searchesLeft: 1 + wiredSearches),
                    WiredLimit = Limit(WiredTrials, DefaultWiredTrials, searchesLeft: 1),
                    HardRber = FlipRber,
                    Seed = Seed,
                    Threads = Threads,
                    Progress = Progress,
                }.Run(cancellation);
        var tuned = new CodeFile(file.Code)
        {
            Decoder = tables.Decoder with { Window = Decoder.Window },
            Hardware = file.Hardware,
            Channel = ChannelSettingsText.Section(file.Channel, tables.Goals.Select(goal => goal.Channel)),
            Codec = codec is null ? Codec ?? file.Codec : Codec! with { Settings = codec.Settings },
        };
        return new TunedCode(tuned, tables, codec);

        SearchLimit Limit(int? trials, int untimed, int searchesLeft) =>
            new(trials ?? (time is null ? untimed : int.MaxValue), () =>
            {
                // A stage gets its share even if the measurements before it took longer.
                TimeSpan? left = (time - Stopwatch.GetElapsedTime(began)) / searchesLeft;
                return left < time * StageShareOfTime ? time * StageShareOfTime : left;
            });
    }

    /// <summary>The parts of a codec that can be tuned if the first channel is of this kind.</summary>
    private static TunedParts CodecParts(PageScheme pages, ChannelKind kind) =>
        kind == ChannelKind.Awgn
            ? TunedParts.None
            : TunedParts.Hopeless
                | (kind == ChannelKind.Hard ? TunedParts.Flips : TunedParts.None)
                | (pages.Settings.Wired.IsOn ? TunedParts.Wired : TunedParts.None);

    private TuningGoal[] Goals(DecoderSettings decoder)
    {
        ChannelKind[] kinds = Codec is null ? [ChannelKind.Awgn] : [ChannelKind.Hard, ChannelKind.Soft];
        TuningGoal[] goals =
        [
            .. Channels?.Select(goal => new TuningGoal(goal.Channel.Validated(file.Code, decoder), goal.Level))
                ?? kinds.Select(kind => new TuningGoal(file.ChannelFor(kind, decoder: decoder), Level: null)),
        ];
        Require(
            goals is [_] or [{ Channel.Kind: ChannelKind.Hard }, { Channel.Kind: ChannelKind.Soft }],
            "channel",
            "give one, or hard and then soft reads"
        );
        return goals;
    }

    private void Validate(TunedParts codecParts)
    {
        bool tunesFlips = codecParts.HasFlag(TunedParts.Flips);
        const string NoFlips = "the flip stage is tuned only on pages, with hard reads, and if it is not kept";
        Require(Threads is >= 1 and <= Simulator.MostThreads, "threads", $"use 1..{Simulator.MostThreads}");
        Require(!(Time <= TimeSpan.Zero), "time", "give a time above 0");
        Require(Trials is not < 0, "trials", "give 0 or more");
        Require(FlipTrials is not < 0, "flip_trials", "give 0 or more");
        Require(
            FlipRber is null or (> 0 and < 0.5),
            "flip_rber",
            "give a raw bit error rate between 0 and 0.5, such as 0.0066"
        );
        Require(tunesFlips || FlipRber is null, "flip_rber", NoFlips);
        Require(tunesFlips || FlipTrials is null, "flip_trials", NoFlips);
        Require(WiredTrials is not < 0, "wired_trials", "give 0 or more");
        Require(
            codecParts.HasFlag(TunedParts.Wired) || WiredTrials is null,
            "wired_trials",
            "the wired stage is tuned only if `wired_sweeps` switches it on, with hard or soft reads, and if not kept"
        );
        Require(codecParts != TunedParts.None || !Keep.HasFlag(TunedParts.MinSum), "keep", "it leaves nothing to tune");
    }

    private static void Require(bool condition, string key, string remedy)
    {
        if (!condition)
            throw new BadInputException($"`{key}` cannot be used; {remedy}.");
    }
}
