using System.Numerics;
using MdScHw.Rtl.Planning.Codec;
using static MdScHw.Rtl.Emission.VerilogText;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>The helpers that the wired stage's templates call, by their snake-case names.</summary>
internal static class WiredText
{
    /// <summary>Bits of a vector side by side, the first lowest, in as few slices as possible. -1 gives a 0.</summary>
    public static string Gathered(string vector, IReadOnlyList<int> bits)
    {
        List<string> runs = [];
        for (int first = 0, count; first < bits.Count; first += count)
        {
            int low = bits[first];
            count = bits.Skip(first).TakeWhile((bit, offset) => bit == (low < 0 ? low : low + offset)).Count();
            runs.Insert(0, low < 0 ? Zeros(count) : vector + Slice(low, count));
        }

        return runs.Count == 1 ? runs[0] : $"{{{string.Join(", ", runs)}}}";
    }

    /// <summary>A table as one constant, with entry 0 lowest. Each entry takes whole hexadecimal digits.</summary>
    public static string PackedTable(TruthTable table)
    {
        int stride = 1 << StrideBits(table),
            bits = stride << table.KeyBits;
        BigInteger packed = Enumerable
            .Range(0, 1 << table.KeyBits)
            .Aggregate(BigInteger.Zero, (word, key) => word | (new BigInteger(table.Value(key)) << (stride * key)));
        return $"localparam {Range(bits)} {table.Name} = {CodecText.Hex(bits, packed)};";
    }

    public static string EntryOf(TruthTable table, string key) =>
        $"{table.Name}[{{{key}, {Literal(StrideBits(table), 0)}}} +: {table.ValueBits}]";

    private static int StrideBits(TruthTable table) => Math.Max(2, Bits(table.ValueBits - 1));
}
