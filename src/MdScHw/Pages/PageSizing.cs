using MdScHw.Codes;

namespace MdScHw.Pages;

/// <summary>Fits a format to a code: how many replicas a page has, and how many block columns each stores.</summary>
internal sealed class PageSizing(ParityPlan plan, PageFormat format)
{
    private readonly int _columns = plan.Code.ColumnGroups;

    /// <summary>A sector's share of a block column.</summary>
    private readonly int _columnBits = plan.Code.ChecksPerLayer / format.Sectors;

    private int DataColumns =>
        ((8 * ((format.PayloadBytes / format.Sectors) + Crc32C.Bytes)) + _columnBits - 1) / _columnBits;

    /// <summary>The bytes that hold a sector's bits: whole rows of the interleaver in layout 2.</summary>
    public static long SectorBytes(PageFormat format, long bits)
    {
        int unit = format.Layout == 2 ? Interleaver.RowBytes : 1;
        return (bits + (8 * unit) - 1) / (8 * unit) * unit;
    }

    /// <summary>The stored columns of each replica, parity included.</summary>
    /// <exception cref="BadInputException">The format does not fit. The message gives the nearest that do.</exception>
    public int[] StoredColumns()
    {
        if (format.PayloadBytes is < 1 or > Limits.Length / 8)
            throw new BadInputException($"`payload_bytes` is {format.PayloadBytes}; use 1..{Limits.Length / 8}.");
        if (plan.Solvers[^1].Columns == _columns)
        {
            throw new BadInputException(
                $"every block column of {plan.Code.Name} is needed for parity, so a page has no room for a payload; "
                    + "use a code with more block columns."
            );
        }

        int data = DataColumns;
        int replicas = FewestReplicas(data);
        if (StoredBytes(data, replicas) > format.MostStoredBytes)
            throw DoesNotFit(StoredBytes(data, replicas));

        // Each further replica brings parity of its own, so the longest chain that fits is the strongest.
        int most = plan.Solvers[^1].Columns > 0 ? data : replicas;
        while (replicas < most && StoredBytes(data, replicas + 1) <= format.MostStoredBytes)
            replicas++;
        return Level(data, replicas);
    }

    private long ParityColumns(int replicas) =>
        plan.Solvers.Take(replicas).Sum(solver => solver.Columns)
        + ((long)Math.Max(0, replicas - plan.Solvers.Count) * plan.Solvers[^1].Columns);

    private long StoredBytes(int data, int replicas) =>
        format.Sectors * SectorBytes(format, (data + ParityColumns(replicas)) * _columnBits);

    private int FewestReplicas(int data)
    {
        int replicas = Math.Max(1, data / _columns);
        while (((long)replicas * _columns) - ParityColumns(replicas) < data)
            replicas++;
        return replicas;
    }

    /// <summary>Each data column goes to the replica that stores fewest; of equals, the nearest to an end.</summary>
    private int[] Level(int data, int replicas)
    {
        int[] stored =
        [
            .. Enumerable.Range(0, replicas).Select(replica => plan.SolverFor(replicas - 1 - replica).Columns),
        ];
        var emptiest = new PriorityQueue<int, (int Stored, int FromEnd, int Replica)>();
        for (int replica = 0; replica < replicas; replica++)
            Offer(replica);
        for (int column = 0; column < data; column++)
        {
            int replica = emptiest.Dequeue();
            stored[replica]++;
            Offer(replica);
        }

        return stored;

        void Offer(int replica) =>
            emptiest.Enqueue(replica, (stored[replica], Math.Min(replica, replicas - 1 - replica), replica));
    }

    private BadInputException DoesNotFit(long leastStored)
    {
        int data = DataColumns;
        while (data > 0 && StoredBytes(data, FewestReplicas(data)) > format.MostStoredBytes)
            data--;
        int mostPayload = format.Sectors * ((data * _columnBits / 8) - Crc32C.Bytes);
        return new BadInputException(
            $"a payload of {format.PayloadBytes} bytes with its CRC and parity does not fit in "
                + $"{format.MostStoredBytes}; raise stored_bytes to {leastStored}"
                + (mostPayload > 0 ? $", or lower payload_bytes to {mostPayload}." : ".")
        );
    }
}
