using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>The page checker, clock by clock, and which memory ports it takes.</summary>
internal sealed class CheckerTiming(CodecPlan plan, CorePathTiming core)
{
    /// <summary>From a page being taken to its first chunk, and from its closing step to the verdict.</summary>
    private const int StartClocks = 5,
        VerdictClocks = 6;

    private readonly Queue<(long Clock, bool TakesFlips)> _reads = new();
    private long _free;

    public Queue<PageInFlight> Waiting { get; } = new();

    /// <summary>The pages that the wired stage has cleared, which go first.</summary>
    public Queue<PageInFlight> WaitingWorn { get; } = new();

    public bool TakesRead { get; private set; }

    public bool TakesFlips { get; private set; }

    public void Tick(long clock)
    {
        if (clock >= _free)
        {
            if (core.TakeOutcome(clock) is { } decoded)
                Check(decoded, clock);
            else if (WaitingWorn.TryPeek(out PageInFlight? worn) && worn.ReadyAt <= clock)
                Check(WaitingWorn.Dequeue(), clock);
            else if (Waiting.TryPeek(out PageInFlight? next) && next.ReadyAt <= clock)
                Check(Waiting.Dequeue(), clock);
        }

        TakesRead = _reads.TryPeek(out var read) && read.Clock <= clock;
        TakesFlips = TakesRead && _reads.Dequeue().TakesFlips;
    }

    private void Check(PageInFlight page, long clock)
    {
        PageWork work = page.Work;
        int stepClocks = page.HasBeenToCore && work.Decoded ? plan.ChunkColumns : 1;
        long step = clock + StartClocks - 1;
        foreach (int columns in work.Format.Layout.StoredColumns)
        {
            int chunks = work.Format.ChunksOf(columns);
            bool isFlipped = work is { Core: null, Sweeps: > 0, WiredSweeps: 0 };
            for (int chunk = 0; chunk < chunks * plan.Code.Chains; chunk++)
                _reads.Enqueue((step += stepClocks, isFlipped && chunk % chunks == 0));
        }

        long closing = step + stepClocks,
            verdict = closing + VerdictClocks + plan.CountLatency;
        _free = closing - 1 - (2 * stepClocks);
        if (page.HasBeenToCore)
            core.ReleaseResult(closing + 1, verdict);
        if (work.Core is null || page.HasBeenToCore)
            page.FinishedAt = verdict;
        else
            core.Accept(page, verdict + 2);
    }
}
