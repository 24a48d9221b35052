using System.Numerics;
using System.Runtime.CompilerServices;

namespace MdScHw.Pages.Fast;

/// <summary>Passes over a whole page that would be slow a byte at a time.</summary>
internal static class ByteVectors
{
    /// <summary>Sets each mark to 1 if its value is above the threshold, and to 0 otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MarkAbove(ReadOnlySpan<byte> values, byte threshold, Span<byte> marks)
    {
        int index = 0;
        for (; index + Vector<byte>.Count <= values.Length; index += Vector<byte>.Count)
        {
            (
                Vector.GreaterThan(new Vector<byte>(values[index..]), new Vector<byte>(threshold)) & Vector<byte>.One
            ).CopyTo(marks[index..]);
        }
        for (; index < values.Length; index++)
            marks[index] = (byte)(values[index] > threshold ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<byte> sums, ReadOnlySpan<byte> values)
    {
        int index = 0;
        for (; index + Vector<byte>.Count <= values.Length; index += Vector<byte>.Count)
            (new Vector<byte>(sums[index..]) + new Vector<byte>(values[index..])).CopyTo(sums[index..]);
        for (; index < values.Length; index++)
            sums[index] += values[index];
    }

    /// <summary>Counts the differences between two packed pages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int DifferentBits(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        int count = 0;
        for (int index = 0; index < left.Length; index++)
            count += byte.PopCount((byte)(left[index] ^ right[index]));
        return count;
    }
}
