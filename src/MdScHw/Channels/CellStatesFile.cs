using System.Text.RegularExpressions;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Channels;

/// <summary>Reads the states of an MLC, TLC or QLC cell: a line of bits, mean and deviation for each.</summary>
internal static partial class CellStatesFile
{
    private const string Layout = "write bits, mean and deviation, such as 110, 65.9, 9.0";

    private static readonly Regex[] Names = [Bits(), Mean(), Deviation(), Variance()];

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
        var table = new SmallTable(TextFile.ReadAll(path, mostBytes: 1 << 20), path, leastColumns: 3, Names, note);
        List<State> states = table.Rows.Count == 0 ? [] : ReadStates(table, path, note);

        // A spreadsheet drops the leading zeros of a label.
        int width = states.Select(state => state.Label.Length).DefaultIfEmpty().Max();
        states =
        [
            .. states
                .Select(state => state with { Label = state.Label.PadLeft(width, '0') })
                .OrderBy(state => state.Mean),
        ];
        if (width is < 1 or > 5 || states.Count != 1 << width)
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

        // Thresholds are given and shown in the unit of the first mean.
        Unit unit = table.Read(table.Rows[0], mean, "mean").Unit;
        Unit[] stray = [.. table.StrayUnits.Select(found => found.Unit).Where(found => found.Kind == UnitKind.Volt)];
        if (unit.Kind != UnitKind.Volt && stray.DistinctBy(found => found.Exponent).Count() > 1)
            throw table.StrayUnits.First().Line.Error("put each unit in the heading of its column, as in sigma (mV)");
        if (unit.Kind != UnitKind.Volt && Array.Find(stray, found => found.Scales) is Unit shared)
            note($"{path}: means and deviations are both taken to be in {shared.Text}.");
        List<State> states = [];
        foreach (SmallTable.Row row in table.Rows)
        {
            string label = Label(row.Cells[bits])
                ?? throw new Setting(row.Cells[bits], $"{row.Place}: bits").Error("write them as in 110");
            SmallTable.Measurement centre = table.Read(row, mean, "mean"),
                spread = table.Read(row, deviation, "deviation");
            if (spread.Value <= 0)
                throw spread.Cell.Error("use a number above 0");
            spread = spread with { Value = isVariance ? Math.Sqrt(spread.Value) : spread.Value };
            var state = new State(label, In(unit, centre), In(unit, spread));
            if (states.Exists(earlier => earlier.Mean == state.Mean))
                throw centre.Cell.Error("an earlier state has the same mean");
            if (states.Exists(earlier => earlier.Label.TrimStart('0') == label.TrimStart('0')))
                throw new Setting(label, $"{row.Place}: bits").Error("an earlier state has the same");
            states.Add(state);
        }

        return states;
    }

    /// <summary>The bits of 110 or 1 1 0; null if it is no such thing.</summary>
    private static string? Label(string cell) =>
        cell.Replace(" ", "") is { Length: > 0 } bits && !bits.AsSpan().ContainsAnyExcept("01") ? bits : null;

    /// <summary>Any unit will do that all numbers share. A number without one passes for V, but not for mV.</summary>
    private static double In(Unit wanted, SmallTable.Measurement number)
    {
        Unit given = number.Unit;
        if (given.Kind == UnitKind.Volt && wanted.Kind == UnitKind.Volt)
            return given.Convert(number.Value, wanted.Exponent);
        bool agree = given.Text.Equals(wanted.Text, StringComparison.OrdinalIgnoreCase)
            ? given.Kind != UnitKind.Unsupported && given.Kind != UnitKind.Decibel
            : IsPlain(given) && IsPlain(wanted);
        return agree
            ? number.Value
            : throw number.Cell.Error(
                $"it has {Describe(given)} and the first mean has {Describe(wanted)}; "
                    + "give both in V or mV, or in one linear unit"
            );

        // A heading may spell out its own name: deviation (sigma).
        static bool IsPlain(Unit unit) =>
            unit is { Kind: UnitKind.None or UnitKind.Volt, Exponent: 0 }
            || (unit.Kind == UnitKind.Remark && Names.Any(name => name.IsMatch(unit.Text)));

        static string Describe(Unit unit) => unit.Kind == UnitKind.None ? "no unit" : $"the unit '{unit.Text}'";
    }

    /// <summary>By their headings. Of three columns, those that no heading names come in the usual order.</summary>
    private static (int Bits, int Mean, int Deviation) FindColumns(SmallTable table, string path, Action<string> note)
    {
        int[] deviations = [.. table.Columns(Deviation()).Union(table.Columns(Variance()))];
        int[] means = [.. table.Columns(Mean()).Except(deviations)];
        int[] labels = [.. table.Columns(Bits()).Except(deviations).Except(means)];
        if (labels.Length > 1)
            labels = [.. labels.Where(column => table.Rows.Any(row => Label(row.Cells[column]) is not null))];
        int[][] named = [labels, means, deviations];
        int count = table.Rows[0].Cells.Length;
        var unnamed = new Queue<int>(Enumerable.Range(0, count).Except(named.SelectMany(columns => columns)));
        bool allNamed = named.All(columns => columns.Length == 1);
        if (named.Any(columns => columns.Length > 1) || (count != 3 && !allNamed))
            throw table.Rows[0].Line.Error($"{Layout}, or head one column each with bits, mean and deviation");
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
