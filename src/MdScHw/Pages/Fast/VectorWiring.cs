using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MdScHw.Decoding.Fast;
using static MdScHw.Pages.Fast.SyndromeRings;

namespace MdScHw.Pages.Fast;

/// <summary>The checks of one chain of a replica, for vectors of its bits in the order of the stored columns.</summary>
internal sealed unsafe class VectorWiring
{
    private readonly int _size;

    /// <summary>The degree of every column, or 0 if they differ.</summary>
    private readonly int _commonDegree;

    /// <summary>
    /// For each vector, its first edge and its first bit in the replica. One more first edge ends the list.
    /// </summary>
    private readonly AlignedBuffer<int> _firstEdges,
        _firstBits;

    /// <summary>
    /// For each edge, where the check of the vector's first lane lies, and how far that is from its ring's end.
    /// </summary>
    private readonly AlignedBuffer<int> _offsets,
        _lanesToEnd;
    private readonly AlignedBuffer<uint> _realLanes;

    /// <summary>In a sector alone, each bit has one more check, which counts as one that holds.</summary>
    private readonly int _tieChecks;

    public VectorWiring(PageLayout layout, SyndromeRings syndrome, int chain)
    {
        _size = layout.PieceBits;
        _tieChecks = layout.Sector is null ? 0 : 1;
        List<int> checks = [],
            firstEdges = [],
            firstBits = [];
        List<uint> realLanes = [];
        foreach (int column in layout.Parity.ColumnOrder)
        {
            for (int lane = 0; lane < _size; lane += Lanes)
            {
                firstEdges.Add(checks.Count);
                checks.AddRange(layout.ChecksOf(column, (chain * _size) + lane));
                firstBits.Add((column * layout.Code.ChecksPerLayer) + (chain * _size) + lane);
                realLanes.Add(uint.MaxValue >> Math.Max(0, lane + Lanes - _size));
            }
        }

        _commonDegree =
            checks.Count == firstEdges.Count * layout.Code.MaxColumnDegree ? layout.Code.MaxColumnDegree : 0;
        _firstEdges = new([.. firstEdges, checks.Count]);
        _firstBits = new([.. firstBits]);
        _offsets = new([.. checks.Select(syndrome.Offset)]);
        _lanesToEnd = new([.. checks.Select(check => _size - (check % _size))]);
        _realLanes = new([.. realLanes]);
    }

    /// <summary>For each vector, a bit for each lane that is no padding.</summary>
    public uint* RealLanes => _realLanes.Start;

    /// <summary>Where a vector's first lane lies in its replica.</summary>
    public int FirstBit(int vector) => _firstBits.Start[vector];

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindLevels(byte* rings, int vectors, int topLevel, Vector256<byte>* levels)
    {
        if (_commonDegree == 0 || _commonDegree + _tieChecks != topLevel)
        {
            for (int vector = 0; vector < vectors; vector++)
                levels[vector] = ScaledCount(rings, vector, topLevel);
            return;
        }

        uint* offsets = (uint*)_offsets.Start;
        nint degree = _commonDegree;
        for (Vector256<byte>* end = levels + vectors; levels < end; levels++, offsets += degree)
        {
            // Unrolled, since every test comes out the same each time round.
            Vector256<byte> count = Vector256.Load(rings + offsets[0]);
            if (degree >= 3)
                count += Vector256.Load(rings + offsets[1]) + Vector256.Load(rings + offsets[2]);
            if (degree >= 5)
                count += Vector256.Load(rings + offsets[3]) + Vector256.Load(rings + offsets[4]);
            if (degree >= 7)
                count += Vector256.Load(rings + offsets[5]) + Vector256.Load(rings + offsets[6]);
            if ((degree & 1) == 0)
                count += Vector256.Load(rings + offsets[degree - 1]);
            *levels = count;
        }
    }

    /// <summary>Flips both copies of each check of a lane of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int vector, nint lane, byte* rings)
    {
        int* offsets = _offsets.Start,
            lanesToEnd = _lanesToEnd.Start;
        nint size = _size;
        for (nint edge = _firstEdges.Start[vector], end = _firstEdges.Start[vector + 1]; edge < end; edge++)
        {
            byte* check = rings + offsets[edge] + lane;
            nint toOtherCopy = (2 * size & ((lane - lanesToEnd[edge]) >> 31)) - size;
            check[toOtherCopy] = *check ^= 1;
        }
    }

    /// <summary>The level of a column of any degree: the number of levels whose least count it reaches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<byte> ScaledCount(byte* rings, int vector, int topLevel)
    {
        int first = _firstEdges.Start[vector],
            degree = _firstEdges.Start[vector + 1] - first;
        Vector256<ushort> low = default,
            high = default;
        for (int edge = first; edge < first + degree; edge++)
        {
            Vector256<byte> failed = Vector256.Load(rings + _offsets.Start[edge]);
            low += Vector256.WidenLower(failed);
            high += Vector256.WidenUpper(failed);
        }

        Vector256<ushort> lowLevel = default,
            highLevel = default;
        for (int level = 1; level <= topLevel && degree > 0; level++)
        {
            var needed = Vector256.Create((ushort)(((level * (degree + _tieChecks)) + topLevel - 1) / topLevel));
            lowLevel -= Vector256.GreaterThanOrEqual(low, needed);
            highLevel -= Vector256.GreaterThanOrEqual(high, needed);
        }

        return Vector256.Narrow(lowLevel, highLevel);
    }
}
