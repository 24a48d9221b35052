using System.Diagnostics;
using MdScHw.Channels;
using MdScHw.Decoding;

namespace MdScHw.Tuning;

/// <summary>A channel to tune for.</summary>
/// <param name="Channel">Its starting tables.</param>
/// <param name="Level">Its noise; null finds a level at which about one frame in a hundred fails.</param>
internal sealed record TuningGoal(ChannelSettings Channel, double? Level);

/// <summary>A channel's tuned tables, and how they did on frames that the search never saw.</summary>
internal sealed record TunedGoal(ChannelSettings Channel, double Level, ErrorCount Before, ErrorCount? After);

/// <summary>The outcome of tuning.</summary>
/// <param name="Decoder">The decoder that all the channels share.</param>
/// <param name="Goals">The channels.</param>
/// <param name="Trials">The candidates that were judged.</param>
internal sealed record TunedTables(DecoderSettings Decoder, IReadOnlyList<TunedGoal> Goals, int Trials);

/// <summary>Measures a decoder's tables, searches for better ones, and measures those.</summary>
internal sealed record TableTuner(FrameBench Bench, DecoderSettings Decoder, IReadOnlyList<TuningGoal> Goals)
{
    private const double CheckedBits = 1.5e8;

    public TunedParts Parts { get; init; } = TunedParts.MinSum;

    public int Seed { get; init; } = 1;

    /// <summary>For everything, but the two measurements are made whatever they take.</summary>
    public TimeSpan? Time { get; init; }

    public int MostTrials { get; init; } = int.MaxValue;

    /// <summary>The frames of each measurement.</summary>
    public int CheckedFrames { get; init; } = (int)Math.Clamp(CheckedBits / Bench.Code.Length, 500, 10_000);

    public Action<string> Progress { get; init; } = _ => { };

    /// <summary>Once the search has begun, an interruption returns its best tables, unmeasured.</summary>
    public TunedTables Run(CancellationToken interruption)
    {
        Bench.Stop = interruption;
        long began = Stopwatch.GetTimestamp();
        TunedChannel[] channels = [.. Goals.Select(Place)];
        long placed = Stopwatch.GetTimestamp();
        ErrorCount[] before = [.. channels.Select(channel => Measure(Decoder, channel.Settings, channel.Level))];

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        if (Time - Stopwatch.GetElapsedTime(began) - Stopwatch.GetElapsedTime(placed) is { } left)
            stop.CancelAfter((int)Math.Clamp(left.TotalMilliseconds, 0, int.MaxValue));
        var budget = new TuningBudget(Parts == TunedParts.None ? 0 : MostTrials, stop.Token);
        var search = new TableSearch(Bench, Decoder, channels, Parts);
        Bench.UntilStopped(() => search.Run(budget, new Random(Seed), Progress), stop.Token);

        Tables best = search.Holder;
        DecoderSettings decoder = channels
            .Zip(best.Reads)
            .Aggregate(best.ApplyTo(Decoder), (sum, pair) => pair.First.ForUse(pair.Second, sum));
        TunedGoal[] goals =
        [
            .. channels.Select(
                (channel, index) =>
                    new TunedGoal(channel.ForUse(best.Reads[index]), channel.Level, before[index], After: null)
            ),
        ];
        Bench.UntilStopped(
            () => goals = [.. goals.Select(goal => goal with { After = Measure(decoder, goal.Channel, goal.Level) })],
            interruption
        );
        return new TunedTables(decoder, goals, budget.Trials);
    }

    private TunedChannel Place(TuningGoal goal)
    {
        DecoderSettings quick = Decoder with { Iterations = Math.Min(Decoder.Iterations, TableSearch.MostIterations) };
        double level = goal.Level ?? Waterfall.Find(Bench, quick, goal.Channel, oneIn: 60);
        bool followsNoise = goal.Channel.Kind == ChannelKind.Awgn && Decoder.StepFollowsNoise;
        return new TunedChannel(
            Bench.ChannelAt(goal.Channel, level, Decoder),
            Parts.HasFlag(TunedParts.Spacing) && !followsNoise
        );
    }

    private ErrorCount Measure(DecoderSettings decoder, ChannelSettings channel, double level) =>
        Bench.Count(decoder, channel, level, CheckedFrames, mostErrors: 500);
}
