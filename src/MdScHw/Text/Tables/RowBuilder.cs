using System.Globalization;

namespace MdScHw.Text.Tables;

/// <summary>
/// Turns the pieces that a <see cref="NumberScanner"/> cuts out into the cells of one row after another.
/// </summary>
/// <param name="path">The file, for messages.</param>
/// <param name="syntax">What the cells are.</param>
/// <param name="hexDigits">The digits of one value in a long run of hex digits, if known.</param>
internal sealed class RowBuilder(string path, CellSyntax syntax, int? hexDigits)
{
    private const int MostHexDigits = 8;

    private readonly List<int> _cells = [],
        _blanks = [];
    private readonly List<double> _reals = [];
    private readonly List<(int Cell, int Value)> _terms = [];
    private string? _flaw,
        _label;
    private int _line;

    public int Count => _cells.Count + _reals.Count;

    public RowTraits Traits { get; set; }

    public void AddBlanks(int count) => _blanks.AddRange(Enumerable.Repeat(Count, count));

    /// <param name="token">The text between two separators.</param>
    /// <param name="line">Its line.</param>
    /// <param name="joins">Whether it is a further term of the last cell.</param>
    public void Add(ReadOnlySpan<char> token, int line, bool joins)
    {
        if (Count == 0)
            _line = line;
        if (joins && syntax != CellSyntax.Matrix)
            _flaw ??= $"'&' follows value {Count}; give one number for each place";
        switch (syntax)
        {
            case CellSyntax.Matrix:
                AddToMatrix(token, joins);
                break;
            case CellSyntax.Bits:
                AddBits(token);
                break;
            case CellSyntax.Hex:
                AddHex(token);
                break;
            default:
                AddReal(token);
                break;
        }
    }

    /// <summary>The row so far, if it has a cell. The next one starts empty.</summary>
    public NumberRow? Finish()
    {
        if (Count == 0)
        {
            _blanks.Clear();
            return null;
        }

        var row = new NumberRow(path, _line, [.. _cells])
        {
            Reals = _reals.Count > 0 ? [.. _reals] : null,
            Flaw = _flaw,
            Label = _label,
            Terms = _terms.Count > 0 ? _terms.ToArray() : [],
            Blanks = [.. _blanks],
            Traits = Traits,
        };
        _cells.Clear();
        _reals.Clear();
        _terms.Clear();
        _blanks.Clear();
        _flaw = _label = null;
        Traits = RowTraits.None;
        return row;
    }

    private void AddToMatrix(ReadOnlySpan<char> token, bool joins)
    {
        bool isNumber = CellText.IsNumber(token, out double value);
        if (isNumber && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue)
        {
            Put((int)value, CellText.Plain(value));
        }
        else if (token is "-")
        {
            Put(-1, RowTraits.None);
        }
        else if (!isNumber && CellText.IsCirculant(token))
        {
            foreach ((int shift, RowTraits spelling) in CellText.Shifts(token.ToString()))
            {
                Put(shift, spelling);
                joins = true;
            }
        }
        else
        {
            if (Count == 0 && !isNumber && char.IsLetter(token[0]))
                _label = token.ToString();
            else if (double.IsInteger(value) && isNumber)
                Fail(token, "is too large; correct it");
            else
                Fail(token, "is not a whole number; correct it");
            Put(0, RowTraits.None);
        }

        void Put(int number, RowTraits spelling)
        {
            Traits |= spelling;

            // Lists of one length are padded with -1.
            if (!joins)
                _cells.Add(number);
            else if (number != -1 || !Traits.HasFlag(RowTraits.Nested))
                _terms.Add((_cells.Count - 1, number));
        }
    }

    private void AddBits(ReadOnlySpan<char> token)
    {
        if (!token.ContainsAnyExceptInRange('0', '9'))
        {
            foreach (char digit in token)
                _cells.Add(digit - '0');
            return;
        }

        if (!CellText.IsNumber(token, out double value) || value is not (0 or 1))
        {
            int stray = Math.Max(0, token.IndexOfAnyExcept('0', '1'));
            _flaw ??=
                $"bit {Count + stray + 1} is {NumberRow.Quote(token[stray..])} (counting from 1); use only 0 and 1";
        }

        _cells.Add(value == 1 ? 1 : 0);
    }

    private void AddReal(ReadOnlySpan<char> token)
    {
        if (!CellText.IsNumber(token, out double value) || double.IsNaN(value))
        {
            bool isHex = !CellText.Hex(token).IsEmpty;
            Fail(token, isHex ? "looks like hex; if it is, give `in_format` hex" : "is not a number; correct it");
        }
        else if (
            token.Length > 5
            && !token.ContainsAnyExcept('0', '1')
            && (token[1..].Contains('1') || token.Length > 10)
        )
        {
            // A power of ten may stand for an infinite LLR.
            Fail(token, "looks like hard bits; if it is, give `in_format` bits");
        }

        _reals.Add(value);
    }

    private void AddHex(ReadOnlySpan<char> token)
    {
        ReadOnlySpan<char> digits = CellText.Hex(token);
        int each = digits.Length > MostHexDigits || hexDigits == 1 ? hexDigits ?? 0 : digits.Length;
        if (digits.IsEmpty || each == 0 || digits.Length % each != 0)
        {
            Fail(
                token,
                digits.IsEmpty ? "is not hex; correct it" : "is too long for one; `in_bits` cuts it into values"
            );
            _reals.Add(0);
            return;
        }

        for (; !digits.IsEmpty; digits = digits[each..])
            _reals.Add(uint.Parse(digits[..each], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
    }

    private void Fail(ReadOnlySpan<char> token, string problem) =>
        _flaw ??= $"value {Count + 1}, {NumberRow.Quote(token)}, {problem} (values count from 1)";
}
