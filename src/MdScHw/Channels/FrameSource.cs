using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Channels;

/// <summary>
/// Noisy random codewords. A frame depends only on the seed and its number, on any processor and in any order.
/// One instance serves one thread, and its spans, all in stream order, hold the frame drawn last.
/// </summary>
internal sealed class FrameSource
{
    private readonly RandomCodewords _words;
    private readonly RandomBytes _random = new();
    private readonly RegionSampler[][] _samplersOfBit;
    private readonly byte[] _codeword, _regions, _regionsOfOnes, _chainRegions;
    private readonly sbyte[] _llrs, _table;
    private readonly (int Start, int Length)[] _punctured;
    private readonly int _length, _run;
    private ulong _selection;

    public FrameSource(RandomCodewords words, Channel channel)
    {
        (_words, Channel, _length) = (words, channel, words.Code.Length);
        int size = RandomBytes.RoundUp(_length), chains = channel.Pages.Count;
        (_codeword, _regions, _llrs) = (new byte[size], new byte[size], new sbyte[size]);
        _regionsOfOnes = channel.IsSymmetric ? [] : new byte[size];
        _chainRegions = chains == 1 ? [] : new byte[RandomBytes.RoundUp(_length / chains)];
        _run = words.Code.ChecksPerLayer / chains;
        _table = new sbyte[256];
        channel.LlrTable.ToArray().CopyTo(_table, 0);
        _punctured = [.. PuncturedRuns(words.Code)];
        _samplersOfBit =
        [
            .. from bit in Enumerable.Range(0, channel.IsSymmetric ? 1 : 2)
               select channel.Pages.Select(page => new RegionSampler(page.Regions(bit, channel.Thresholds))).ToArray(),
        ];
    }

    public Channel Channel { get; }

    /// <summary>The bits that were sent, 0 or 1.</summary>
    public ReadOnlySpan<byte> Codeword => _codeword.AsSpan(0, _length);

    /// <summary>How many of each bit's reads returned 1. A punctured bit's region is to be ignored.</summary>
    public ReadOnlySpan<byte> Regions => _regions.AsSpan(0, _length);

    /// <summary>Each region through <see cref="Channel.LlrTable"/>; 0 for a punctured bit.</summary>
    public ReadOnlySpan<sbyte> Llrs => _llrs.AsSpan(0, _length);

    /// <summary>The frames that <c>simulate</c> decodes with the same settings and seed.</summary>
    public static FrameSource Create(LdpcCode code, DecoderSettings decoder, ChannelSettings channel, double level, long seed)
    {
        var words = new RandomCodewords(code, seed);
        return new FrameSource(words, new Channel(channel.Validated(code, decoder), level, words.Rate, decoder));
    }

    /// <summary>Draws a frame, counted from 0.</summary>
    public void Draw(long frame)
    {
        DrawCodeword(frame);
        _random.Start(_words.Seed, frame);
        DrawRegions(_samplersOfBit[0], _regions);
        if (!Channel.IsSymmetric) DrawRegions(_samplersOfBit[1], _regionsOfOnes);
        ApplyCodeword();
        LookUpLlrs();
        foreach ((int start, int length) in _punctured) _llrs.AsSpan(start, length).Clear();
    }

    /// <summary>Sets <see cref="Codeword"/> alone, for those who add noise of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawCodeword(long frame)
    {
        ulong selection = RandomCodewords.Selection(frame);
        Span<Vector<byte>> word = Vectors(_codeword);
        for (ulong changes = selection ^ _selection; changes != 0; changes &= changes - 1)
        {
            var term = MemoryMarshal.Cast<byte, Vector<byte>>(_words.Term(BitOperations.TrailingZeroCount(changes)))[..word.Length];
            for (int index = 0; index < word.Length; index++) word[index] ^= term[index];
        }

        _selection = selection;
    }

    private static Span<Vector<byte>> Vectors(byte[] bytes) => MemoryMarshal.Cast<byte, Vector<byte>>(bytes.AsSpan());

    private static IEnumerable<(int Start, int Length)> PuncturedRuns(LdpcCode code)
    {
        for (int bit = 0; bit < code.Length; bit++)
        {
            int start = bit;
            while (bit < code.Length && code.IsPunctured(bit)) bit++;
            if (bit > start) yield return (start, bit - start);
        }
    }

    private void DrawRegions(RegionSampler[] chains, byte[] regions)
    {
        if (chains is [RegionSampler only])
        {
            only.Fill(regions, _random);
            return;
        }

        for (int chain = 0; chain < chains.Length; chain++)
        {
            chains[chain].Fill(_chainRegions, _random);
            for (int from = 0, to = chain * _run; to < _length; from += _run, to += chains.Length * _run)
            {
                _chainRegions.AsSpan(from, _run).CopyTo(regions.AsSpan(to));
            }
        }
    }

    /// <summary>The regions were drawn for zeros; this replaces those of the ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyCodeword()
    {
        Span<Vector<byte>> regions = Vectors(_regions), word = Vectors(_codeword)[..regions.Length], ones = Vectors(_regionsOfOnes);
        var last = new Vector<byte>((byte)(Channel.LlrTable.Count - 1));
        for (int index = 0; index < regions.Length; index++)
        {
            Vector<byte> zero = regions[index], one = ones.IsEmpty ? last - zero : ones[index];
            regions[index] = Vector.ConditionalSelect(-word[index], one, zero);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUpLlrs()
    {
        if (Channel.Settings is { Kind: ChannelKind.Awgn, LlrTable: null })
        {
            Span<Vector<byte>> regions = Vectors(_regions), llrs = MemoryMarshal.Cast<sbyte, Vector<byte>>(_llrs.AsSpan())[..regions.Length];
            var surest = new Vector<byte>((byte)_table[0]);
            for (int index = 0; index < regions.Length; index++) llrs[index] = surest - regions[index];
        }
        else if (Channel.LlrTable.Count <= Vector128<sbyte>.Count)
        {
            var regions = MemoryMarshal.Cast<byte, Vector128<sbyte>>(_regions.AsSpan());
            var llrs = MemoryMarshal.Cast<sbyte, Vector128<sbyte>>(_llrs.AsSpan())[..regions.Length];
            var table = Vector128.Create(_table);
            for (int index = 0; index < regions.Length; index++) llrs[index] = Vector128.ShuffleNative(table, regions[index]);
        }
        else
        {
            for (int bit = 0; bit < _length; bit++) _llrs[bit] = _table[_regions[bit]];
        }
    }
}
