using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Performance;

/// <summary>When drained replicas leave the core, into a sink that never stalls. Times are clocks.</summary>
internal sealed class OutputTiming(CorePlan plan)
{
    private readonly RecentClocks _rowFreed = new(plan.Memories.DrainRows + 1);
    private long _columnLeft = -1,
        _gearboxReady,
        _bitsInFrame;

    /// <summary>When the first beat of the latest frame left.</summary>
    public long FirstBeat { get; private set; }

    /// <summary>When the last status left.</summary>
    public long StatusLeft { get; private set; } = -1;

    public long End => StatusLeft;

    /// <summary>When the drain buffer has room for another replica.</summary>
    public long Room =>
        _rowFreed.Count + plan.Geometry.ColumnsPerBank - plan.Memories.DrainRows - 1 is >= 0 and long row
            ? _rowFreed[row] + 1
            : 1;

    public void Claim(long clock)
    {
        Geometry geometry = plan.Geometry;
        for (int column = 0; column < plan.Code.ColumnGroups; column++)
        {
            long written = clock + (((column / geometry.Banks) + 1) * geometry.Groups) + plan.Pipeline.Subtract + 1;
            long read = Math.Max(written, _columnLeft);
            if ((column + 1) % geometry.Banks == 0 || column + 1 == plan.Code.ColumnGroups)
                _rowFreed.Add(read + 1);
            _columnLeft = Math.Max(Math.Max(read, StatusLeft) + 1, _gearboxReady);
            SendColumn();
        }
    }

    private void SendColumn()
    {
        int width = plan.Ports.BitsPerBeat;
        bool adapted = plan.Ports.OutputGearbox is not null;
        long before = _bitsInFrame / width;
        _bitsInFrame += plan.Geometry.ColumnLanes;
        bool last = _bitsInFrame == plan.Code.Length;
        long beats = (last ? plan.Ports.OutputBeats : _bitsInFrame / width) - before;
        if (before == 0 && beats > 0)
            FirstBeat = _columnLeft + (adapted ? 1 : 0);
        if (adapted)
            _gearboxReady = _columnLeft + beats + (last ? 1 : 0);
        if (last)
        {
            StatusLeft = Math.Max(_columnLeft + plan.CountClocks + 1, _gearboxReady);
            _bitsInFrame = 0;
        }
    }
}
