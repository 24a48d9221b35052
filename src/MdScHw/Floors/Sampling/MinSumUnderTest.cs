using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;

namespace MdScHw.Floors.Sampling;

/// <summary>The bare decoder: a frame fails if any bit differs from the word sent, or if it is given up.</summary>
internal sealed class MinSumUnderTest : IDecoderUnderTest
{
    private readonly IFrameDecoder? _decoder;
    private readonly IBatchDecoder? _batch;
    private readonly sbyte[] _table = new sbyte[256];
    private readonly bool _isTableShort;
    private readonly int[] _unsent;
    private readonly sbyte[] _llrs;
    private readonly byte[] _bits;

    public MinSumUnderTest(LdpcCode code, DecoderSettings settings, IReadOnlyList<sbyte> llrTable, int? budget)
    {
        // With one frame in it, the narrowest batch decoder still outruns the golden model.
        _batch = FastDecoder.CreateBatch(code, settings, VectorWidth.Portable);
        _decoder = _batch is null ? FastDecoder.Create(code, settings, budget: budget) : null;
        llrTable.ToArray().CopyTo(_table, 0);
        _isTableShort = llrTable.Count <= Vector128<sbyte>.Count;
        _unsent = [.. Enumerable.Range(0, code.Length).Where(code.IsPunctured)];
        _llrs = new sbyte[code.Length];
        _bits = new byte[code.Length];
    }

    public ReadOnlySpan<byte> Decisions => _batch is null ? _bits : _batch.Bits(0);

    public ReadOnlySpan<byte> Output => Decisions;

    public DecodeOutcome Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<byte> sent)
    {
        LookUp(regions);
        DecodeStatus status = default;
        if (_batch is null)
        {
            status = _decoder!.Decode(_llrs, _bits);
        }
        else
        {
            _batch.Load(0, _llrs);
            _batch.Decode(new Span<DecodeStatus>(ref status));
        }

        return new DecodeOutcome(!status.Success || !Decisions.SequenceEqual(sent), status.Iterations);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(ReadOnlySpan<byte> regions)
    {
        int bit = 0;
        var table = Vector128.Create(_table);
        for (; _isTableShort && bit + Vector128<byte>.Count <= regions.Length; bit += Vector128<byte>.Count)
            Vector128.ShuffleNative(table, Vector128.Create(regions[bit..]).AsSByte()).CopyTo(_llrs, bit);
        for (; bit < regions.Length; bit++)
            _llrs[bit] = _table[regions[bit]];
        foreach (int unsent in _unsent)
            _llrs[unsent] = 0;
    }
}
