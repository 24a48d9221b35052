using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>The spellings of one cell.</summary>
internal static partial class CellText
{
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");

    /// <summary>Replaces the minus signs and dashes of word processors and PDF files.</summary>
    public static string WithPlainMinus(string text) => Dash().Replace(text, "-");

    public static bool HasDecimalComma(string cell) => DecimalComma().IsMatch(cell);

    /// <summary>Any number, an infinite one or NaN.</summary>
    public static bool IsNumber(ReadOnlySpan<char> token, out double value)
    {
        if (int.TryParse(token, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int whole))
        {
            value = whole;
            return true;
        }

        if (token.TrimStart("+-") is not ("inf" or "Inf" or "INF" or "\u221E"))
            return double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = token[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        return true;
    }

    /// <summary>The digits of f9, 0xf9 or 8'hf9; none if it is no such thing.</summary>
    public static ReadOnlySpan<char> Hex(ReadOnlySpan<char> token)
    {
        if (token is ['0', 'x' or 'X', ..])
            token = token[2..];
        else if (token.IndexOf("'h", StringComparison.OrdinalIgnoreCase) is >= 0 and int mark)
            token = token[(mark + 2)..];
        return token.ContainsAnyExcept(HexDigits) ? [] : token;
    }

    /// <summary>Whether it names a circulant, as I and P^3 do, or a sum such as I+P^3 or 0+3.</summary>
    public static bool IsCirculant(ReadOnlySpan<char> token) => Circulant().IsMatch(token);

    /// <summary>
    /// The shifts of a cell that <see cref="IsCirculant"/>, each with the way in which it was written.
    /// </summary>
    public static IEnumerable<(int Shift, RowTraits Spelling)> Shifts(string token) =>
        from term in token.Split('+', StringSplitOptions.TrimEntries)
        let shift = term == "I" ? 0 : int.Parse(Digits().Match(term).ValueSpan, CultureInfo.InvariantCulture)
        select (
            shift,
            term == "I" ? RowTraits.Identity
            : char.IsAsciiDigit(term[0]) ? Plain(shift)
            : RowTraits.Power
        );

    public static RowTraits Plain(double number) =>
        number == 0 ? RowTraits.Zero
        : number > 0 ? RowTraits.Positive
        : RowTraits.None;

    [GeneratedRegex(
        @"^((I|(I_?|\p{L}\^)?[0-9]{1,9}|I\([0-9]{1,9}\)|(I_|\p{L}\^)\{[0-9]{1,9}\})((\+| +\+ +)(?!$)|$))+$"
    )]
    private static partial Regex Circulant();

    [GeneratedRegex("[0-9]+")]
    public static partial Regex Digits();

    [GeneratedRegex(@"[\u2010-\u2015\u2212\uFF0D]")]
    private static partial Regex Dash();

    [GeneratedRegex(@"^[-+]?\d+,\d+([eE][-+]?\d+)?$")]
    private static partial Regex DecimalComma();
}
