using System.Runtime.InteropServices;
using MdScHw.Decoding.Fast;

namespace MdScHw.Pages.Fast;

/// <summary>Works on the sectors of a whole page one by one, each as a word of its own. Serves one thread.</summary>
internal sealed class FastSectors
{
    private readonly PageScheme _alone;
    private readonly SyndromeRings _syndrome;
    private readonly IFrameDecoder _minSum;
    private readonly int[] _weights;
    private readonly byte[] _input,
        _word;

    public FastSectors(PageScheme page, VectorWidth? width)
    {
        // All sectors have the same code and limits.
        _alone = page.Alone(0);
        _syndrome = new SyndromeRings(_alone.Layout);
        _minSum = FastDecoder.Create(_alone.Layout.Code, page.Decoder, width, page.Settings.Budget);
        _weights = new int[page.Layout.Sectors];
        _input = new byte[_alone.Layout.Code.Length];
        _word = new byte[_input.Length];
    }

    private int PieceBits => _alone.Layout.PieceBits;

    /// <summary>Takes a page's hard read, and returns the checks of their own that its sectors fail.</summary>
    public int Weigh(ReadOnlySpan<byte> read)
    {
        for (int sector = 0; sector < _weights.Length; sector++)
        {
            Take(read, sector);
            _syndrome.Take(_input);
            _weights[sector] = _syndrome.Weight();
        }

        return _weights.Sum();
    }

    /// <summary>
    /// Runs min-sum on each sector that is not hopeless. It puts the codewords that it finds into the page's word, and
    /// returns a bit for each.
    /// </summary>
    public int DecodeEach(ReadOnlySpan<byte> llrs, bool isSoft, Span<byte> word)
    {
        int found = 0;
        for (int sector = 0; sector < _weights.Length; sector++)
        {
            if (_weights[sector] > _alone.MostWeight(isSoft))
                continue;
            Take(llrs, sector);
            if (!_minSum.Decode(MemoryMarshal.Cast<byte, sbyte>(_input), _word).Success)
                continue;
            found |= 1 << sector;
            for (int bit = 0; bit < _word.Length; bit += PieceBits)
                _word.AsSpan(bit, PieceBits).CopyTo(word[InPage(bit, sector)..]);
        }

        return found;
    }

    private int InPage(int bit, int sector) => _alone.Layout.BitInPage(bit) + (sector * PieceBits);

    private void Take(ReadOnlySpan<byte> page, int sector)
    {
        for (int bit = 0; bit < _input.Length; bit += PieceBits)
            page.Slice(InPage(bit, sector), PieceBits).CopyTo(_input.AsSpan(bit));
    }
}
