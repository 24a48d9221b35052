using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>Lines cut so that every row has a cell in each column.</summary>
/// <param name="HeadingLines">The line of headings and perhaps one of units, or none.</param>
/// <param name="Headings">One for each column, or none.</param>
/// <param name="Rows">The cells of each line of data.</param>
internal sealed partial record TableLayout(TableLine[] HeadingLines, string[] Headings, string[][] Rows)
{
    /// <summary>Takes the strictest reading under which the rows fit some headings, or else each other.</summary>
    /// <param name="above">The titles, comments and headings.</param>
    /// <param name="data">At least one line.</param>
    /// <param name="known">Matches the headings that mean something, so that they never pass for a title.</param>
    public static TableLayout Of(TableLine[] above, TableLine[] data, Regex[] known)
    {
        string[][][] readings = [.. data[0].Cuts.Select((_, cut) => Array.ConvertAll(data, line => line.Cuts[cut]))];

        // NumPy and gnuplot put the headings in a comment.
        (TableLine[] Lines, string[] Cells)[] headings =
        [
            .. HeadingsIn([.. above.Where(line => !line.IsComment)]),
            .. HeadingsIn([.. above.Where(line => line.IsComment)]),
        ];
        TableLayout[] headed =
        [
            .. from heading in headings
            from rows in readings
            from cells in AreNumbered(rows) ? [heading.Cells, ["", .. heading.Cells]] : new[] { heading.Cells }
            select new TableLayout(heading.Lines, cells, rows),
        ];
        if (Array.Find(headed, layout => layout.Rows.All(row => Fit(row, layout.Headings))) is TableLayout fitting)
            return fitting.WithoutEmptyColumns();

        TableLayout? meant = headed
            .Where(layout => !layout.HeadingLines[0].IsComment && !layout.Headings.Any(Sentence().IsMatch))
            .Where(layout => layout.Headings.Count(cell => known.Any(name => name.IsMatch(cell))) > 1)
            .MinBy(layout => layout.Rows.Count(row => !Fit(row, layout.Headings)));
        if (meant is not null)
            throw Misfit(meant.Rows, meant.Headings, $"one under each heading of {meant.HeadingLines[0].Place}");
        if (above.Where(line => !line.IsComment).ToArray() is [.., _, { IsUnits: true } units])
            throw units.Error("give a unit under each heading, or - where there is none");
        return readings.FirstOrDefault(rows => rows.All(row => Fit(row, rows.MaxBy(Extent)!))) is string[][] even
            ? new TableLayout([], [], even).WithoutEmptyColumns()
            : throw Misfit(
                readings[1],
                readings[1].GroupBy(row => row.Length).MaxBy(same => same.Count())!.First(),
                "as on the other lines"
            );

        BadInputException Misfit(string[][] rows, string[] pattern, string reason) =>
            data[Array.FindIndex(rows, row => !Fit(row, pattern))].Error($"give {Extent(pattern)} values, {reason}");
    }

    /// <summary>The readings of the last line, or of the last two if one holds units.</summary>
    private static IEnumerable<(TableLine[] Lines, string[] Cells)> HeadingsIn(TableLine[] lines)
    {
        IEnumerable<(TableLine[] Lines, string[] Cells)> readings = lines switch
        {
            [.., var names, { IsUnits: true } units] => from cells in names.HeadingCuts
            from below in units.HeadingCuts
            where below.Length == cells.Length
            select (lines[^2..], cells.Zip(below, (name, unit) => $"{name} {unit.Trim('-')}".Trim()).ToArray()),
            [.., var names] => names.HeadingCuts.Select(cells => (lines[^1..], cells)),
            _ => [],
        };
        return readings.Where(reading => reading.Cells.Count(cell => cell != "") > 1);
    }

    /// <summary>R numbers the rows in a column that has no heading.</summary>
    private static bool AreNumbered(string[][] rows) =>
        rows[0] is ["0" or "1", _, _, ..]
        && rows.Index().All(row => row.Item.FirstOrDefault() == $"{row.Index + (rows[0][0] == "1" ? 1 : 0)}");

    private static int Extent(string[] cells) => Array.FindLastIndex(cells, cell => cell != "") + 1;

    private static bool Fit(string[] one, string[] other) => Extent(one) <= other.Length && Extent(other) <= one.Length;

    private TableLayout WithoutEmptyColumns()
    {
        string[][] all = [Headings, .. Rows];
        int[] used =
        [
            .. Enumerable
                .Range(0, all.Max(Extent))
                .Where(column => all.Any(cells => cells.ElementAtOrDefault(column) is not (null or ""))),
        ];
        return this with { Headings = Headings is [] ? [] : Pick(Headings), Rows = Array.ConvertAll(Rows, Pick) };

        string[] Pick(string[] cells) => Array.ConvertAll(used, column => cells.ElementAtOrDefault(column) ?? "");
    }

    /// <summary>Marks a title such as "FER against Eb/N0".</summary>
    [GeneratedRegex(@"^(vs\.?|versus|against|over|and|of|for)$", RegexOptions.IgnoreCase)]
    private static partial Regex Sentence();
}
