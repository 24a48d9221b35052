using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>The feeder, the window core and the collector, which work on up to three pages at once.</summary>
internal sealed class CorePathTiming(CodecPlan plan)
{
    /// <summary>From a column's last piece to the load buffer, and the columns that the feeder itself holds.</summary>
    private const int FeedClocks = 7,
        FeederColumns = 4;

    private readonly Geometry _geometry = plan.Core.Geometry;
    private readonly WindowClock _core = new(plan.Core);
    private readonly List<PageInFlight> _waiting = [];
    private readonly Queue<PageInFlight> _toFeed = new(),
        _toDecode = new(),
        _toCollect = new();

    /// <summary>
    /// When each replica is whole in the load buffer, and from when each drained one can be collected.
    /// </summary>
    private readonly Queue<long> _fed = new(),
        _drained = new();

    /// <summary>When the core begins to read each claimed replica. That frees rows faster than they are fed.</summary>
    private readonly Queue<long> _freed = new();
    private long _piecesOfPage,
        _piecesHeld,
        _windowDone = -1,
        _collectorFree,
        _outcomeTaken,
        _admitsFrom;
    private int _window,
        _loaded,
        _collected;
    private bool _holdsResult,
        _holdsOutcome,
        _givenUp;
    private PageInFlight? _whole;

    private int ReplicaPieces => plan.Code.ColumnGroups * plan.Code.Chains;

    public void Accept(PageInFlight page, long clock)
    {
        page.ReadyAt = clock;
        _waiting.Add(page);
    }

    /// <summary>The page whose word is whole, if there is one.</summary>
    public PageInFlight? TakeOutcome(long clock)
    {
        if (_whole is not { } page || clock < _collectorFree)
            return null;
        _whole = null;
        _holdsOutcome = false;
        _outcomeTaken = clock;
        page.HasBeenToCore = true;
        return page;
    }

    /// <param name="clock">When the checker has read the word.</param>
    /// <param name="verdict">When it has finished with the page.</param>
    public void ReleaseResult(long clock, long verdict)
    {
        _admitsFrom = verdict + 1;
        _holdsResult = false;
        _collectorFree = clock;
    }

    public void Tick(long clock, bool portTaken)
    {
        if (_waiting.Count > 0 && (!plan.SchedulesByAge || clock >= _admitsFrom))
            Admit(clock);
        if (!portTaken)
            Feed(clock);
        if (clock >= _core.Free && _toDecode.TryPeek(out PageInFlight? page))
            Decode(page.Work, clock);
        if (!_holdsResult && clock >= _collectorFree && _drained.TryPeek(out long ready) && ready <= clock)
            Collect(clock);
    }

    private void Admit(long clock)
    {
        if (_waiting.Where(page => page.ReadyAt <= clock).MinBy(page => page.Offered) is not { } oldest)
            return;
        _waiting.Remove(oldest);
        oldest.ReadyAt = clock;
        _admitsFrom = long.MaxValue;
        _toFeed.Enqueue(oldest);
        _toDecode.Enqueue(oldest);
        _toCollect.Enqueue(oldest);
    }

    private void Feed(long clock)
    {
        for (; _freed.TryPeek(out long freed) && freed <= clock; _freed.Dequeue())
            _piecesHeld -= ReplicaPieces;
        long room =
            (((long)plan.Core.Memories.LoadRows * plan.Code.ColumnGroups / _geometry.ColumnsPerBank) + FeederColumns)
            * plan.Code.Chains;
        if (!_toFeed.TryPeek(out PageInFlight? page) || page.ReadyAt >= clock || _piecesHeld >= room)
            return;
        _piecesHeld++;
        if (++_piecesOfPage % ReplicaPieces == 0)
            _fed.Enqueue(clock + FeedClocks);
        if (_piecesOfPage < page.Work.Format.Replicas * ReplicaPieces)
            return;
        _toFeed.Dequeue();
        _piecesOfPage = 0;
    }

    private void Decode(PageWork work, long clock)
    {
        int replicas = work.Format.Replicas;
        bool canLoad = _fed.TryPeek(out long fed) && fed <= clock;
        if (_loaded < Math.Min(_geometry.WindowReplicas, replicas - _window))
        {
            if (canLoad)
                Transfer(clock, load: true);
            return;
        }

        if (_windowDone < 0)
        {
            // A page that fails is given up in the window of its last iteration, or soon after.
            _windowDone = _givenUp ? _core.AfterPipeline(clock) : _core.RunWindow(work.Core!, _window, replicas, clock);
            _givenUp |= !work.Decoded && _window >= work.Core!.Iterations[^1].Window;
        }

        bool isLast = _window == replicas - 1;
        long rowsLeaving = _holdsResult ? 0 : Math.Max(0, _collectorFree - clock) / _geometry.Banks;
        bool hasRoom =
            ((_drained.Count + 1) * _geometry.ColumnsPerBank) + Math.Min(rowsLeaving, _geometry.ColumnsPerBank)
            <= plan.Core.Memories.DrainRows;
        if (clock < _windowDone || !hasRoom || (isLast && (_holdsOutcome || clock < _outcomeTaken + 2)))
            return;
        Transfer(clock, canLoad);
        _drained.Enqueue(clock + plan.Core.Pipeline.Subtract + _geometry.Groups + 3);
        _loaded--;
        _windowDone = -1;
        _window = isLast ? 0 : _window + 1;
        if (!isLast)
            return;
        _toDecode.Dequeue();
        _holdsOutcome = true;
        _givenUp = false;
    }

    private void Transfer(long clock, bool load)
    {
        _core.Transfer(clock, load);
        if (!load)
            return;
        _fed.Dequeue();
        _freed.Enqueue(clock + plan.Core.Pipeline.Add + _geometry.Groups + 1);
        _loaded++;
    }

    private void Collect(long clock)
    {
        _drained.Dequeue();
        _collectorFree = clock + Math.Max(plan.Code.ColumnGroups, _geometry.ReplicaWords);
        if (++_collected < _toCollect.Peek().Work.Format.Replicas)
            return;
        _whole = _toCollect.Dequeue();
        _holdsResult = true;
        _collected = 0;
    }
}
