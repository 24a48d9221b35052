using System.Globalization;
using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>A few columns of measurements, perhaps under headings, as a spreadsheet or a script saves them.</summary>
internal sealed partial class SmallTable
{
    private readonly (string Name, Unit Unit)[] _columns = [];
    private readonly TableLine[] _prose = [];
    private readonly bool _hasDecimalCommas;

    /// <param name="text">The file's text, with LF line ends.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="leastColumns">The cells that a row needs.</param>
    /// <param name="known">Matches the headings that mean something.</param>
    /// <param name="note">Told of titles, totals, row numbers and decimal commas.</param>
    public SmallTable(string text, string path, int leastColumns, Regex[] known, Action<string> note)
    {
        TableLine[] lines =
        [
            .. TextFile
                .Lines(text)
                .Select((line, index) => new TableLine(line, $"{path}:{index + 1}", leastColumns))
                .Where(line => !line.IsBlank),
        ];
        TableLine[] data = DataAmong([.. lines.Where(line => !line.IsComment)], note);
        if (data.Length == 0)
            return;
        TableLine[] above = [.. lines[..Array.IndexOf(lines, data[0])].Where(line => line.IsComment || !IsTotal(line))];
        var layout = TableLayout.Of(above, data, known);
        int first = layout.Headings is ["", ..] && layout.Headings.Length > leastColumns ? 1 : 0;
        if (first > 0)
            note($"{path}: the first column is taken for row numbers.");
        Headings = layout.Headings[first..];
        Rows = [.. data.Zip(layout.Rows, (line, cells) => new Row(line, cells[first..]))];
        _columns = [.. Headings.Select(Unit.OfHeading)];
        _prose = [.. lines.Except(data).Except(layout.HeadingLines).Where(line => line.IsComment || !IsTotal(line))];

        foreach (TableLine line in _prose.Where(line => !line.IsComment))
        {
            string kind = above.Contains(line) ? "title" : "remark";
            note($"{line.Place}: {NumberRow.Quote(line.Text)} is taken for a {kind}.");
        }

        if (layout.HeadingLines is [{ IsComment: false } heading, ..] && Headings.Any(TableLine.IsNumber))
            note($"{heading.Place}: {NumberRow.Quote(heading.Text)} is taken for headings.");
        if (Rows.FirstOrDefault(row => row.Cells.Any(IsDecimalComma)) is Row withComma)
        {
            _hasDecimalCommas = true;
            note($"{withComma.Place}: a comma within a number is taken for a decimal comma.");
        }
    }

    /// <summary>One for each column, or none.</summary>
    public IReadOnlyList<string> Headings { get; } = [];

    /// <summary>All have the same number of cells.</summary>
    public IReadOnlyList<Row> Rows { get; } = [];

    /// <summary>The units that titles and comments speak of, which belong to no column.</summary>
    public IEnumerable<(TableLine Line, Unit Unit)> StrayUnits =>
        from line in _prose
        from unit in line.IsUnits ? line.Cells.Select(Unit.Parse).OfType<Unit>() : Unit.AllIn(line.Text)
        select (line, unit);

    /// <summary>The columns, from 0, whose headings match without their units.</summary>
    public int[] Columns(Regex name) =>
        [.. Enumerable.Range(0, Headings.Count).Where(column => name.IsMatch(_columns[column].Name))];

    /// <summary>A column as a message names it.</summary>
    public string Describe(int column) =>
        $"column {column + 1}" + (Headings.Count > 0 ? $" ({NumberRow.Quote(Headings[column])})" : "");

    /// <summary>A number with its unit, which stands in its cell, in the next one, or in its heading.</summary>
    public Measurement Read(Row row, int column, string name)
    {
        var cell = new Setting(row.Cells[column], $"{row.Place}: {name}");
        (string number, Unit? own) = TableLine.WithoutUnit(cell.Text);
        if (row.Cells.ElementAtOrDefault(column + 1) is string next && !TableLine.IsNumber(next))
            own ??= Unit.Parse(next);
        Unit headed = Headings.Count > 0 ? _columns[column].Unit : Unit.None;
        if (
            own is not null
            && headed.Kind > UnitKind.Remark
            && (own.Kind, own.Exponent) != (headed.Kind, headed.Exponent)
        )
        {
            throw cell.Error($"its heading says {headed.Text}");
        }

        if (Thousands().IsMatch(number) && number.Contains(',') != _hasDecimalCommas)
            throw cell.Error("it may have a separator of thousands; write it without, or with a decimal point");
        string plain = CellText.HasDecimalComma(number) ? number.Replace(',', '.') : number;
        return new Measurement(cell, (cell with { Text = plain }).Number(), own ?? headed);
    }

    private static bool IsDecimalComma(string cell) =>
        TableLine.WithoutUnit(cell).Number is var number
        && CellText.HasDecimalComma(number)
        && !Thousands().IsMatch(number);

    private static bool IsTotal(TableLine line) => line.HasValue && line.Cells.Any(TotalLabel().IsMatch);

    /// <summary>The lines between the headings and any remarks below, without totals.</summary>
    private static TableLine[] DataAmong(TableLine[] lines, Action<string> note)
    {
        int start = lines.TakeWhile(line => !line.IsSurelyData || IsTotal(line)).Count();

        // Under headings, a row with many labels or a damaged one is data too.
        int heading = Array.FindLastIndex(lines[..start], line => !line.HasValue);
        if (heading >= 0 && lines[heading..start].All(line => line.Cuts[0].Length >= lines[heading].Cuts[3].Length))
            start = heading + 1;
        TableLine[] data = lines[start..];
        while (data is [var top, .., { HasValue: false } last] && last.Cells.Length != top.Cells.Length)
            data = data[..^1];

        // A label that every row has is no total, whatever it says.
        TableLine[] totals = data.All(IsTotal) ? [] : [.. data.Where(line => IsTotal(line) || IsBareTotal(line))];
        foreach (TableLine total in totals)
            note($"{total.Place}: {NumberRow.Quote(total.Text)} is taken for a row of totals, and left out.");
        return [.. data.Except(totals)];

        // It comes last, has nothing in the first column, and sums another.
        bool IsBareTotal(TableLine line) =>
            line == data[^1]
            && data is [{ Cuts: [[not "", ..], ..] }, _, _, ..]
            && line.Cuts[0] is ["", ..] cells
            && Enumerable
                .Range(1, cells.Length - 1)
                .Any(column => Math.Abs((data[..^1].Sum(row => Value(row, column)) / Value(line, column)) - 1) < 1e-6);

        static double Value(TableLine line, int column) =>
            double.TryParse(line.Cuts[0].ElementAtOrDefault(column), CultureInfo.InvariantCulture, out double value)
                ? value
                : double.NaN;
    }

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();

    [GeneratedRegex(
        @"\b(sub)?totals?\b|^(sum|summe|gesamt|overall|all|average|avg|mean|median|\u03A3)[.:]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();

    /// <summary>A line of data.</summary>
    public sealed record Row(TableLine Line, string[] Cells)
    {
        public string Place => Line.Place;
    }

    /// <summary>A number as it was written, and the cell to blame for it.</summary>
    public sealed record Measurement(Setting Cell, double Value, Unit Unit);
}
