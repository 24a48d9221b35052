using System.Globalization;
using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>A few columns of measurements, perhaps under headings, as a spreadsheet or a script saves them.</summary>
internal sealed partial class SmallTable
{
    private readonly List<Row> _rows = [];
    private readonly int _leastColumns;

    /// <param name="text">The file's text, with LF line ends.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="leastColumns">The cells that a row needs, which tells a decimal comma from a separator.</param>
    /// <param name="note">Told of titles, row numbers and decimal commas.</param>
    public SmallTable(string text, string path, int leastColumns, Action<string> note)
    {
        _leastColumns = leastColumns;
        List<(string Place, string Text)> above = [];
        Row? withDecimalComma = null;
        foreach ((int index, string written) in TextFile.Lines(text).Index())
        {
            string line = Comment().Replace(CellText.WithPlainMinus(written), "").Trim();
            string[] cells = Split(line);
            string place = $"{path}:{index + 1}";
            if (!line.Any(char.IsLetterOrDigit) || FreeText.IsSeparatorHint(line))
            {
                // NumPy and gnuplot put the headings in a comment.
                if (_rows.Count == 0 && above.Count == 0 && written.TrimStart() is ['#' or '%', .. string comment])
                    Headings = SplitHeadings(comment);
            }
            else if (_rows.Count == 0 && !IsData(cells))
            {
                above.Add((place, line));
            }
            else
            {
                _rows.Add(new Row(place, line, [.. cells.Select(cell => cell.Replace(',', '.'))]));
                withDecimalComma ??= cells.Any(cell => cell.Contains(',')) ? _rows[^1] : null;
            }
        }

        if (above.Count > 0)
            Headings = SplitHeadings(above[^1].Text);
        if (_rows.Count == 0)
            return;
        if (HasRowNumbers())
        {
            note($"{path}: the first column is taken for row numbers.");
            _rows = [.. _rows.Select(row => row with { Cells = row.Cells[1..] })];
        }

        if (Headings.Count != _rows[0].Cells.Length)
            Headings = [];
        foreach ((string place, string title) in above.SkipLast(Headings.Count > 0 ? 1 : 0))
            note($"{place}: {NumberRow.Quote(title)} is taken for a title.");
        if (above.Count > 0 && Headings.Any(IsNumber))
            note($"{above[^1].Place}: {NumberRow.Quote(above[^1].Text)} is taken for headings.");
        if (withDecimalComma is not null)
            note($"{withDecimalComma.Place}: a comma within a number is taken for a decimal comma.");
    }

    /// <summary>One for each column, or none.</summary>
    public IReadOnlyList<string> Headings { get; } = [];

    public IReadOnlyList<Row> Rows => _rows;

    /// <summary>A heading may hold blanks, unless nothing else parts the headings.</summary>
    public static string[] SplitHeadings(string line) =>
        Cells(line, blanksPart: !HeadingSeparator().IsMatch(line), commasPart: true);

    /// <summary>The columns, from 0, whose headings match.</summary>
    public int[] Columns(Regex name) =>
        [.. Enumerable.Range(0, Headings.Count).Where(column => name.IsMatch(Headings[column]))];

    /// <summary>A column as a message names it.</summary>
    public string Describe(int column) =>
        $"column {column + 1}" + (Headings.Count > 0 ? $" ({NumberRow.Quote(Headings[column])})" : "");

    private static bool IsNumber(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>A damaged first row must not pass for a title.</summary>
    private static bool IsData(string[] cells) =>
        IsNumber(cells[0]) || 2 * cells.Count(cell => IsNumber(cell) || NoValue().IsMatch(cell)) > cells.Length;

    /// <summary>
    /// The cells of a line that are not empty. Quotes keep a cell whole, but where both blanks and commas part cells
    /// they may hold a whole row, and keep only a number with a decimal comma.
    /// </summary>
    private static string[] Cells(string line, bool blanksPart, bool commasPart)
    {
        var tokens = new Tokeniser(line, commaIsDecimal: !commasPart);
        Regex restOfQuoted = blanksPart && commasPart ? RestOfQuotedDecimal() : RestOfQuoted();
        List<Range> cells = [];
        bool goesOn = false;
        while (tokens.Next() is not TokenKind.End and var kind)
        {
            goesOn = goesOn && (!blanksPart || cells[^1].End.Value == tokens.Start);
            bool isQuoted = kind == TokenKind.Quote && !goesOn && tokens.Take(restOfQuoted) is not null;
            bool parts = IsSeparator(kind) || (kind == TokenKind.Quote && !isQuoted && blanksPart && commasPart);
            if (!parts && goesOn)
                cells[^1] = cells[^1].Start..tokens.Position;
            else if (!parts)
                cells.Add(tokens.Start..tokens.Position);
            goesOn = !parts && !isQuoted;
        }

        return [.. cells.Select(cell => line[cell].Trim('"').Trim()).Where(text => text != "")];
    }

    private static bool IsSeparator(TokenKind kind) =>
        kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Tab or TokenKind.Bar;

    private string[] Split(string line)
    {
        string[] cells = Cells(line, blanksPart: true, commasPart: false);
        bool commasAreDecimal =
            cells.Length >= _leastColumns
            && !line.Contains('.')
            && cells.All(cell => !cell.Contains(',') || CellText.HasDecimalComma(cell));
        return commasAreDecimal ? cells : Cells(line, blanksPart: true, commasPart: true);
    }

    /// <summary>R and pandas number the rows in a column that has no heading.</summary>
    private bool HasRowNumbers() =>
        Headings.Count >= _leastColumns
        && _rows[0].Cells is ["0" or "1", ..]
        && _rows
            .Index()
            .All(row =>
                row.Item.Cells.Length == Headings.Count + 1
                && row.Item.Cells[0] == $"{row.Index + (_rows[0].Cells[0] == "1" ? 1 : 0)}"
            );

    [GeneratedRegex(@"#(?!N/A|[A-Z/0]+[!?]).*|^\s*(%|//|```).*")]
    private static partial Regex Comment();

    /// <summary>What spreadsheets and scripts write where they have no finite number.</summary>
    [GeneratedRegex(@"^([-+]?(inf|nan|\u221E)|n/?a|<na>|null|none|#.+|err:\d+|[-?]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();

    [GeneratedRegex(@"\G[^""]*""")]
    private static partial Regex RestOfQuoted();

    [GeneratedRegex(@"\G[^""\s;,]*,\d+([eE][-+]?\d+)?""")]
    private static partial Regex RestOfQuotedDecimal();

    [GeneratedRegex(@"[;\t|]|(?<!\[),")]
    private static partial Regex HeadingSeparator();

    /// <summary>A line of data. Its cells have decimal points.</summary>
    public sealed record Row(string Place, string Text, string[] Cells)
    {
        public Setting Cell(int column, string name) => new(Cells[column], $"{Place}: {name}");

        public BadInputException Error(string remedy) =>
            new($"{Place}: {NumberRow.Quote(Text)} cannot be used; {remedy}.");
    }
}
