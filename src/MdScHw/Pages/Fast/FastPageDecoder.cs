using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;

namespace MdScHw.Pages.Fast;

/// <summary>Gives the payload and the status of <see cref="GoldenPageDecoder"/>.</summary>
internal sealed class FastPageDecoder : IPageDecoder
{
    private const int Line = 64;

    private readonly PageScheme _scheme;
    private readonly IFlipper _flipper;
    private readonly IWiredStage? _wired;
    private readonly IFrameDecoder _minSum;
    private readonly PayloadCopier _data;

    /// <summary>Null unless this decodes whole pages of several sectors.</summary>
    private readonly FastSectors? _sectors;
    private readonly int _length,
        _allSectors;

    /// <summary>In stream order and padded to whole vectors. The first is all ones where a bit is stored.</summary>
    private readonly byte[] _isStored,
        _regions,
        _read,
        _word,
        _abandoned,
        _llrs;

    /// <param name="scheme">The format and its settings.</param>
    /// <param name="width">For tests: the vectors to use.</param>
    public FastPageDecoder(PageScheme scheme, VectorWidth? width = null)
    {
        PageLayout layout = scheme.Layout;
        _scheme = scheme;
        _flipper = IFlipper.For(layout, scheme.Settings.Flip, width);
        _wired = scheme.Settings.Wired.IsOn ? IWiredStage.For(layout, scheme.Settings.Wired, width) : null;
        _minSum = FastDecoder.Create(layout.Code, scheme.Decoder, width, scheme.Settings.Budget);
        _data = new PayloadCopier(layout);
        _sectors = layout.Sectors > 1 ? new FastSectors(scheme, width) : null;
        _allSectors = ((1 << layout.Sectors) - 1) << (layout.Sector ?? 0);
        _length = layout.Code.Length;
        int padded = (_length + Line - 1) & -Line;
        _isStored = new byte[padded];
        _regions = new byte[padded];
        _read = new byte[padded];
        _word = new byte[padded];
        _abandoned = new byte[padded];
        _llrs = new byte[padded];
        foreach (int piece in layout.StoredPieces)
            _isStored.AsSpan(piece, layout.PieceBits).Fill(byte.MaxValue);
    }

    public PagePlace Place { get; set; }

    public ReadOnlySpan<byte> Word => _word.AsSpan(0, _length);

    /// <summary>Where min-sum stood, if it ran and gave the last page up.</summary>
    public ReadOnlySpan<byte> Abandoned => _abandoned.AsSpan(0, _length);

    public PageStatus Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<sbyte> llrTable, Span<byte> payload)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(regions.Length, _length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(payload.Length, _scheme.Layout.PayloadBytes);
        regions.CopyTo(_regions);
        int zeros = _scheme.Layout.StoredBits - TakeHardRead(reads: llrTable.Length - 1);
        _flipper.Start(_read);
        bool erased = zeros <= _scheme.MostErasedZeros;
        bool isSoft = llrTable.Length > 2;
        int weight = _sectors?.Weigh(_read) ?? _flipper.SyndromeWeight;
        var status = new PageStatus
        {
            SyndromeWeight = weight,
            Erased = erased,
            Hopeless = !erased && weight > _scheme.MostWeight(isSoft),
        };
        bool decodes = !status.Erased && !status.Hopeless;
        bool isCleared = decodes && llrTable.ContainsAnyExcept((sbyte)0) && FirstStages(ref status, llrTable);
        if (isCleared && _data.Open(_word, Place, payload) == _allSectors)
            return Judged(status, found: _allSectors, holding: _allSectors);

        bool isCodeword = decodes && MinSum(ref status, llrTable);
        if (!isCodeword)
        {
            _word.CopyTo(_abandoned, 0);
            _read.CopyTo(_word, 0);
        }

        int found =
            isCodeword ? _allSectors
            : decodes ? _sectors?.DecodeEach(_llrs, isSoft, _word) ?? 0
            : 0;
        status = Judged(status, found, _data.Open(_word, Place, payload));
        if (erased)
            payload.Fill(byte.MaxValue);
        return erased ? status with { ZerosToOnes = zeros } : status;
    }

    private static Span<Vector512<byte>> Vectors(byte[] bytes) =>
        MemoryMarshal.Cast<byte, Vector512<byte>>(bytes.AsSpan());

    private static int Ones(Vector512<byte> bits) => BitOperations.PopCount((bits << 7).ExtractMostSignificantBits());

    /// <summary>Tells whether they find a codeword.</summary>
    private bool FirstStages(ref PageStatus status, ReadOnlySpan<sbyte> llrTable)
    {
        int sweeps = 0,
            wiredSweeps = 0;
        bool isCodeword = false;
        _read.CopyTo(_word, 0);
        if (status.SyndromeWeight <= _scheme.MostFlipWeight)
        {
            isCodeword = status.SyndromeWeight == 0;
            while (!isCodeword && sweeps < _scheme.Settings.FlipSweeps)
            {
                _flipper.Sweep(sweeps++);
                isCodeword = _flipper.SyndromeWeight == 0;
            }
        }

        if (isCodeword)
        {
            _flipper.Correct(_word);
        }
        else if (_wired is not null)
        {
            _wired.Start(_regions, llrTable);
            for (; !isCodeword && wiredSweeps < _scheme.Settings.Wired.Sweeps; isCodeword = _wired.HasCodeword)
                _wired.Sweep(wiredSweeps++);
            _wired.Correct(_word);
        }

        status = status with { Sweeps = sweeps, WiredSweeps = wiredSweeps };
        return isCodeword;
    }

    private bool MinSum(ref PageStatus status, ReadOnlySpan<sbyte> llrTable)
    {
        LookUpLlrs(MemoryMarshal.AsBytes(llrTable));
        DecodeStatus decoded = _minSum.Decode(
            MemoryMarshal.Cast<byte, sbyte>(_llrs.AsSpan(0, _length)),
            _word.AsSpan(0, _length)
        );
        status = status with { Iterations = decoded.Iterations };
        return decoded.Success;
    }

    /// <summary>Completes a status from the sectors that are codewords, and those whose CRC holds.</summary>
    private PageStatus Judged(PageStatus status, int found, int holding)
    {
        int reported = _scheme.Layout.Format.Sectors > 1 ? found : 0;
        return CountCorrections(status) with
        {
            Good = (found & holding) == _allSectors,
            CrcFailed = found == _allSectors && holding != _allSectors,
            BudgetSpent = found != _allSectors && status.Iterations == _scheme.Settings.Budget,
            GoodSectors = reported & holding,
            CrcFailedSectors = reported & ~holding,
        };
    }

    /// <summary>Returns the number of ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeHardRead(int reads)
    {
        Span<Vector512<byte>> regions = Vectors(_regions),
            stored = Vectors(_isStored),
            read = Vectors(_read);
        var half = Vector512.Create((byte)(reads / 2));
        int ones = 0;
        for (int index = 0; index < read.Length; index++)
        {
            regions[index] &= stored[index];
            read[index] = Vector512.GreaterThan(regions[index], half) & Vector512<byte>.One;
            ones += Ones(read[index]);
        }

        return ones;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUpLlrs(ReadOnlySpan<byte> table)
    {
        if (table.Length > Vector128<byte>.Count)
        {
            for (int bit = 0; bit < _length; bit++)
                _llrs[bit] = table[_regions[bit]];
            return;
        }

        var entries = Vector128.Create([.. table, .. new byte[Vector128<byte>.Count]]);
        for (int bit = 0; bit < _llrs.Length; bit += Vector128<byte>.Count)
            Vector128.ShuffleNative(entries, Vector128.Create(_regions, bit)).CopyTo(_llrs, bit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PageStatus CountCorrections(PageStatus status)
    {
        Span<Vector512<byte>> read = Vectors(_read),
            word = Vectors(_word);
        int raised = 0,
            lowered = 0;
        for (int index = 0; index < read.Length; index++)
        {
            raised += Ones(word[index] & ~read[index]);
            lowered += Ones(read[index] & ~word[index]);
        }

        return status with
        {
            ZerosToOnes = raised,
            OnesToZeros = lowered,
        };
    }
}
