using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>
/// Predicts the page decoder's timing from the work that each page takes, with pages back to back and no port stalled.
/// The stages share slots and memory ports, so they are stepped together, clock by clock.
/// </summary>
internal sealed class DecoderCycleModel
{
    /// <summary>
    /// From a first beat to the intake; from its last step to the flip stage; from the outlet to the port.
    /// </summary>
    private const int ToIntake = 2,
        ToFlipStage = 9,
        ToPort = 3;

    /// <summary>From a page's last beat until its status shows, and its slot is free.</summary>
    private const int ToStatus = 2;

    /// <summary>The beats that the framer's queue holds.</summary>
    private const int QueuedBeats = 5;

    private readonly CodecPlan _plan;
    private readonly CorePathTiming _core;
    private readonly CheckerTiming _checker;
    private readonly WiredTiming _wired;
    private readonly FlipTiming _flip;
    private readonly List<PageInFlight> _slots = [];
    private readonly LatencyCounts _toStatus = new();
    private readonly Queue<long> _freeSlots;
    private long _intakeFree = ToIntake,
        _nextFirstBeat,
        _outletFree,
        _end,
        _latencies,
        _firstLatency,
        _pages;

    private DecoderCycleModel(CodecPlan plan)
    {
        _plan = plan;
        _core = new CorePathTiming(plan);
        _checker = new CheckerTiming(plan, _core);
        _wired = new WiredTiming(plan, _checker.WaitingWorn, _core);
        _flip = new FlipTiming(plan, _checker.Waiting, _wired.Waiting);
        _freeSlots = new(Enumerable.Repeat(0L, plan.Slots));
    }

    /// <param name="plan">The codec.</param>
    /// <param name="pages">At least one. They are drawn one at a time.</param>
    public static Timing Predict(CodecPlan plan, IEnumerable<PageWork> pages)
    {
        var model = new DecoderCycleModel(plan);
        using IEnumerator<PageWork> source = pages.GetEnumerator();
        bool more = source.MoveNext();
        for (long clock = 0; more || model._slots.Count > 0; clock++)
        {
            if (more && model.TryTake(source.Current, clock))
                more = source.MoveNext();
            model._wired.Tick(clock);
            model._checker.Tick(clock);
            model._flip.Tick(clock, model._checker.TakesFlips);
            model._core.Tick(clock, model._checker.TakesRead || model._wired.TakesRead);
            model.Send(clock);
        }

        return new Timing(
            (model._end + 1.0) / model._pages,
            (double)model._latencies / model._pages,
            model._firstLatency
        )
        {
            LatencyPercentiles = model._toStatus.Percentiles(),
        };
    }

    private bool TryTake(PageWork work, long clock)
    {
        if (clock < _intakeFree || !_freeSlots.TryPeek(out long free) || free > clock)
            return false;
        _freeSlots.Dequeue();

        // Each plane has its chunks, the empty rounds, a closing step and a clock to load.
        FormatPlan format = work.Format;
        long offered = _intakeFree - ToIntake;
        int emptySteps = (format.Rounds - format.Replicas) * _plan.Code.Chains;
        _intakeFree = clock + (work.Planes * (format.Chunks + emptySteps + 2));
        var page = new PageInFlight(work)
        {
            Offered = offered,
            FirstBeat = _nextFirstBeat,
            ReadyAt = _intakeFree + ToFlipStage + _plan.CountLatency,
        };
        int queuedChunks = QueuedBeats * format.Chunks / format.Beats(format.StoredBytes);
        _nextFirstBeat = Math.Max(_nextFirstBeat + 1, _intakeFree + ToIntake - emptySteps - queuedChunks);
        _slots.Add(page);
        _flip.Waiting.Enqueue(page);
        return true;
    }

    private void Send(long clock)
    {
        if (clock < _outletFree || NextToLeave(clock) is not { } page)
            return;
        _slots.Remove(page);
        int beats = page.Work.Format.Beats(page.Work.Format.PayloadBytes);
        _outletFree = clock + beats + 1;
        _end = clock + ToPort + beats - 1 + ToStatus;
        _freeSlots.Enqueue(_end);
        _latencies += clock + ToPort - page.Offered;
        _toStatus.Add(_end - page.FirstBeat);
        _pages++;
        if (page.Offered == 0)
            _firstLatency = clock + ToPort;
    }

    /// <summary>Out of order, the choice takes a clock, and a page waits for the older ones with its id.</summary>
    private PageInFlight? NextToLeave(long clock)
    {
        if (!_plan.OutOfOrder)
            return _slots is [var oldest, ..] && oldest.FinishedAt <= clock ? oldest : null;
        foreach (PageInFlight page in _slots)
        {
            if (page.FinishedAt < clock && page == OldestWithId(page.Work.Id))
                return page;
        }

        return null;
    }

    private PageInFlight OldestWithId(int id) => _slots.First(page => page.Work.Id == id);
}
