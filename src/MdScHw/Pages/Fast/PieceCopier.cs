using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MdScHw.Encoding;

namespace MdScHw.Pages.Fast;

/// <summary>
/// Moves some pieces of a word, a byte a bit in stream order, to and from packed bytes. Each sector has an equal share
/// of both. Serves one thread.
/// </summary>
internal sealed class PieceCopier
{
    private const int Lanes = 32;

    private readonly int[][] _piecesOfSectors;
    private readonly int[]? _sources;
    private readonly int _pieceBits,
        _sectorBytes;
    private readonly byte[] _bits;
    private readonly ulong[] _packed;

    private PieceCopier(PageLayout layout, int[] pieces, int sectorBytes, bool interleaves)
    {
        _piecesOfSectors = [.. pieces.Chunk(pieces.Length / layout.Sectors)];
        _sources = interleaves ? Interleaver.Sources(sectorBytes) : null;
        (_pieceBits, _sectorBytes) = (layout.PieceBits, sectorBytes);
        _bits = new byte[_piecesOfSectors[0].Length * _pieceBits];
        _packed = new ulong[PackedBits.Words(8 * sectorBytes)];
    }

    private Span<byte> Packed => MemoryMarshal.AsBytes(_packed.AsSpan())[.._sectorBytes];

    /// <summary>The bytes that a page stores.</summary>
    public static PieceCopier Stored(PageLayout layout) =>
        new(layout, layout.StoredPieces, layout.SectorStoredBytes, layout.IsScrambled);

    /// <summary>Its sectors' messages.</summary>
    public static PieceCopier Data(PageLayout layout) =>
        new(layout, layout.DataPieces, layout.SectorDataBytes, interleaves: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(ReadOnlySpan<byte> word, Span<byte> bytes)
    {
        foreach (int[] pieces in _piecesOfSectors)
        {
            for (int piece = 0; piece < pieces.Length; piece++)
            {
                // One vector is quicker than an exact copy, and the next piece covers what it copies too much.
                int from = pieces[piece],
                    to = piece * _pieceBits;
                if (_pieceBits <= Lanes && from + Lanes <= word.Length && to + Lanes <= _bits.Length)
                    Vector256.Create(word[from..]).CopyTo(_bits, to);
                else
                    word.Slice(from, _pieceBits).CopyTo(_bits.AsSpan(to));
            }

            PackedBits.Pack(_bits, _packed);
            Span<byte> packed = Packed;
            packed.CopyTo(bytes);
            for (int index = 0; index < _sources?.Length; index++)
                bytes[index] = packed[_sources[index]];
            bytes = bytes[_sectorBytes..];
        }
    }

    /// <summary>The rest of the word stays as it is.</summary>
    public void Unpack(ReadOnlySpan<byte> bytes, Span<byte> word)
    {
        foreach (int[] pieces in _piecesOfSectors)
        {
            Span<byte> packed = Packed;
            bytes[.._sectorBytes].CopyTo(packed);
            for (int index = 0; index < _sources?.Length; index++)
                packed[_sources[index]] = bytes[index];
            PackedBits.Unpack(_packed, _bits);
            for (int piece = 0; piece < pieces.Length; piece++)
                _bits.AsSpan(piece * _pieceBits, _pieceBits).CopyTo(word[pieces[piece]..]);
            bytes = bytes[_sectorBytes..];
        }
    }
}
