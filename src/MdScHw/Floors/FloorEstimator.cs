using System.Diagnostics;
using MdScHw.Floors.Sampling;
using MdScHw.Simulation;

namespace MdScHw.Floors;

/// <summary>
/// Estimates error rates too low to count, by importance sampling. A level ends at the first limit that it reaches, or
/// after a minute if there is none. Its rounds depend on the seed, the levels and the effort, and not on the threads.
/// </summary>
/// <param name="simulator">Gives the code, the decoder or codec, the channel, the seed and the threads.</param>
public sealed class FloorEstimator(Simulator simulator)
{
    internal const long MostRounds = 1_000_000_000_000;
    private const double DefaultSeconds = 60;

    /// <summary>The most rounds for a level, 1..10^12. Each is an independent estimate.</summary>
    public long? Rounds
    {
        get;
        init => field = value is null or (>= 1 and <= MostRounds) ? value : throw Bad("rounds", value, "1..1e12");
    }

    /// <summary>The most time for a level, planning aside; above 0.</summary>
    public TimeSpan? Time
    {
        get;
        init => field = value <= TimeSpan.Zero ? throw Bad("time", value, "a time above 0") : value;
    }

    /// <summary>
    /// Multiplies the work of planning and of each round, 0.01..1000. By default 1, or less in under a minute, where
    /// shorter rounds serve better than fewer.
    /// </summary>
    public double? Effort
    {
        get;
        init => field = value is null or (>= 0.01 and <= 1000) ? value : throw Bad("effort", value, "0.01..1000");
    }

    /// <summary>Gets the present step of planning, and about the seconds of planning left in the run.</summary>
    internal event Action<string, double>? Planning;

    /// <summary>Gets about the seconds of a round, once a plan is made.</summary>
    internal event Action<double>? Planned;

    /// <summary>Gets the points that a round has added to, the deepest last.</summary>
    internal event Action<FloorPoint[]>? RoundDone;

    /// <summary>Gets the heaviest failed frame of each of a level's first <see cref="FailuresKept"/> rounds.</summary>
    internal event Action<FailedFrame>? Failed;

    internal int FailuresKept { get; init; }

    internal FloorTarget Target { get; } = new(simulator);

    private long RoundsOfShard => simulator.Shard.CountBelow(Rounds ?? MostRounds)!.Value;

    private double Seconds => Time?.TotalSeconds ?? (Rounds is null ? DefaultSeconds : double.PositiveInfinity);

    /// <summary>Estimates a point for each distinct level. If cancelled, it returns the finished rounds.</summary>
    /// <param name="levels">Eb/N0 in dB, or for a flash channel raw bit error rates.</param>
    /// <param name="cancellation">Ends the run early.</param>
    /// <exception cref="BadInputException">A level is out of range, or no bit is ever read wrong at it.</exception>
    public IReadOnlyList<FloorPoint> Run(IEnumerable<double> levels, CancellationToken cancellation = default) =>
        Continue([.. levels.Distinct().Select(Target.EmptyPoint)], cancellation);

    /// <summary>Goes on from earlier points, which count towards the limits.</summary>
    internal IReadOnlyList<FloorPoint> Continue(IReadOnlyList<FloorPoint> earlier, CancellationToken cancellation)
    {
        var points = new OrderedDictionary<double, FloorPoint>(
            earlier.Select(one => KeyValuePair.Create(one.Level, one))
        );
        double effort = Effort ?? Math.Clamp(Seconds / DefaultSeconds, 0.2, 1);
        List<BinnedChannel[]> groups = GroupForPlans([.. earlier.Where(point => !IsDone(point))]);
        try
        {
            foreach ((int index, BinnedChannel[] levels) in groups.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                var clock = Stopwatch.StartNew();
                int later = groups.Count - 1 - index;
                FloorPlan plan = new FloorPlanner(Target, levels, effort, new(Target, levels[0], cancellation))
                {
                    Progress = new(Report, () => clock.Elapsed.TotalSeconds),
                    PlantsFromTabuSearch = !points[levels[0].Channel.Level].KeepsFirstPlan,
                }.Plan();
                Planned?.Invoke(plan.RoundSeconds);
                RunRounds(points, plan, cancellation);

                void Report(string step, double left) =>
                    Planning?.Invoke(step, left + (later * (clock.Elapsed.TotalSeconds + left)));
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // An unfinished plan has added nothing.
        }

        return [.. points.Values];
    }

    private static BadInputException Bad(string key, object? value, string range) =>
        new($"`{key}`: '{value}' cannot be used; use {range}.");

    private bool IsDone(FloorPoint point) => point.Rounds >= RoundsOfShard || point.Seconds >= Seconds;

    /// <summary>The levels that can share a plan, each group with its noisiest first.</summary>
    private List<BinnedChannel[]> GroupForPlans(FloorPoint[] points)
    {
        List<BinnedChannel[]> groups = [];
        foreach (var alike in points.GroupBy(point => point.KeepsFirstPlan))
        {
            List<BinnedChannel> left = [.. alike.Select(point => Target.ChannelAt(point.Level))];
            while (left is [BinnedChannel first, ..])
            {
                groups.Add([
                    .. left.Where(first.HasSameLlrs).OrderBy(level => level.Noise.Mean(first.SoftError)).Reverse(),
                ]);
                left.RemoveAll(groups[^1].Contains);
            }
        }

        return groups;
    }

    /// <summary>Rounds count in order, whatever the number of threads.</summary>
    private void RunRounds(OrderedDictionary<double, FloorPoint> points, FloorPlan plan, CancellationToken cancellation)
    {
        double[] levels = [.. plan.Levels.Select(level => level.Channel.Level)];

        // A level takes round r as its r-th, so one that is ahead of the others waits, and none takes a round twice.
        long started = levels.Min(level => points[level].Rounds),
            counted = started;
        Dictionary<long, (FloorPoint Point, FailedFrame? Frame)[]> waiting = [];
        string listed = plan.Sets.ToString();
        var clock = Stopwatch.StartNew();
        bool faulted = false;
        Task[] threads =
        [
            .. Enumerable
                .Range(0, simulator.Threads)
                .Select(_ =>
                    Task.Factory.StartNew(Work, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                ),
        ];
        Task.WhenAll(threads).GetAwaiter().GetResult();

        void Work()
        {
            var runner = new FloorRound(Target, plan, new FrameRunner(Target, plan.Levels[0], cancellation));
            try
            {
                while (Next() is long round)
                {
                    var outcome = runner.Run(simulator.Shard.Frame(round), keepFrames: round < FailuresKept);
                    lock (waiting)
                    {
                        waiting[round] = outcome;
                        for (; !faulted && waiting.Remove(counted, out outcome); counted++)
                            Count(outcome);
                    }
                }
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // The unfinished round is dropped, and a resumed run does it again.
            }
            catch
            {
                faulted = true;
                throw;
            }
        }

        long? Next()
        {
            lock (waiting)
            {
                return faulted || started >= RoundsOfShard || levels.All(level => IsDone(points[level]))
                    ? null
                    : started++;
            }
        }

        void Count((FloorPoint Point, FailedFrame? Frame)[] outcome)
        {
            var taken = Array.FindAll(outcome, part => points[part.Point.Level].Rounds == counted);
            double seconds = clock.Elapsed.TotalSeconds / taken.Length;
            clock.Restart();
            foreach ((FloorPoint point, FailedFrame? frame) in taken)
            {
                points[point.Level] = points[point.Level]
                    .Plus(
                        point with
                        {
                            Seconds = seconds,
                            PlantedSets = listed,
                            Searches = plan.Searches,
                            PlanVersion = plan.Sets.FromTabuSearch > 0 ? FloorPoint.TabuPlan : FloorPoint.FirstPlan,
                        }
                    );
                if (frame is not null)
                    Failed?.Invoke(frame);
            }

            RoundDone?.Invoke([.. taken.Select(part => points[part.Point.Level])]);
        }
    }
}
