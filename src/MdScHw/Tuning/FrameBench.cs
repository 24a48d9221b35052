using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;
using MdScHw.Pages;
using MdScHw.Simulation;

namespace MdScHw.Tuning;

/// <summary>
/// Runs chosen frames through a decoder, so that a search can try many settings on the same noise.
/// </summary>
internal sealed class FrameBench
{
    private readonly RandomCodewords _words;
    private readonly int? _budget;
    private readonly int _threads;

    /// <summary>A bench for the frames of a bare code.</summary>
    public FrameBench(LdpcCode code, long seed, int threads)
    {
        _words = new RandomCodewords(code, seed);
        _threads = threads;
    }

    /// <summary>A bench for pages. Min-sum gets them all: the first stages correct none that it finds hard.</summary>
    public FrameBench(PageLayout layout, int budget, long seed, int threads)
    {
        _words = PageWords.Random(layout, seed);
        _budget = budget;
        _threads = threads;
    }

    public LdpcCode Code => _words.Code;

    /// <summary>Ends a run with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Stop { get; set; }

    public Channel ChannelAt(ChannelSettings settings, double level, DecoderSettings decoder) =>
        new(settings, level, _words.Rate, decoder);

    /// <summary>Returns a function from the numbers of some frames to what becomes of each.</summary>
    public Func<long[], FrameOutcome[]> Prepare(DecoderSettings decoder, ChannelSettings settings, double level) =>
        Prepare<FrameOutcome>(ChannelAt(settings, level, decoder), source =>
        {
            var trial = new MinSumTrial(source, FastDecoder.Create(Code, decoder, budget: _budget));
            var outcome = new FrameOutcome[1];
            return frame =>
            {
                trial.Run(Shard.Whole, frame, outcome);
                return outcome[0];
            };
        });

    /// <summary>The same for any work on a frame. Each thread makes its own, from its own source of frames.</summary>
    public Func<long[], T[]> Prepare<T>(Channel channel, Func<FrameSource, Func<long, T>> createWork)
    {
        var works = new Func<long, T>?[_threads];
        return frames =>
        {
            var outcomes = new T[frames.Length];
            int taken = -1;
            Parallel.For(0, Math.Min(_threads, frames.Length), thread =>
            {
                Func<long, T> work = works[thread] ??= createWork(new FrameSource(_words, channel));
                while (
                    !Stop.IsCancellationRequested
                    && Interlocked.Increment(ref taken) is int next
                    && next < frames.Length
                )
                {
                    outcomes[next] = work(frames[next]);
                }
            });
            Stop.ThrowIfCancellationRequested();
            return outcomes;
        };
    }

    /// <summary>Does some work on this bench, of which whatever is finished stands if it is stopped.</summary>
    public void UntilStopped(Action work, CancellationToken stop)
    {
        Stop = stop;
        try
        {
            work();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested) { }
    }

    /// <summary>Counts errors in consecutive frames, and gives up soon after there are more than so many.</summary>
    public ErrorCount Count(
        DecoderSettings decoder,
        ChannelSettings settings,
        double level,
        int frames,
        int mostErrors = int.MaxValue
    )
    {
        Func<long[], FrameOutcome[]> run = Prepare(decoder, settings, level);
        ErrorCount count = default;
        while (count.Frames < frames && count.Errors <= mostErrors)
        {
            int step = Math.Min(frames - count.Frames, Math.Clamp(count.Frames, 8, 128));
            count = run(Consecutive(count.Frames, step)).Aggregate(count, (sum, outcome) => sum.With(outcome));
        }

        return count;
    }

    public static long[] Consecutive(long first, int count) =>
        [.. Enumerable.Range(0, count).Select(index => first + index)];
}
