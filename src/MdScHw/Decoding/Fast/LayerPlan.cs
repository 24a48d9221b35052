using MdScHw.Codes;

namespace MdScHw.Decoding.Fast;

/// <summary>
/// A code as tables for the vector decoder, in bytes. A layer leaves each block in the order of its own checks, so
/// that an edge costs one move, from the order of the column's previous row group, and none back. Between
/// iterations every block is at rest, in the order of its column's last row group.
/// </summary>
internal sealed unsafe class LayerPlan
{
    private readonly MdScCode _code;
    private readonly int _laneBytes;
    private readonly AlignedBuffer<Edge> _edges;
    private readonly AlignedBuffer<byte> _permutes;

    /// <summary>Row by row, and in a row by rising replica. An index into this list names an edge of a position.</summary>
    private readonly (int Row, int Column)[] _circulants;

    public LayerPlan(MdScCode code, BlockLayout layout, int laneBytes, VectorWidth widest)
    {
        (_code, Layout, _laneBytes) = (code, layout, laneBytes);
        _circulants = [.. code.Circulants().OrderBy(c => c.Row).ThenByDescending(c => code.Partition(c.Row, c.Column))];
        int blockBytes = layout.Elements.Count * laneBytes;
        ReplicaBytes = code.ColumnGroups * blockBytes;
        var movesOfColumn = code.Circulants().ToLookup(c => c.Column, c => (c.Row, Move: Move(c)));
        (int, int)[] rests = [.. Enumerable.Range(0, code.ColumnGroups).Select(column => movesOfColumn[column].LastOrDefault().Move)];

        // The permutes that every iteration needs come first, to share cache lines with no others.
        byte[] permutes = new byte[layout.IsPermuted ? 2 * _circulants.Length * blockBytes : 0];
        var edges = new Edge[layout.Chunks.Count * _circulants.Length];
        foreach ((int index, (int row, int column)) in _circulants.Index())
        {
            (int, int) previous = movesOfColumn[column].Where(other => other.Row < row).Select(other => other.Move).LastOrDefault(rests[column]);
            int block = (column * blockBytes) - (code.Partition(row, column) * ReplicaBytes);
            foreach ((int chunk, int place) in layout.Chunks.Index())
            {
                edges[(chunk * _circulants.Length) + index] =
                    new Edge(block + (place * laneBytes), Source(previous, index), Source(rests[column], _circulants.Length + index));

                int Source((int Chains, int Steps) order, int permute)
                {
                    (int chains, int steps) = Move((row, column));
                    (int, int) move = (chains - order.Chains, steps - order.Steps);
                    if (!layout.IsPermuted) return block + (layout.Place(layout.Moved(layout.Elements[place], move)) * laneBytes);
                    for (int lane = 0; lane < layout.RingLength; lane++) permutes[(permute * blockBytes) + lane] = (byte)layout.Moved(lane, move);
                    return permute * blockBytes;
                }
            }
        }

        (_edges, _permutes) = (new(edges), new(permutes));
        (FromStream, ToStream) = StreamPermutations(rests, widest);
    }

    /// <summary>One circulant for one vector of checks. Offsets are from the replica with the position's number.</summary>
    /// <param name="Target">Where its posteriors are written.</param>
    /// <param name="Source">Where they are read in an iteration; if permuted, the offset of the permute instead.</param>
    /// <param name="SourceAtRest">The same for a block at rest.</param>
    public readonly record struct Edge(int Target, int Source, int SourceAtRest);

    public BlockLayout Layout { get; }

    public int ReplicaBytes { get; }

    /// <summary>The number of circulants.</summary>
    public int EdgesPerChunk => _circulants.Length;

    /// <summary>Chunk by chunk.</summary>
    public Edge* Edges => _edges.Start;

    public byte* Permutes => _permutes.Start;

    /// <summary>Takes a replica of bytes in stream order to the top bytes of its lanes at rest.</summary>
    public BytePermutation FromStream { get; }

    public BytePermutation ToStream { get; }

    public int Replica(int position, int edge) => position - _code.Partition(_circulants[edge].Row, _circulants[edge].Column);

    /// <summary>For each row and each count 0..m+1, the first edge beyond that many of the m+1 replicas that a position reaches.</summary>
    public int[] FirstEdges()
    {
        int[] first = new int[_code.RowGroups * (_code.Memory + 2)];
        for (int index = 0, edge = 0; index < first.Length; index++)
        {
            (int row, int skipped) = Math.DivRem(index, _code.Memory + 2);
            while (edge < _circulants.Length && _circulants[edge].Row == row && Replica(_code.Memory, edge) < skipped) edge++;
            first[index] = edge;
        }

        return first;
    }

    /// <summary>The check at element e of a layer meets the bit at e moved by this.</summary>
    private (int Chains, int Steps) Move((int Row, int Column) circulant) =>
        (-_code.Relocation(circulant.Row, circulant.Column), _code.RightShift(circulant.Row, circulant.Column));

    private (BytePermutation From, BytePermutation To) StreamPermutations((int, int)[] rests, VectorWidth widest)
    {
        int[] from = [.. Enumerable.Repeat(-1, ReplicaBytes)], to = new int[_code.ReplicaLength];
        for (int column = 0; column < _code.ColumnGroups; column++)
        {
            foreach ((int place, int element) in Layout.Elements.Index().Where(pair => pair.Item >= 0))
            {
                int bit = (column * _code.ChecksPerLayer) + Layout.Moved(element, rests[column]);
                int topByte = (((column * Layout.Elements.Count) + place + 1) * _laneBytes) - 1;
                from[topByte] = bit;
                if (place == Layout.Place(element)) to[bit] = topByte;
            }
        }

        return (new BytePermutation(from, widest), new BytePermutation(to, widest));
    }
}
