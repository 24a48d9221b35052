namespace MdScHw.Codes;

/// <summary>A sparse binary matrix H, stored check by check. Bits and checks count from 0.</summary>
public sealed class ParityCheckMatrix
{
    private readonly int[] _firstEdge;
    private readonly int[] _bits;

    /// <summary>Takes the arrays over. Each check's bits must be ascending and distinct.</summary>
    internal ParityCheckMatrix(int length, int[] firstEdge, int[] bits)
    {
        Length = length;
        _firstEdge = firstEdge;
        _bits = bits;
    }

    /// <summary>The number of columns, n.</summary>
    public int Length { get; }

    /// <summary>The number of rows, dependent and empty ones included.</summary>
    public int Checks => _firstEdge.Length - 1;

    /// <summary>The number of ones.</summary>
    public int Edges => _bits.Length;

    /// <summary>The bits of a check, ascending.</summary>
    public ReadOnlySpan<int> BitsOf(int check) => _bits.AsSpan(_firstEdge[check].._firstEdge[check + 1]);

    /// <summary>Whether n values of 0 or 1 satisfy every check.</summary>
    public bool IsCodeword(ReadOnlySpan<byte> word)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(word.Length, Length);
        for (int check = 0; check < Checks; check++)
        {
            int parity = 0;
            foreach (int bit in BitsOf(check)) parity ^= word[bit];
            if (parity != 0) return false;
        }

        return true;
    }

    /// <summary>Edges are numbered check by check; this is the number of a check's first.</summary>
    internal int FirstEdge(int check) => _firstEdge[check];

    internal int[] ColumnDegrees()
    {
        int[] degrees = new int[Length];
        foreach (int bit in _bits) degrees[bit]++;
        return degrees;
    }
}
