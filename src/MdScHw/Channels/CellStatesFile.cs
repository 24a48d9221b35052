using System.Text.RegularExpressions;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Channels;

/// <summary>Reads the states of an MLC, TLC or QLC cell: a line of bits, mean and deviation for each.</summary>
internal static partial class CellStatesFile
{
    private const string Layout = "write bits, mean and deviation, such as 110, 65.9, 9.0";

    /// <summary>Loads one page. Page 0, the default, is the leftmost bit of the labels.</summary>
    public static CellPage Load(string path, Setting? page, Action<string>? note = null)
    {
        if (!InputFile.Exists(path))
        {
            throw new BadInputException(
                $"{path}: no such file; give a file with a line of bits, mean and deviation for each state."
            );
        }

        note ??= _ => { };
        var table = new SmallTable(TextFile.ReadAll(path, mostBytes: 1 << 20), path, leastColumns: 3, note);
        List<State> states = table.Rows.Count == 0 ? [] : ReadStates(table, path, note);

        // A spreadsheet drops the leading zeros of a label.
        int width = states.Select(state => state.Label.Length).DefaultIfEmpty().Max();
        states =
        [
            .. states
                .Select(state => state with { Label = state.Label.PadLeft(width, '0') })
                .OrderBy(state => state.Mean),
        ];
        bool repeats = states.DistinctBy(state => state.Label).Count() != states.Count;
        if (width is < 1 or > 5 || states.Count != 1 << width || repeats)
        {
            throw new BadInputException(
                $"{path}: found {states.Count} states; "
                    + "give each label of 1 to 5 bits exactly once, so 4 states for MLC and 8 for TLC."
            );
        }

        int position = page?.Integer() ?? 0;
        if (position < 0 || position >= width)
            throw page!.Error($"use 0..{width - 1}, counting the bits of a label from 0 at the left");
        return new CellPage([
            .. states.Select(state => new CellPage.State(state.Label[position] - '0', state.Mean, state.Deviation)),
        ]);
    }

    private static List<State> ReadStates(SmallTable table, string path, Action<string> note)
    {
        (int bits, int mean, int deviation) = FindColumns(table, path, note);
        bool isVariance = table.Columns(Variance()).Contains(deviation);
        if (isVariance)
            note($"{path}: {table.Describe(deviation)} is taken for the square of the deviation.");
        List<State> states = [];
        foreach (SmallTable.Row row in table.Rows)
        {
            if (row.Cells.Length != table.Rows[0].Cells.Length || row.Cells[bits].AsSpan().ContainsAnyExcept("01"))
                throw row.Error(table.Headings.Count > 0 ? "give a value under each heading, bits as in 110" : Layout);
            Setting spread = row.Cell(deviation, "deviation"),
                centre = row.Cell(mean, "mean");
            if (spread.Number() <= 0)
                throw spread.Error("use a number above 0");
            if (states.Exists(state => state.Mean == centre.Number()))
                throw centre.Error("an earlier state has the same mean");
            states.Add(
                new(row.Cells[bits], centre.Number(), isVariance ? Math.Sqrt(spread.Number()) : spread.Number())
            );
        }

        return states;
    }

    /// <summary>By their headings. Of three columns, those that no heading names come in the usual order.</summary>
    private static (int Bits, int Mean, int Deviation) FindColumns(SmallTable table, string path, Action<string> note)
    {
        int[] deviations = [.. table.Columns(Deviation()).Union(table.Columns(Variance()))];
        int[] means = [.. table.Columns(Mean()).Except(deviations)];
        int[][] named =
        [
            [.. table.Columns(Bits()).Except(deviations).Except(means)],
            means,
            deviations,
        ];
        int count = table.Rows[0].Cells.Length;
        var unnamed = new Queue<int>(Enumerable.Range(0, count).Except(named.SelectMany(columns => columns)));
        bool allNamed = named.All(columns => columns.Length == 1);
        if (named.Any(columns => columns.Length > 1) || (count != 3 && !allNamed))
            throw table.Rows[0].Error($"{Layout}, or head one column each with bits, mean and deviation");
        int[] found = [.. named.Select(columns => columns is [int only] ? only : unnamed.Dequeue())];
        if (table.Headings.Count > 0 && (!allNamed || count > 3))
        {
            note(
                $"{path}: the bits are taken from {table.Describe(found[0])}, the mean from {table.Describe(found[1])} "
                    + $"and the deviation from {table.Describe(found[2])}."
            );
        }

        return (found[0], found[1], found[2]);
    }

    [GeneratedRegex("bit|label|gr[ae]y|code|pattern", RegexOptions.IgnoreCase)]
    private static partial Regex Bits();

    [GeneratedRegex(@"mean|average|\bavg|\bmu\b|[\u03BC\u00B5]|cent(re|er)", RegexOptions.IgnoreCase)]
    private static partial Regex Mean();

    [GeneratedRegex(@"dev|sigma|\u03C3|\bstd|\bsd\b", RegexOptions.IgnoreCase)]
    private static partial Regex Deviation();

    [GeneratedRegex(@"\bvar(iance)?\b|(sigma|\u03C3)(\^?2|\u00B2)", RegexOptions.IgnoreCase)]
    private static partial Regex Variance();

    private sealed record State(string Label, double Mean, double Deviation);
}
