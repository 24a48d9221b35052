using MdScHw.Codes;

namespace MdScHw.Pages;

/// <summary>
/// Where each bit of a page lies. A page is its sectors in turn, and a sector its <em>slices</em>: its chains of each
/// replica in turn. A slice is the first columns of <see cref="ParityPlan.ColumnOrder"/>, parity and then data; the
/// rest are shortened. Stored pages depend on this, so it must never change.
/// </summary>
internal sealed class PageLayout
{
    private readonly PageLayout?[] _alone;

    /// <exception cref="BadInputException">The format does not fit the code.</exception>
    public PageLayout(MdScCode code, PageFormat format)
        : this(code, format, page: null, sector: null) { }

    private PageLayout(MdScCode code, PageFormat format, PageLayout? page, int? sector)
    {
        if (page is null)
        {
            SectorRules.Require(format);
            SectorRules.Require(code, format.Sectors);
        }

        (Format, Page, Sector) = (format, page ?? this, sector);
        _alone = new PageLayout[format.Sectors];
        Parity = page?.Parity ?? ParityPlan.Of(code);
        StoredColumns = page?.StoredColumns ?? new PageSizing(Parity, format).StoredColumns();
        int[] rank = [.. Parity.ColumnOrder.Index().OrderBy(place => place.Item).Select(place => place.Index)];
        Code = new ShortenedCode(code, Replicas, (replica, column) => rank[column] >= StoredColumns[replica]);
        StoredPieces = Pieces(_ => 0);
        DataPieces = Pieces(ParityColumns);
    }

    public PageFormat Format { get; }

    /// <summary>This, or for a sector that is read <see cref="Alone"/> the whole of its page.</summary>
    public PageLayout Page { get; }

    /// <summary>Null for a whole page.</summary>
    public int? Sector { get; }

    /// <summary>The numbers of the sectors that this holds. A format without sectors has just sector 0.</summary>
    public IEnumerable<int> SectorNumbers => Enumerable.Range(Sector ?? 0, Sectors);

    public int Sectors => Sector is null ? Format.Sectors : 1;

    /// <summary>Whether this is layout 2, which also has an address and an <see cref="Interleaver"/>.</summary>
    public bool IsScrambled => Format.Layout == 2;

    /// <summary>The whole page's.</summary>
    public ParityPlan Parity { get; }

    /// <summary>The code whose words the pages are.</summary>
    public ShortenedCode Code { get; }

    public int Replicas => StoredColumns.Count;

    /// <summary>For each replica, the block columns that are not shortened.</summary>
    public IReadOnlyList<int> StoredColumns { get; }

    public int PayloadBytes => Sectors * SectorPayloadBytes;

    public int SectorPayloadBytes => Format.PayloadBytes / Format.Sectors;

    /// <summary>A sector's payload and its CRC.</summary>
    public int MessageBytes => SectorPayloadBytes + Crc32C.Bytes;

    /// <summary>The bytes that cover a sector's data columns.</summary>
    public int SectorDataBytes => ((DataPieces.Length / Sectors * PieceBits) + 7) / 8;

    public int StoredBits => Code.SentLength;

    /// <summary>The size of a page, which may be less than the format allows.</summary>
    public int StoredBytes => Sectors * SectorStoredBytes;

    /// <summary>Zeros fill a sector's last byte, or in layout 2 its last row.</summary>
    public int SectorStoredBytes => (int)PageSizing.SectorBytes(Format, StoredBits / Sectors);

    /// <summary>z. A piece is one chain of one block column.</summary>
    public int PieceBits => Code.BlockSize;

    /// <summary>Where each piece of the page starts in stream order.</summary>
    public int[] StoredPieces { get; }

    /// <summary>Those of them that hold the sectors' messages.</summary>
    public int[] DataPieces { get; }

    /// <summary>The checks that count towards a read's syndrome weight: all but the tie checks.</summary>
    public IEnumerable<int> WeighedChecks =>
        Enumerable.Range(0, Code.Checks).Where(check => Sectors == 1 || !Code.IsInLastRowGroup(check));

    /// <summary>One sector as it is read without the others: a word of <see cref="SectorRules.Alone"/>.</summary>
    /// <exception cref="BadInputException">There is no such sector.</exception>
    public PageLayout Alone(int sector)
    {
        if (sector < 0 || sector >= Format.Sectors)
        {
            throw new BadInputException(
                $"`sector`: '{sector}' cannot be used; this format has "
                    + (Format.Sectors == 1 ? "only sector 0, the whole page." : $"the sectors 0..{Format.Sectors - 1}.")
            );
        }

        return Format.Sectors == 1
            ? this
            : Page._alone[sector] ??= new PageLayout(SectorRules.Alone(Page.Code.Original), Format, Page, sector);
    }

    /// <summary>Where a bit of this word lies in the page's, both in stream order.</summary>
    public int BitInPage(int bit) =>
        Sector is int sector ? (((bit / PieceBits * Format.Sectors) + sector) * PieceBits) + (bit % PieceBits) : bit;

    /// <summary>The sector of one of the page's bits or checks.</summary>
    public int SectorOf(int index) => index / PieceBits % Format.Sectors;

    /// <summary>The syndrome bits of one of a block column's bits in this word.</summary>
    public IEnumerable<int> ChecksOf(int column, int lane) => ParityPlan.ChecksOf(Code.Original, column, lane);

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
            orderby chain % Sectors
            select ColumnStart(replica, place) + (chain * PieceBits),
        ];
}
