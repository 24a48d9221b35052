namespace MdScHw.Rtl.Ports;

/// <summary>Clocks from a page's first input beat to its status. Percentiles are by nearest rank.</summary>
/// <param name="P50">The median.</param>
/// <param name="P99">99% of the pages took no longer.</param>
/// <param name="P9999">99.99% took no longer. With fewer than 10,000 pages this is <paramref name="Max"/>.</param>
/// <param name="Max">The slowest page.</param>
public sealed record LatencyPercentiles(long P50, long P99, long P9999, long Max)
{
    /// <summary>The four figures with their names.</summary>
    public override string ToString() => $"median {P50}, 99% {P99}, 99.99% {P9999}, most {Max}";
}
