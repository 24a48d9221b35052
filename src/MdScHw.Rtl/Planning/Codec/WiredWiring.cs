using System.Numerics;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>The edges of one column's lanes.</summary>
/// <param name="Degree">The column's circulants.</param>
/// <param name="Low">Its first edge among the step's.</param>
/// <param name="Checks">The check of each edge, circulant by circulant and then lane by lane.</param>
internal sealed record WiredColumn(int Degree, int Low, IReadOnlyList<int> Checks)
{
    public int Bits => Checks.Count;
}

/// <summary>The edges that end in one ring of z checks.</summary>
/// <param name="Label">Its place, for a comment.</param>
/// <param name="FirstRow">The rows of the rings before it.</param>
/// <param name="Rows">Row n has each check's n-th edge, or -1 where it has fewer. There is at least one row.</param>
internal sealed record WiredRing(string Label, int FirstRow, IReadOnlyList<int[]> Rows)
{
    /// <summary>A bit for each entry of the rows that is an edge.</summary>
    public BigInteger Used =>
        Rows.SelectMany(row => row)
            .Reverse()
            .Aggregate(BigInteger.Zero, (mask, edge) => (2 * mask) + (edge < 0 ? 0 : 1));
}

/// <summary>The fixed wires between the first lanes of chain 0 and its checks, which serve every step.</summary>
internal sealed class WiredWiring
{
    private readonly List<WiredColumn> _columns = [];
    private readonly List<WiredRing> _rings = [];

    public WiredWiring(SliceWiring slice, int size, int lanes)
    {
        foreach (TurnedRing[] rings in slice.ChecksOfPlaces)
        {
            IEnumerable<int> checks =
                from ring in rings.OrderBy(ring => ring.Ring)
                from lane in Enumerable.Range(0, lanes)
                select (ring.Ring * size) + ((lane + ring.Lanes) % size);
            _columns.Add(new WiredColumn(rings.Length, _columns.Sum(column => column.Bits), [.. checks]));
        }

        ILookup<int, int> edgesOfChecks = _columns
            .SelectMany(column => column.Checks)
            .Index()
            .ToLookup(edge => edge.Item, edge => edge.Index);
        foreach ((int index, RingSum ring) in slice.Rings.Index())
        {
            int[][] edges = [.. Enumerable.Range(index * size, size).Select(check => edgesOfChecks[check].ToArray())];
            IEnumerable<int[]> rows = Enumerable
                .Range(0, Math.Max(1, edges.Max(ofCheck => ofCheck.Length)))
                .Select(row => edges.Select(ofCheck => row < ofCheck.Length ? ofCheck[row] : -1).ToArray());
            _rings.Add(new WiredRing(ring.Label, Rows, [.. rows]));
        }
    }

    /// <summary>In the page's order.</summary>
    public IReadOnlyList<WiredColumn> Columns => _columns;

    public IReadOnlyList<WiredRing> Rings => _rings;

    /// <summary>Of all rings.</summary>
    public int Rows => _rings.Sum(ring => ring.Rows.Count);
}
