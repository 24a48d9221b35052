using System.Buffers;
using MdScHw.Codes;

namespace MdScHw.Encoding;

/// <summary>
/// Gaussian elimination, bit by bit, that keeps a band. Checks are taken from the one that starts last to the one
/// that starts first, so a reduced check never reaches outside its own first and last bit.
/// </summary>
internal sealed class BitEchelonForm : IEchelonForm
{
    private readonly ParityCheckMatrix _matrix;
    private readonly Row?[] _rowEndingAt;
    private readonly int[] _parityBits;

    public BitEchelonForm(LdpcCode code)
    {
        _matrix = code.Matrix;
        _rowEndingAt = new Row?[_matrix.Length];
        int[] checks = [.. Enumerable.Range(0, _matrix.Checks).Where(check => !_matrix.BitsOf(check).IsEmpty)
            .OrderByDescending(check => _matrix.BitsOf(check)[0])];
        ulong[] scratch = new ulong[PackedBits.Words(_matrix.Length)];
        foreach (int check in checks) Insert(check, scratch);
        _parityBits = [.. Enumerable.Range(0, _matrix.Length).Where(IsParity)];
    }

    public bool IsParity(int bit) => _rowEndingAt[bit] is not null;

    public void FillParity(Span<byte> codeword)
    {
        ulong[] packed = ArrayPool<ulong>.Shared.Rent(PackedBits.Words(codeword.Length));
        PackedBits.Pack(codeword, packed);
        foreach (int parityBit in _parityBits)
        {
            Row row = _rowEndingAt[parityBit]!;
            int parity = 0;
            if (row.Words is null)
            {
                foreach (int bit in _matrix.BitsOf(row.Check)) parity ^= codeword[bit];
            }
            else
            {
                parity = PackedBits.Dot(row.Words, packed.AsSpan(row.FirstWord));
            }

            codeword[parityBit] = (byte)parity;
            packed[parityBit >> 6] |= (ulong)parity << parityBit;
        }

        ArrayPool<ulong>.Shared.Return(packed);
    }

    /// <summary>Reduces a check by the rows so far. The scratch row is all zero before and after.</summary>
    private void Insert(int check, Span<ulong> scratch)
    {
        ReadOnlySpan<int> bits = _matrix.BitsOf(check);
        int last = bits[^1], firstWord = bits[0] >> 6;
        if (_rowEndingAt[last] is null)
        {
            _rowEndingAt[last] = new Row(check, firstWord, null);
            return;
        }

        foreach (int bit in bits) PackedBits.Flip(scratch, bit);
        while (_rowEndingAt[last] is { } row)
        {
            if (row.Words is null)
            {
                foreach (int bit in _matrix.BitsOf(row.Check)) PackedBits.Flip(scratch, bit);
            }
            else
            {
                PackedBits.Add(scratch[row.FirstWord..], row.Words);
            }

            int highest = PackedBits.Highest(scratch[firstWord..((last >> 6) + 1)]);
            if (highest < 0) return;
            last = (firstWord << 6) + highest;
        }

        Span<ulong> words = scratch[firstWord..((last >> 6) + 1)];
        _rowEndingAt[last] = new Row(check, firstWord, words.ToArray());
        words.Clear();
    }

    /// <summary>A reduced check. One that needed no reduction has no words and stays sparse.</summary>
    private sealed record Row(int Check, int FirstWord, ulong[]? Words);
}
