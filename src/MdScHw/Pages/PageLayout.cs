using MdScHw.Codes;

namespace MdScHw.Pages;

/// <summary>
/// Where each bit of a page lies. A page is its replicas in turn, a replica its chains in turn, and each such
/// <em>slice</em> the first columns of <see cref="ParityPlan.ColumnOrder"/>: parity, then data. The rest are shortened.
/// Stored pages depend on this, so it must never change.
/// </summary>
internal sealed class PageLayout
{
    /// <exception cref="BadInputException">The format does not fit the code.</exception>
    public PageLayout(MdScCode code, PageFormat format)
    {
        Format = format;
        Parity = ParityPlan.Of(code);
        StoredColumns = new PageSizing(Parity).StoredColumns(format);
        int[] rank = [.. Parity.ColumnOrder.Index().OrderBy(place => place.Item).Select(place => place.Index)];
        Code = new ShortenedCode(code, Replicas, (replica, column) => rank[column] >= StoredColumns[replica]);
        StoredPieces = Pieces(_ => 0);
        DataPieces = Pieces(ParityColumns);
    }

    public PageFormat Format { get; }

    public ParityPlan Parity { get; }

    /// <summary>The code whose words the pages are.</summary>
    public ShortenedCode Code { get; }

    public int Replicas => StoredColumns.Count;

    /// <summary>For each replica, the block columns that are not shortened.</summary>
    public IReadOnlyList<int> StoredColumns { get; }

    public int PayloadBytes => Format.PayloadBytes;

    /// <summary>The payload and its CRC.</summary>
    public int MessageBytes => PayloadBytes + Crc32C.Bytes;

    public int StoredBits => Code.SentLength;

    /// <summary>The size of a page, which may be less than the format allows. Zeros fill its last byte.</summary>
    public int StoredBytes => (StoredBits + 7) / 8;

    /// <summary>z. A piece is one chain of one block column.</summary>
    public int PieceBits => Code.BlockSize;

    /// <summary>Where each piece of the page starts in stream order.</summary>
    public int[] StoredPieces { get; }

    /// <summary>Those of them that hold the message, and after it zeros.</summary>
    public int[] DataPieces { get; }

    /// <summary>Whether a length that is not whole pages comes of taking the format's limit for their size.</summary>
    public bool IsSizedByFormat(long bytes) => bytes % StoredBytes != 0 && bytes % Format.MostStoredBytes == 0;

    public ParitySolver SolverOf(int replica) => Parity.SolverFor(Replicas - 1 - replica);

    public int ParityColumns(int replica) => SolverOf(replica).Columns;

    /// <summary>Where, in stream order, the column with this place in the column order starts.</summary>
    public int ColumnStart(int replica, int place) =>
        (replica * Code.ReplicaLength) + (Parity.ColumnOrder[place] * Code.ChecksPerLayer);

    private int[] Pieces(Func<int, int> firstPlace) =>
        [
            .. from replica in Enumerable.Range(0, Replicas)
            from chain in Enumerable.Range(0, Code.Original.Chains)
            from place in Enumerable.Range(firstPlace(replica), StoredColumns[replica] - firstPlace(replica))
            select ColumnStart(replica, place) + (chain * PieceBits),
        ];
}
