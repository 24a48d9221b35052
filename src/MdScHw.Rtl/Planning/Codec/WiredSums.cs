using MdScHw.Pages;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>A function of a few bits, which a module holds as one constant.</summary>
internal sealed record TruthTable(string Name, int KeyBits, int ValueBits, Func<int, int> Value);

/// <summary>Up to three terms of a bit's sum, each of two bits, so that their sum is one table.</summary>
/// <param name="Meaning">For a comment.</param>
/// <param name="Low">Their first bit among all terms.</param>
/// <param name="Table">Their sum.</param>
internal sealed record SumPart(string Meaning, int Low, TruthTable Table);

/// <summary>
/// The wired stage's arithmetic for bits of one degree, as tables. The terms of a sum are the bit's confidence and then
/// its messages. To keep the adders narrow, each term is counted up from its least value, in the largest unit that
/// divides them all.
/// </summary>
internal sealed class WiredSums
{
    private const int TermsInPart = 3;

    /// <summary>The value of a message {weak, negative}.</summary>
    private readonly int[] _messages;
    private readonly WiredRule _rule;

    /// <summary>The sum nearest to 0 in each range, going up from 0 and down from -1.</summary>
    private readonly int[] _upward,
        _downward;

    public WiredSums(WiredRule rule, int degree)
    {
        _rule = rule;
        _messages = [rule.Strong, -rule.Strong, rule.Weak, -rule.Weak];
        Degree = degree;
        int[][] terms =
        [
            [.. rule.Llrs],
            .. Enumerable.Repeat(_messages, degree),
        ];
        Offset = -terms.Sum(values => values.Min());
        Unit = terms
            .SelectMany(values => values.Select(value => value - values.Min()))
            .Aggregate(GreatestCommonDivisor);
        Bits = BitsFor((terms.Sum(values => values.Max()) + Offset) / Unit);
        Parts = [.. terms.Chunk(TermsInPart).Select(PartOf)];

        Bounds =
        [
            .. _messages
                .SelectMany(heard => (int[])[0, heard, heard + rule.AgreeCut, heard - rule.DisagreeCut + 1])
                .Distinct()
                .Order(),
        ];
        _upward = [.. Bounds.Where(bound => bound >= 0)];
        _downward = [.. Bounds.Where(bound => bound <= 0).Reverse().Select(bound => bound - 1)];
        RangeBits = 1 + BitsFor(Math.Max(_upward.Length, _downward.Length) - 1);
    }

    public int Degree { get; }

    /// <summary>A total of n stands for the sum Unit * n - Offset.</summary>
    public int Unit { get; }

    public int Offset { get; }

    /// <summary>Those of a total.</summary>
    public int Bits { get; }

    public IReadOnlyList<SumPart> Parts { get; }

    /// <summary>Each sum at which the bit, or something that it sends, differs from the sum below.</summary>
    public IReadOnlyList<int> Bounds { get; }

    public int RangeBits { get; }

    /// <summary>A bit in this range keeps its read, and sends only strong, positive messages.</summary>
    public int HighestRange => _upward.Length - 1;

    public TruthTable Ranges => new("RANGES", Bits, RangeBits, total => RangeOf((Unit * total) - Offset));

    public TruthTable Answers => new("ANSWERS", RangeBits + 2, 2, key => Answer(SumIn(key / 4), _messages[key % 4]));

    private int NegativeRanges => 1 << (RangeBits - 1);

    private SumPart PartOf(int[][] terms, int index)
    {
        string meaning =
            index > 0
                ? $"The sum of the next {terms.Length} message(s), the first lowest."
                : $"The sum of the read, by its confidence in the lowest two bits, "
                    + $"and of {terms.Length - 1} message(s).";
        int Sum(int key) => terms.Select((values, term) => values[(key >> (2 * term)) & 3] - values.Min()).Sum() / Unit;
        return new SumPart(
            meaning,
            2 * TermsInPart * index,
            new TruthTable($"SUMS_{index}", 2 * terms.Length, Bits, Sum)
        );
    }

    private int RangeOf(int sum) =>
        sum >= 0
            ? _upward.Count(first => first <= sum) - 1
            : NegativeRanges + _downward.Count(first => first >= sum) - 1;

    private int SumIn(int range)
    {
        int[] side = range < NegativeRanges ? _upward : _downward;
        return side[Math.Min(range % NegativeRanges, side.Length - 1)];
    }

    private int Answer(int sum, int heard) =>
        sum >= heard ? (sum >= heard + _rule.AgreeCut ? 0b00 : 0b10) : (sum > heard - _rule.DisagreeCut ? 0b11 : 0b01);
}
