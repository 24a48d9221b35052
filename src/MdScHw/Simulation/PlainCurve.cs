using System.Text.RegularExpressions;
using MdScHw.Plotting;
using MdScHw.Text.Tables;

namespace MdScHw.Simulation;

/// <summary>Reads a curve from elsewhere, such as a paper: a column of levels and a column of error rates.</summary>
internal static partial class PlainCurve
{
    private static readonly Regex[] Names = [EbN0(), EsN0(), Rber(), Fer(), Ber()];

    /// <param name="text">The file's text.</param>
    /// <param name="path">The file, which also names the curve.</param>
    /// <param name="ber">Whether bit error rates are wanted instead of frame error rates.</param>
    /// <param name="note">Told of what the headings leave open.</param>
    public static ErrorRateCurve Read(string text, string path, bool ber, Action<string> note)
    {
        var table = new SmallTable(text, path, leastColumns: 2, Names, note);
        if (table.Rows is not [var first, ..])
        {
            throw new BadInputException(
                $"{path} holds no curve; give the results that a simulation wrote, or a level and an error rate a line."
            );
        }

        if (first.Cells.Length < 2)
            throw first.Line.Error("give a level and an error rate on each line");
        (int level, string? levelKey) = FindLevel(table, path);
        int rate = FindRate(table, path, level, ber);
        if (levelKey is null || first.Cells.Length > 2 || !table.Columns(ber ? Ber() : Fer()).Contains(rate))
        {
            note(
                $"{path}: {table.Describe(rate)} is drawn as the {(ber ? "bit" : "frame")} error rate "
                    + $"over {table.Describe(level)}."
            );
        }

        Reading[] readings =
        [
            .. table.Rows.Select(row => new Reading(
                row,
                table.Read(row, level, "level"),
                table.Read(row, rate, "error rate")
            )),
        ];
        CheckUnits(table, readings, note);
        RequireOneCurve(readings, note);
        List<ChartPoint> points = [];
        foreach ((SmallTable.Row row, SmallTable.Measurement x, SmallTable.Measurement y) in readings)
        {
            var point = new ChartPoint(
                Plain(
                    x,
                    table.Describe(level),
                    levelKey switch
                    {
                        "ebn0" => [UnitKind.Decibel],
                        "rber" => [UnitKind.Ratio],
                        _ => [UnitKind.Decibel, UnitKind.Ratio],
                    }
                ),
                Plain(y, table.Describe(rate), UnitKind.Ratio)
            );
            if (point.Y is < 0 or > 1)
                throw y.Cell.Error("give a rate in 0..1, not its logarithm; head a column of percentages with (%)");
            if (levelKey == "rber" && point.X is < 0 or > 0.5)
                throw x.Cell.Error("give a raw bit error rate in 0..0.5; head a column of percentages with (%)");
            if (Math.Abs(point.X) > 100)
                throw x.Cell.Error("give Eb/N0 in dB or a raw bit error rate");
            if (point.Y == 0)
                note($"{row.Place}: a rate of 0 has no place on a logarithmic axis, and is left out.");
            else
                points.Add(point);
        }

        return points.Count > 0
            ? new ErrorRateCurve(path, Path.GetFileNameWithoutExtension(path), levelKey, points)
            : throw new BadInputException($"{path} holds no error rate above 0; leave it out.");
    }

    /// <summary>In dB, or as a plain ratio.</summary>
    private static double Plain(SmallTable.Measurement number, string column, params UnitKind[] kinds) =>
        number.Unit.Kind is UnitKind.None or UnitKind.Remark || kinds.Contains(number.Unit.Kind)
            ? number.Unit.Convert(number.Value, exponent: 0)
            : throw number.Cell.Error(
                $"{column} is in '{number.Unit.Text}'; give Eb/N0 in dB, and rates as they are or in %, ppm or x1e-3"
            );

    private static void CheckUnits(SmallTable table, Reading[] readings, Action<string> note)
    {
        Unit[] used = [readings[0].Level.Unit, readings[0].Rate.Unit];
        foreach ((TableLine line, Unit unit) in table.StrayUnits)
        {
            if (unit is { Kind: UnitKind.Ratio, Scales: true } && used.All(own => own.Exponent != unit.Exponent))
                throw line.Error($"put {unit.Text} in the heading of its column, as in FER (%), or leave it out");
        }

        // A heading may spell out its own name: frame error rate (FER).
        foreach (
            Unit remark in used.Where(unit =>
                unit.Kind == UnitKind.Remark && !Names.Any(name => name.IsMatch(unit.Text))
            )
        )
        {
            note($"{readings[0].Row.Place}: '{remark.Text}' in a heading is taken for a remark, not for a unit.");
        }
    }

    private static void RequireOneCurve(Reading[] readings, Action<string> note)
    {
        foreach (Reading[] same in readings.GroupBy(reading => reading.Level.Value).Select(group => group.ToArray()))
        {
            if (Array.Find(same, reading => !Labels(reading).SequenceEqual(Labels(same[0]))) is Reading other)
            {
                throw other.Row.Line.Error(
                    $"{same[0].Row.Place} has this level for another curve; give each its own file"
                );
            }
        }

        int[] steps = [.. readings.Zip(readings.Skip(1), (a, b) => b.Level.Value.CompareTo(a.Level.Value))];
        if (Array.FindIndex(steps, step => step == 0 || step != steps[0]) is >= 0 and int turn)
        {
            note(
                $"{readings[turn + 1].Row.Place}: the levels repeat or turn back, but all rows are drawn as one curve."
            );
        }

        static IEnumerable<string> Labels(Reading reading) =>
            reading.Row.Cells.Where(cell => !TableLine.IsNumber(cell));
    }

    private static (int Column, string? Key) FindLevel(SmallTable table, string path)
    {
        if (table.Columns(EbN0()) is [int ebn0, ..])
            return (ebn0, "ebn0");
        if (table.Columns(Rber()) is [int rber, ..])
            return (rber, "rber");
        if (table.Columns(EsN0()) is [int esn0, ..])
        {
            throw new BadInputException(
                $"{path}: {table.Describe(esn0)} is not Eb/N0; take 10 log10 of the rate from it, and head it ebn0."
            );
        }

        int[] rates = [.. table.Columns(Fer()), .. table.Columns(Ber())];
        return (Enumerable.Range(0, table.Rows[0].Cells.Length).Except(rates).FirstOrDefault(), null);
    }

    private static int FindRate(SmallTable table, string path, int level, bool ber)
    {
        int[] wanted = [.. table.Columns(ber ? Ber() : Fer()).Except([level])];
        if (wanted is [int only])
            return only;
        if (wanted is [] && table.Columns(ber ? Fer() : Ber()).Except([level]).ToArray() is [int other, ..])
        {
            throw new BadInputException(
                $"{path}: {table.Describe(other)} holds {(ber ? "frame" : "bit")} error rates; "
                    + (ber ? "leave `ber` out." : "draw them with `ber`.")
            );
        }

        return table.Rows[0].Cells.Length == 2
            ? 1 - level
            : throw table.Rows[0].Line.Error($"give two columns, or head exactly one of them {(ber ? "ber" : "fer")}");
    }

    [GeneratedRegex(@"e_?b\W?_?n_?[0o]", RegexOptions.IgnoreCase)]
    private static partial Regex EbN0();

    [GeneratedRegex(@"e_?s\W?_?n_?[0o]", RegexOptions.IgnoreCase)]
    private static partial Regex EsN0();

    [GeneratedRegex("rber|raw|crossover", RegexOptions.IgnoreCase)]
    private static partial Regex Rber();

    [GeneratedRegex(@"\b(f|w|bl|p|cw)er\b|(frame|word|block).error.rate", RegexOptions.IgnoreCase)]
    private static partial Regex Fer();

    [GeneratedRegex(@"(?<!raw.)\b(ber\b|bit.error.rate)", RegexOptions.IgnoreCase)]
    private static partial Regex Ber();

    private sealed record Reading(SmallTable.Row Row, SmallTable.Measurement Level, SmallTable.Measurement Rate);
}
