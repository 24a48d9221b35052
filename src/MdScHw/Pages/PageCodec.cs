using MdScHw.Channels;
using MdScHw.Pages.Fast;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>
/// Turns payloads into the pages of one format, and reads of those pages back into payloads, exactly as the generated
/// hardware does. A code file makes one, and <see cref="PageImage"/> runs it over streams. One instance serves one
/// thread.
/// </summary>
public sealed class PageCodec
{
    private readonly PageScheme _scheme;
    private readonly Func<int, IReadOnlyList<sbyte>> _chooseTable;
    private readonly Dictionary<int, sbyte[]> _tableOfReads = [];
    private readonly PieceCopier _stored;
    private readonly byte[] _bits,
        _regions;
    private FastPageEncoder? _encoder;
    private FastPageDecoder? _decoder;

    /// <param name="scheme">The format and its settings.</param>
    /// <param name="chooseTable">Gives the LLR table for a number of reads.</param>
    internal PageCodec(PageScheme scheme, Func<int, IReadOnlyList<sbyte>> chooseTable)
    {
        _scheme = scheme;
        _chooseTable = chooseTable;
        _stored = PieceCopier.Stored(scheme.Layout);
        _bits = new byte[scheme.Layout.Code.Length];
        _regions = new byte[scheme.Layout.Code.Length];
    }

    /// <summary>The size of a payload.</summary>
    public int PayloadBytes => _scheme.Layout.PayloadBytes;

    /// <summary>The size of a page: its payload, 4 bytes of CRC a sector, and <see cref="ParityBytes"/>.</summary>
    public int StoredBytes => _scheme.Layout.StoredBytes;

    /// <summary>The parity, with the zeros that fill the last block column and the last byte.</summary>
    public int ParityBytes => StoredBytes - (Sectors * _scheme.Layout.MessageBytes);

    /// <summary>What a page leaves unused of its format's <see cref="PageFormat.MostStoredBytes"/>.</summary>
    public int SpareBytes => Layout.Format.MostStoredBytes - Layout.Page.StoredBytes;

    /// <summary>The equal parts of the payload and of the page. <see cref="ForSector"/> decodes one alone.</summary>
    public int Sectors => Layout.Sectors;

    /// <summary>
    /// Where the next page lies, which pages of layout 2 depend on. <see cref="PageImage"/> moves it on after each.
    /// </summary>
    public PagePlace Place { get; set; }

    /// <summary>For an image whose pages all have one place, as the failures of a simulation do.</summary>
    internal bool KeepsPlace { get; init; }

    /// <summary>The most min-sum iterations for a page, over all its windows.</summary>
    public int Budget => _scheme.Settings.Budget;

    internal PageLayout Layout => _scheme.Layout;

    /// <summary>The LLR of a cell that 0, 1, 2 and so on of the reads give as 1.</summary>
    /// <param name="reads">The number of reads, 1..15.</param>
    /// <exception cref="BadInputException">That number is out of range, or the code file's table is unfit.</exception>
    public IReadOnlyList<int> LlrTable(int reads) => [.. TableFor(reads).Select(llr => (int)llr)];

    /// <summary>A new codec with another <see cref="Budget"/>, 1..65,535.</summary>
    /// <exception cref="BadInputException">The budget is out of range.</exception>
    public PageCodec WithBudget(int budget)
    {
        CodecSettings settings = _scheme.Settings.With(new() { ["budget"] = new Setting($"{budget}", "`budget`") });
        return new(new PageScheme(_scheme.Layout, _scheme.Decoder, settings), _chooseTable) { Place = Place };
    }

    /// <summary>A new codec with another <see cref="LlrTable"/> for one number of reads.</summary>
    /// <param name="table">One LLR more than there are reads, the surest 0 first, such as 12, 3, -3, -12.</param>
    /// <exception cref="BadInputException">There are not 2 to 16, or they do not fit the decoder's LLRs.</exception>
    public PageCodec WithLlrTable(IReadOnlyList<int> table)
    {
        int reads = table.Count - 1;
        if (reads is < 1 or > ChannelSettings.MostReads)
            throw new BadInputException($"`llr_table` cannot be used; give 2 to {ChannelSettings.MostReads + 1} LLRs.");
        ChannelSettings channel =
            reads == 1 ? new() { Kind = ChannelKind.Hard } : new() { Kind = ChannelKind.Soft, Reads = reads };
        (channel with { LlrTable = table }).Validated(Layout.Page.Code.Original, _scheme.Decoder);
        sbyte[] llrs = [.. table.Select(llr => (sbyte)llr)];
        return new(_scheme, count => count == reads ? llrs : _chooseTable(count)) { Place = Place };
    }

    /// <summary>
    /// A new codec that decodes one sector from its own bytes, and has that sector's sizes. Its <see cref="Place"/> is
    /// still the page's. It cannot encode, since a sector's parity depends on the whole page.
    /// </summary>
    /// <exception cref="BadInputException">There is no such sector.</exception>
    public PageCodec ForSector(int sector) => new(_scheme.Alone(sector), _chooseTable) { Place = Place };

    /// <summary>Makes a page of <see cref="StoredBytes"/> from a payload of <see cref="PayloadBytes"/>.</summary>
    public void Encode(ReadOnlySpan<byte> payload, Span<byte> page)
    {
        if (Layout.Sector is not null)
            throw new InvalidOperationException("A sector cannot be encoded alone; use the codec of the whole page.");
        if (page.Length != StoredBytes)
        {
            throw new ArgumentOutOfRangeException(
                nameof(page),
                $"A page has {StoredBytes} bytes, not {page.Length}.{SizeHint(page.Length)}"
            );
        }

        (_encoder ??= new FastPageEncoder(_scheme.Layout)).Encode(payload, page, Place);
    }

    /// <summary>Recovers a payload.</summary>
    /// <param name="reads">
    /// One read of a page, or up to 15 at different voltages one after another, in any order.
    /// </param>
    /// <param name="payload">Receives <see cref="PayloadBytes"/>, whatever the status.</param>
    public PageStatus Decode(ReadOnlySpan<byte> reads, Span<byte> payload)
    {
        (int count, int rest) = Math.DivRem(reads.Length, StoredBytes);
        if (rest != 0 || count is < 1 or > ChannelSettings.MostReads)
        {
            throw new ArgumentException(
                $"{reads.Length} bytes are not 1 to {ChannelSettings.MostReads} reads of {StoredBytes}."
                    + SizeHint(reads.Length),
                nameof(reads)
            );
        }

        return Decode(reads, count, StoredBytes, payload);
    }

    /// <summary>The same from reads of the whole page, of which a sector's codec looks only at its own bytes.</summary>
    internal PageStatus DecodeFromPages(ReadOnlySpan<byte> reads, Span<byte> payload) =>
        Decode(
            reads[((Layout.Sector ?? 0) * StoredBytes)..],
            reads.Length / Layout.Page.StoredBytes,
            Layout.Page.StoredBytes,
            payload
        );

    internal void MoveToNextPage()
    {
        if (!KeepsPlace)
            Place = new(Place.Address + (ulong)Layout.Format.Sectors, Place.FlashPage + 1);
    }

    private PageStatus Decode(ReadOnlySpan<byte> reads, int count, int spacing, Span<byte> payload)
    {
        _stored.Unpack(reads, _regions);
        for (int read = 1; read < count; read++)
        {
            _stored.Unpack(reads[(read * spacing)..], _bits);
            ByteVectors.Add(_regions, _bits);
        }

        _decoder ??= new FastPageDecoder(_scheme);
        _decoder.Place = Place;
        return _decoder.Decode(_regions, TableFor(count), payload);
    }

    private sbyte[] TableFor(int reads)
    {
        if (reads is < 1 or > ChannelSettings.MostReads)
            throw new BadInputException($"{reads} reads cannot be used; give 1..{ChannelSettings.MostReads}.");
        if (!_tableOfReads.TryGetValue(reads, out sbyte[]? table))
            _tableOfReads[reads] = table = [.. _chooseTable(reads)];
        return table;
    }

    private string SizeHint(int bytes) =>
        Layout.IsSizedByFormat(bytes)
            ? $" {Layout.Format.MostStoredBytes} is only the most that the format allows; size pages by "
                + $"{nameof(PageCodec)}.{nameof(StoredBytes)}."
            : "";
}
