using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Pages;

/// <summary>
/// The specification of the page decoder: the flip stage, the wired stage if there is one, and the window decoder. Each
/// starts from the original reads.
/// </summary>
internal sealed class GoldenPageDecoder(PageScheme scheme) : IPageDecoder
{
    private readonly PageLayout _layout = scheme.Layout;
    private readonly ShortenedCode _code = scheme.Layout.Code;
    private readonly GoldenFlipper _flipper = new(scheme.Layout.Code, scheme.Settings.Flip);
    private byte[] _word = [];

    /// <summary>The most min-sum iterations for the next page.</summary>
    public int Budget { get; set; } = scheme.Settings.Budget;

    /// <summary>The next page is hopeless if it fails more checks than this; null for the scheme's limits.</summary>
    public int? MostWeight { get; set; }

    /// <summary>Follows the min-sum decoder.</summary>
    public IDecoderObserver? Observer { get; set; }

    /// <summary>Receives every bit's state after each sweep of the flip stage.</summary>
    public Action<ReadOnlySpan<byte>>? SweepDone { get; set; }

    /// <summary>Receives the wired stage after each of its sweeps.</summary>
    public Action<GoldenWiredStage>? WiredSweepDone { get; set; }

    public ReadOnlySpan<byte> Word => _word;

    public PageStatus Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<sbyte> llrTable, Span<byte> payload)
    {
        int reads = llrTable.Length - 1;
        byte[] read = new byte[_code.Length];
        sbyte[] llrs = new sbyte[_code.Length];
        var confidences = new Confidence[_code.Length];
        foreach (int bit in StoredBits())
        {
            read[bit] = (byte)(2 * regions[bit] > reads ? 1 : 0);
            llrs[bit] = llrTable[regions[bit]];
            confidences[bit] = WiredRule.ConfidenceOf(llrTable, regions[bit]);
        }

        // A table of zeros says that the read tells nothing, so the first stages must not trust it either.
        PageStatus status = Correct(
            read,
            llrs,
            confidences,
            isSoft: reads > 1,
            isBlank: !llrTable.ContainsAnyExcept((sbyte)0)
        );
        Message().AsSpan(0, _layout.PayloadBytes).CopyTo(payload);
        if (status.Erased)
            payload.Fill(byte.MaxValue);
        return status with
        {
            ZerosToOnes = StoredBits().Count(bit => read[bit] < (status.Erased ? 1 : _word[bit])),
            OnesToZeros = StoredBits().Count(bit => read[bit] > _word[bit]),
        };
    }

    private PageStatus Correct(byte[] read, sbyte[] llrs, Confidence[] confidences, bool isSoft, bool isBlank)
    {
        _word = [.. read];
        _flipper.Start(read);
        var status = new PageStatus { SyndromeWeight = _flipper.SyndromeWeight };
        if (StoredBits().Count(bit => read[bit] == 0) <= scheme.MostErasedZeros)
            return status with { Erased = true };
        if (status.SyndromeWeight > (MostWeight ?? (isSoft ? scheme.MostSoftWeight : scheme.MostHardWeight)))
            return status with { Hopeless = true };

        bool isCodeword = false;
        if (!isBlank && status.SyndromeWeight <= scheme.MostFlipWeight)
        {
            while (_flipper.SyndromeWeight > 0 && status.Sweeps < scheme.Settings.FlipSweeps)
            {
                _flipper.Sweep(status.Sweeps);
                SweepDone?.Invoke(_flipper.States);
                status = status with { Sweeps = status.Sweeps + 1 };
            }

            _flipper.Correct(_word);
            isCodeword = _flipper.SyndromeWeight == 0;
        }

        if (!isBlank && !isCodeword && scheme.Settings.Wired.IsOn)
        {
            var wired = new GoldenWiredStage(_code, scheme.Settings.Wired, read, confidences);
            while (!isCodeword && wired.Sweeps < scheme.Settings.Wired.Sweeps)
            {
                wired.Sweep();
                WiredSweepDone?.Invoke(wired);
                isCodeword = wired.HasCodeword;
            }

            _word = wired.Word;
            status = status with { WiredSweeps = wired.Sweeps };
        }

        if (isCodeword && Crc32C.Holds(Message()))
            return status with { Good = true };

        var minSum = new GoldenDecoder(_code, scheme.Decoder) { Observer = Observer, Budget = Budget };
        DecodeStatus decoded = minSum.Decode(llrs, _word);
        status = status with { Iterations = decoded.Iterations };
        if (decoded.Success)
            return Crc32C.Holds(Message()) ? status with { Good = true } : status with { CrcFailed = true };
        _word = read;
        return status with { BudgetSpent = decoded.Iterations == Budget };
    }

    private IEnumerable<int> StoredBits() => Enumerable.Range(0, _code.Length).Where(bit => !_code.IsPunctured(bit));

    private byte[] Message() => GoldenPageEncoder.Gather(_layout, _layout.DataPieces, _word, _layout.MessageBytes);
}
