namespace MdScHw.Rtl.Ports;

/// <summary>Counts how often each latency occurs, so that a long run takes little memory.</summary>
internal sealed class LatencyCounts
{
    private readonly SortedDictionary<long, long> _counts = [];
    private long _total;

    public void Add(long clocks)
    {
        _counts[clocks] = _counts.GetValueOrDefault(clocks) + 1;
        _total++;
    }

    /// <summary>Null if nothing was counted.</summary>
    public LatencyPercentiles? Percentiles() => _total == 0 ? null : new(At(5000), At(9900), At(9999), At(10_000));

    /// <summary>The least latency that at least so many in 10,000 do not exceed.</summary>
    private long At(int share)
    {
        long seen = 0;
        return _counts.First(count => 10_000 * (seen += count.Value) >= share * _total).Key;
    }
}
