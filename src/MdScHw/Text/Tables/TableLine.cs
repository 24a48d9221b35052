using System.Globalization;
using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>A line of a <see cref="SmallTable"/>, and the ways in which it could be cut into cells.</summary>
internal sealed partial class TableLine
{
    private readonly string _uncut;

    /// <param name="written">The line.</param>
    /// <param name="place">Its file and number.</param>
    /// <param name="leastColumns">The cells that a row needs, which tells a decimal comma from a separator.</param>
    public TableLine(string written, string place, int leastColumns)
    {
        Place = place;
        written = CellText.WithPlainMinus(written);
        string line = AreUnits(written) ? written : Comment().Replace(written, "");
        IsComment = string.IsNullOrWhiteSpace(line);
        _uncut = IsComment ? written.TrimStart().TrimStart('#', '%', '/') : written;
        Text = IsComment ? _uncut : line;
        IsUnits = AreUnits(Text);

        string[]? wordsWithCommas = CutKeepingCommas(blanksPart: true, leastColumns);
        string[] words = wordsWithCommas ?? Cut(Text, blanksPart: true, commasPart: true);
        string[] fields = CutKeepingCommas(blanksPart: false, leastColumns)
            ?? (wordsWithCommas?.All(IsValue) == true ? words : Cut(Text, blanksPart: false, commasPart: true));
        if (Filled(fields).Length < leastColumns || !Separator().IsMatch(Quoted().Replace(Text, "")))
            fields = Filled(words);
        Cuts = [fields, Filled(fields), Filled(words), Joined(Filled(words), (a, b) => !IsValue(a) && !IsValue(b))];
    }

    public string Place { get; }

    /// <summary>Without its comment, or else the comment alone.</summary>
    public string Text { get; }

    public bool IsComment { get; }

    /// <summary>Whether it holds only the units of the headings above it.</summary>
    public bool IsUnits { get; }

    public bool IsBlank => !IsUnits && (!Text.Any(char.IsLetterOrDigit) || FreeText.IsSeparatorHint(Text.Trim()));

    /// <summary>
    /// Its cells, by each reading from the strictest: parted by separators; the same without empty cells, as where tabs
    /// align columns; parted by blanks too; and the same with the words of a label joined.
    /// </summary>
    public string[][] Cuts { get; }

    /// <summary>The cells by which the kind of line is judged.</summary>
    public string[] Cells => Cuts[1];

    public bool HasValue => !IsUnits && Cells.Any(IsValue);

    /// <summary>A damaged first row must not pass for a title.</summary>
    public bool IsSurelyData =>
        HasValue && (IsNumber(Cells[0]) || 2 * Cells.Count(IsValue) > Cells.Length || Cuts[2].All(IsValue));

    /// <summary>Its cells if it holds headings, by each reading from the likeliest.</summary>
    public IEnumerable<string[]> HeadingCuts =>
        new[] { Text, _uncut }.SelectMany(line =>
            Separator().IsMatch(line)
                ? (string[][])
                    [
                        Cut(line, blanksPart: false, commasPart: true),
                        SplitHeadings(line),
                        Cut(line, blanksPart: false, commasPart: false),
                    ]
                : [IsUnits ? SplitHeadings(line) : Joined(SplitHeadings(line), IsOneHeading), Gap().Split(line.Trim())]
        );

    public BadInputException Error(string remedy) => new($"{Place}: {NumberRow.Quote(Text)} cannot be used; {remedy}.");

    /// <summary>A heading may hold blanks, unless nothing else parts the headings.</summary>
    public static string[] SplitHeadings(string line) =>
        Filled(Cut(line, blanksPart: !Separator().IsMatch(line), commasPart: true));

    /// <summary>Parts 0.9% or 450 mV. A cell without a known unit is left whole.</summary>
    public static (string Number, Unit? Unit) WithoutUnit(string cell) =>
        Suffixed().Match(cell) is { Success: true } match && Unit.Parse(match.Groups[2].Value) is Unit unit
            ? (match.Groups[1].Value, unit)
            : (cell, null);

    public static bool IsNumber(string cell) =>
        double.TryParse(
            WithoutUnit(cell).Number.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out _
        );

    private static bool IsValue(string cell) => IsNumber(cell) || NoValue().IsMatch(cell);

    private static string[] Filled(string[] cells) => Array.FindAll(cells, cell => cell != "");

    private static bool AreUnits(string line) =>
        Cut(line, blanksPart: !Separator().IsMatch(line), commasPart: true) is { Length: > 1 } cells
        && cells.Any(cell => Unit.Parse(cell) is not null)
        && cells.All(cell =>
            cell is "" or "-" or ['(' or '[', .., ')' or ']'] || (Unit.Parse(cell) is not null && !IsNumber(cell))
        );

    private static bool IsOneHeading(string first, string next) =>
        next is "in" or ['(' or '[', ..] || first.Count("([".Contains) > first.Count(")]".Contains);

    /// <summary>A unit always joins the word before it.</summary>
    private static string[] Joined(string[] words, Func<string, string, bool> belongTogether)
    {
        List<string> cells = [];
        foreach (string word in words)
        {
            if (
                cells.Count > 0
                && (belongTogether(cells[^1], word) || (!IsNumber(word) && Unit.Parse(word) is not null))
            )
            {
                cells[^1] += $" {word}";
            }
            else
            {
                cells.Add(word);
            }
        }

        return [.. cells];
    }

    /// <summary>
    /// The cells of a line, empty ones too. Quotes keep a cell whole, but where both blanks and commas part cells
    /// they may hold a whole row, and keep only a number with a decimal comma.
    /// </summary>
    private static string[] Cut(string line, bool blanksPart, bool commasPart)
    {
        var tokens = new Tokeniser(line, commaIsDecimal: !commasPart);
        Regex restOfQuoted = blanksPart && commasPart ? RestOfQuotedDecimal() : RestOfQuoted();
        List<Range> cells = [];
        bool goesOn = false;
        bool isEmpty = true;
        while (tokens.Next() is not TokenKind.End and var kind)
        {
            goesOn = goesOn && (!blanksPart || cells[^1].End.Value == tokens.Start);
            bool isQuoted = kind == TokenKind.Quote && !goesOn && tokens.Take(restOfQuoted) is not null;
            bool parts = IsSeparator(kind) || (kind == TokenKind.Quote && !isQuoted && blanksPart && commasPart);
            if (!parts && goesOn)
                cells[^1] = cells[^1].Start..tokens.Position;
            else if (!parts)
                cells.Add(tokens.Start..tokens.Position);
            else if (isEmpty && IsSeparator(kind))
                cells.Add(0..0);
            goesOn = !parts && !isQuoted;
            isEmpty = IsSeparator(kind);
        }

        if (isEmpty)
            cells.Add(0..0);
        return [.. cells.Select(cell => line[cell].Trim('"').Trim())];
    }

    private static bool IsSeparator(TokenKind kind) =>
        kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Tab or TokenKind.Bar;

    /// <summary>Null unless there are enough cells, and each comma is a decimal comma or part of a label.</summary>
    private string[]? CutKeepingCommas(bool blanksPart, int leastColumns)
    {
        string[] cells = Cut(Text, blanksPart, commasPart: false);
        bool hasOtherSeparator = !blanksPart && Text.AsSpan().ContainsAny(";\t|");
        bool commasStay =
            Filled(cells).Length >= leastColumns && cells.All(cell => !cell.Contains(',') || MayHoldComma(cell));
        return commasStay ? cells : null;

        bool MayHoldComma(string cell) =>
            CellText.HasDecimalComma(WithoutUnit(cell).Number)
                ? hasOtherSeparator || (blanksPart && !Text.Contains('.'))
                : hasOtherSeparator && char.IsLetter(cell[0]) && cell[^1] != ',';
    }

    /// <summary>Not the # of a spreadsheet's error, nor that of "run #2".</summary>
    [GeneratedRegex(@"#(?!N/A|[A-Z/0]+[!?]|(?<=\p{L} ?#)\d).*|^\s*(%|//|```).*")]
    private static partial Regex Comment();

    /// <summary>What spreadsheets and scripts write where they have no finite number.</summary>
    [GeneratedRegex(@"^([-+]?(inf|nan|\u221E)|n/?a|<na>|null|none|#.+|err:\d+|[-?]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();

    [GeneratedRegex(@"""[^""]*""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\G([^""]|"""")*""")]
    private static partial Regex RestOfQuoted();

    [GeneratedRegex(@"\G[^""\s;,]*,\d+([eE][-+]?\d+)?""")]
    private static partial Regex RestOfQuotedDecimal();

    [GeneratedRegex(@"[;\t|]|(?<!\[),")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex Gap();

    [GeneratedRegex(@"^([-+]?[\d.,]+(?:[eE][-+]?\d+)?)\s*([^\d\s.,eE].*)$")]
    private static partial Regex Suffixed();
}
