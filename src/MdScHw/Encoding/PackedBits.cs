using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MdScHw.Encoding;

/// <summary>Bits packed 64 to a word, the first in the lowest bit.</summary>
internal static class PackedBits
{
    public static int Words(int bits) => (bits + 63) >> 6;

    public static int Get(ReadOnlySpan<ulong> words, int bit) => (int)(words[bit >> 6] >> bit) & 1;

    public static void Flip(Span<ulong> words, int bit) => words[bit >> 6] ^= 1UL << bit;

    /// <summary>The place of the last one, or -1.</summary>
    public static int Highest(ReadOnlySpan<ulong> words)
    {
        int word = words.LastIndexOfAnyExcept(0UL);
        return word < 0 ? -1 : (word << 6) + BitOperations.Log2(words[word]);
    }

    /// <summary>Packs values of 0 or 1.</summary>
    public static void Pack(ReadOnlySpan<byte> values, Span<ulong> words)
    {
        words.Clear();
        int bit = 0;
        for (; bit + 16 <= values.Length; bit += 16)
        {
            words[bit >> 6] |= (ulong)(Vector128.Create(values[bit..]) << 7).ExtractMostSignificantBits() << bit;
        }

        for (; bit < values.Length; bit++) words[bit >> 6] |= (ulong)values[bit] << bit;
    }

    /// <summary>Adds <paramref name="source"/> to the start of <paramref name="target"/>.</summary>
    public static void Add(Span<ulong> target, ReadOnlySpan<ulong> source)
    {
        var from = MemoryMarshal.Cast<ulong, Vector<ulong>>(source);
        var to = MemoryMarshal.Cast<ulong, Vector<ulong>>(target)[..from.Length];
        for (int i = 0; i < from.Length; i++) to[i] ^= from[i];
        for (int i = from.Length * Vector<ulong>.Count; i < source.Length; i++) target[i] ^= source[i];
    }

    /// <summary>The inner product of <paramref name="row"/> with the start of <paramref name="word"/>.</summary>
    public static int Dot(ReadOnlySpan<ulong> row, ReadOnlySpan<ulong> word)
    {
        var left = MemoryMarshal.Cast<ulong, Vector<ulong>>(row);
        var right = MemoryMarshal.Cast<ulong, Vector<ulong>>(word)[..left.Length];
        Vector<ulong> sums = default;
        for (int i = 0; i < left.Length; i++) sums ^= left[i] & right[i];
        ulong sum = 0;
        for (int i = 0; i < Vector<ulong>.Count; i++) sum ^= sums[i];
        for (int i = left.Length * Vector<ulong>.Count; i < row.Length; i++) sum ^= row[i] & word[i];
        return BitOperations.PopCount(sum) & 1;
    }
}
