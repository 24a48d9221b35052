using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Emission;

/// <summary>The helpers that templates call, by their snake-case names, for sized literals and ranges.</summary>
internal static class VerilogText
{
    private const int WidestLiteral = 1 << 16;

    /// <summary>The most pins that one control register drives: under 600, and whole words of a simulator.</summary>
    public static int SliceBits() => 576;

    /// <summary>The copies of a control register that drives so many pins in each lane.</summary>
    public static int CopiesFor(int lanes, int pinsInLane) =>
        Arithmetic.CeilingDivide(lanes, Math.Max(1, SliceBits() / pinsInLane));

    public static int Bits(int largest) => Arithmetic.BitsFor(largest);

    public static int Max(int a, int b) => Math.Max(a, b);

    public static int Min(int a, int b) => Math.Min(a, b);

    public static int PowerOfTwo(int exponent) => 1 << exponent;

    public static string Range(int bits) => $"[{bits - 1}:0]";

    public static string Slice(int low, int bits) => bits == 1 ? $"[{low}]" : $"[{low + bits - 1}:{low}]";

    public static string Literal(int bits, int value) => $"{bits}'d{Fitted(bits, value)}";

    /// <summary>Zeros of any width. Verilator limits the size of a literal.</summary>
    public static string Zeros(int bits) =>
        bits <= WidestLiteral ? Literal(bits, 0) : $"{{{Zeros(bits - WidestLiteral)}, {Literal(WidestLiteral, 0)}}}";

    public static string Binary(int bits, int value) =>
        $"{bits}'b{Convert.ToString(Fitted(bits, value), 2).PadLeft(bits, '0')}";

    /// <summary>A literal for arithmetic that is meant to wrap.</summary>
    public static string Wrapped(int bits, int value) => Literal(bits, value & ((1 << bits) - 1));

    public static string Constant(string name, int bits, int value) =>
        $"localparam {Range(bits)} {name} = {Literal(bits, value)};";

    /// <summary>Extends an expression with zeros, or takes the low bits of a name.</summary>
    public static string Resize(string expression, int from, int to) =>
        to > from ? $"{{{Literal(to - from, 0)}, {expression}}}"
        : to < from ? expression + Range(to)
        : expression;

    /// <summary>
    /// a &lt; b for two names. Three bits of each fit a LUT, and one more bit is cheaper beside it than a carry chain.
    /// </summary>
    public static string Less(string a, string b, int bits) =>
        bits == 4 ? $"({a}[3] == {b}[3] ? {a}[2:0] < {b}[2:0] : {b}[3])" : $"{a} < {b}";

    /// <summary>The name of a tree level's nodes, and that of its inputs.</summary>
    public static string NodesOf(string tree, TreeLevel level) => Signal(tree, level.Number, level.IsRegistered);

    public static string InputsOf(string tree, TreeLevel level) =>
        Signal(tree, level.Number - 1, level.FollowsRegister);

    /// <summary>Shifts of 16 bits each, the first lowest.</summary>
    public static string ChainShifts(IEnumerable<Rotation> wirings) => Packed(wirings.Select(wiring => wiring.Chain));

    public static string LaneShifts(IEnumerable<Rotation> wirings) => Packed(wirings.Select(wiring => wiring.Lane));

    /// <summary>The inside of a concatenation of every bank's, bank 0 lowest. Equal banks are replicated.</summary>
    public static string BankChainShifts(IEnumerable<Rotation[]> banks) => Rows([.. banks.Select(ChainShifts)]);

    public static string BankLaneShifts(IEnumerable<Rotation[]> banks) => Rows([.. banks.Select(LaneShifts)]);

    /// <summary>Free text that stays inside a line comment, in any tool's character set.</summary>
    public static string Comment(string text) =>
        string.Concat(text.Take(80).Select(c => char.IsAsciiLetterOrDigit(c) || " -_.,+=".Contains(c) ? c : '?'));

    /// <summary>Free text that Markdown shows as it is.</summary>
    public static string Markdown(string text) =>
        string.Concat(
            text.Select(c =>
                char.IsControl(c) ? " "
                : "\\`*_[]<>|&#!~$".Contains(c) ? $"\\{c}"
                : $"{c}"
            )
        );

    private static string Signal(string tree, int level, bool isRegister) =>
        $"{tree}_{level}{(isRegister ? "_q" : "")}";

    private static string Rows(List<string> rows) =>
        rows.Count > 1 && rows.Distinct().Count() == 1
            ? $"{rows.Count}{rows[0]}"
            : string.Join(",\n", Enumerable.Reverse(rows));

    private static string Packed(IEnumerable<int> shifts) =>
        $"{{{string.Join(", ", shifts.Reverse().Select(shift => Literal(16, shift)))}}}";

    private static int Fitted(int bits, int value) =>
        value >= 0 && bits >= Bits(value)
            ? value
            : throw new InvalidOperationException($"{value} does not fit {bits} bits.");
}
