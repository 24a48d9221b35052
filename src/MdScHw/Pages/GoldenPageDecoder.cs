using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Pages;

/// <summary>
/// The specification of the page decoder: the flip stage, the wired stage if there is one, and the window decoder. Each
/// starts from the original reads. A sector that is read alone lies in a page of zeros, whose tie checks are unknown.
/// </summary>
internal sealed class GoldenPageDecoder(PageScheme scheme) : IPageDecoder
{
    private readonly PageLayout _layout = scheme.Layout,
        _page = scheme.Layout.Page;
    private readonly GoldenFlipper _flipper = new(scheme.Layout.Page.Code, scheme.Settings.Flip, scheme.Layout.Sector);

    /// <summary>In the stream order of the whole page.</summary>
    private byte[] _read = [],
        _word = [];
    private sbyte[] _llrs = [];

    /// <summary>A bit for each sector in which a codeword has been found.</summary>
    private int _found;

    public PagePlace Place { get; set; }

    /// <summary>The most iterations for each run of min-sum on the next page.</summary>
    public int Budget { get; set; } = scheme.Settings.Budget;

    /// <summary>The next page is hopeless if it fails more checks than this; null for the scheme's limits.</summary>
    public int? MostWeight { get; set; }

    /// <summary>For a read that came in misframed: it gets its syndrome weight, and no flag.</summary>
    public bool OnlyWeighs { get; set; }

    /// <summary>Follows each run of min-sum.</summary>
    public IDecoderObserver? Observer { get; set; }

    /// <summary>Receives every bit's state after each sweep of the flip stage.</summary>
    public Action<ReadOnlySpan<byte>>? SweepDone { get; set; }

    /// <summary>Receives the wired stage after each of its sweeps.</summary>
    public Action<GoldenWiredStage>? WiredSweepDone { get; set; }

    public ReadOnlySpan<byte> Word =>
        Enumerable.Range(0, _layout.Code.Length).Select(bit => _word[_layout.BitInPage(bit)]).ToArray();

    private int AllSectors => _layout.SectorNumbers.Sum(sector => 1 << sector);

    public PageStatus Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<sbyte> llrTable, Span<byte> payload)
    {
        int reads = llrTable.Length - 1;
        _read = new byte[_page.Code.Length];
        _llrs = new sbyte[_page.Code.Length];
        var confidences = new Confidence[_page.Code.Length];
        foreach (int bit in Enumerable.Range(0, regions.Length).Where(bit => !_layout.Code.IsPunctured(bit)))
        {
            int inPage = _layout.BitInPage(bit);
            _read[inPage] = (byte)(2 * regions[bit] > reads ? 1 : 0);
            _llrs[inPage] = llrTable[regions[bit]];
            confidences[inPage] = WiredRule.ConfidenceOf(llrTable, regions[bit]);
        }

        // A table of zeros says that the read tells nothing, so the first stages must not trust it either.
        PageStatus status = Correct(confidences, isSoft: reads > 1, isBlank: !llrTable.ContainsAnyExcept((sbyte)0));
        int good = _found & Open(payload);
        if (status.Erased)
            payload.Fill(byte.MaxValue);
        return status with
        {
            Good = good == AllSectors,
            CrcFailed = _found == AllSectors && good != AllSectors,
            BudgetSpent = _found != AllSectors && status.Iterations == Budget,
            GoodSectors = _page.Sectors > 1 ? good : 0,
            CrcFailedSectors = _page.Sectors > 1 ? _found & ~good : 0,
            ZerosToOnes = StoredBits().Count(bit => _read[bit] < (status.Erased ? 1 : _word[bit])),
            OnesToZeros = StoredBits().Count(bit => _read[bit] > _word[bit]),
        };
    }

    private PageStatus Correct(Confidence[] confidences, bool isSoft, bool isBlank)
    {
        (_word, _found) = ([.. _read], 0);
        int[] weights = [.. _layout.SectorNumbers.Select(WeightOf)];
        var status = new PageStatus { SyndromeWeight = weights.Sum() };
        if (OnlyWeighs)
            return status;
        if (StoredBits().Count(bit => _read[bit] == 0) <= scheme.MostErasedZeros)
            return status with { Erased = true };
        if (status.SyndromeWeight > (MostWeight ?? scheme.MostWeight(isSoft)))
            return status with { Hopeless = true };

        bool isCodeword = false;
        if (!isBlank && status.SyndromeWeight <= scheme.MostFlipWeight)
        {
            _flipper.Start(_read);
            isCodeword = status.SyndromeWeight == 0;
            while (!isCodeword && status.Sweeps < scheme.Settings.FlipSweeps)
            {
                _flipper.Sweep(status.Sweeps);
                SweepDone?.Invoke(_flipper.States);
                status = status with { Sweeps = status.Sweeps + 1 };
                isCodeword = _flipper.SyndromeWeight == 0;
            }

            _flipper.Correct(_word);
        }

        if (!isBlank && !isCodeword && scheme.Settings.Wired.IsOn)
        {
            var wired = new GoldenWiredStage(_page.Code, scheme.Settings.Wired, _read, confidences, _layout.Sector);
            while (!isCodeword && wired.Sweeps < scheme.Settings.Wired.Sweeps)
            {
                wired.Sweep();
                WiredSweepDone?.Invoke(wired);
                isCodeword = wired.HasCodeword;
            }

            _word = wired.Word;
            status = status with { WiredSweeps = wired.Sweeps };
        }

        if (isCodeword && Open(new byte[_layout.PayloadBytes]) == AllSectors)
        {
            _found = AllSectors;
            return status;
        }

        _word = [.. _read];
        status = status with { Iterations = MinSum(_layout.Sector) };

        // One ruined sector must not take the others with it.
        if (_found == 0 && _layout.Sectors > 1)
        {
            foreach (int sector in _layout.SectorNumbers)
            {
                if (weights[sector] <= scheme.Alone(sector).MostWeight(isSoft))
                    MinSum(sector);
            }
        }

        return status;
    }

    /// <summary>Decodes a sector alone, or else the page. It keeps any codeword, and returns its iterations.</summary>
    private int MinSum(int? sector)
    {
        ShortenedCode code = sector is null ? _page.Code : _page.Code.WithoutLastRowGroup;
        var minSum = new GoldenDecoder(code, scheme.Decoder) { Observer = Observer, Budget = Budget };
        byte[] word = new byte[code.Length];
        DecodeStatus decoded = minSum.Decode([.. _llrs.Select((llr, bit) => IsRead(bit) ? llr : (sbyte)0)], word);
        if (decoded.Success)
        {
            _word = [.. _word.Select((value, bit) => IsRead(bit) ? word[bit] : value)];
            _found |= sector is int only ? 1 << only : AllSectors;
        }

        return decoded.Iterations;

        bool IsRead(int bit) => sector is null || _page.SectorOf(bit) == sector;
    }

    /// <summary>The checks of its own that a sector's hard read fails.</summary>
    private int WeightOf(int sector) =>
        _page.WeighedChecks.Count(check =>
            _page.SectorOf(check) == sector && _page.Code.Matrix.BitsOf(check).ToArray().Sum(bit => _read[bit]) % 2 == 1
        );

    /// <summary>Takes the payload from the present word, and returns a bit for each sector whose CRC holds.</summary>
    private int Open(Span<byte> payload)
    {
        int holding = 0;
        foreach ((int index, int sector) in _layout.SectorNumbers.Index())
        {
            Span<byte> part = payload.Slice(index * _page.SectorPayloadBytes, _page.SectorPayloadBytes);
            if (SectorMessage.Open(_page, Place, sector, GoldenPageEncoder.MessageOf(_page, _word, sector), part))
                holding |= 1 << sector;
        }

        return holding;
    }

    private IEnumerable<int> StoredBits() =>
        Enumerable.Range(0, _layout.Code.Length).Where(bit => !_layout.Code.IsPunctured(bit)).Select(_layout.BitInPage);
}
