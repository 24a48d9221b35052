using System.Numerics;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using static MdScHw.Rtl.Emission.VerilogText;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>The helpers that the codec's templates call, by their snake-case names, for tables and wiring.</summary>
internal static class CodecText
{
    public static string Hex(int bits, BigInteger value)
    {
        int digits = Arithmetic.CeilingDivide(bits, 4);
        return $"{bits}'h{value.ToString("x", provider: null).PadLeft(digits, '0')[^digits..]}";
    }

    /// <summary>Signed LLRs side by side, the first lowest.</summary>
    public static string LlrTable(int bits, IEnumerable<sbyte> llrs) =>
        "{"
        + string.Join(", ", llrs.Reverse().Select(llr => (llr < 0 ? "-" : "") + Literal(bits, Math.Abs(llr))))
        + "}";

    /// <summary>A ring of a vector whose rings have the given size.</summary>
    public static string Turned(string vector, int size, TurnedRing ring)
    {
        int low = ring.Ring * size;
        return ring.Lanes == 0
            ? vector + Slice(low, size)
            : $"{{{vector}{Slice(low, ring.Lanes)}, {vector}{Slice(low + ring.Lanes, size - ring.Lanes)}}}";
    }

    /// <summary>The lanes that have the value. The vector has bit 0 of every lane, then bit 1 and so on.</summary>
    public static string LanesWith(string vector, int lanes, int bits, int value) =>
        string.Join(
            " & ",
            Enumerable
                .Range(0, bits)
                .Select(bit => (((value >> bit) & 1) == 1 ? "" : "~") + vector + Slice(bit * lanes, lanes))
        );

    /// <summary>A table as a Verilog function. The template indents all its lines alike.</summary>
    public static string Lookup(Lookup table)
    {
        string name = $"{table.Name}_of";
        IEnumerable<string> cases = table
            .Values.Index()
            .Where(entry =>
                entry.Item != table.Values[^1] || (entry.Index == 0 && table.Values.Distinct().Count() == 1)
            )
            .Select(entry => $"    {Literal(table.KeyBits, entry.Index)}: {name} = {Value(entry.Item)};\n");
        return $"function {Range(table.ValueBits)} {name}(input {Range(table.KeyBits)} key);\n  case (key)\n"
            + string.Concat(cases)
            + $"    default: {name} = {Value(table.Values[^1])};\n  endcase\nendfunction";

        string Value(BigInteger value) =>
            table.IsMask ? Hex(table.ValueBits, value) : Literal(table.ValueBits, (int)value);
    }
}
