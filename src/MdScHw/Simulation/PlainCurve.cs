using System.Text.RegularExpressions;
using MdScHw.Plotting;
using MdScHw.Text.Tables;

namespace MdScHw.Simulation;

/// <summary>Reads a curve from elsewhere, such as a paper: a column of levels and a column of error rates.</summary>
internal static partial class PlainCurve
{
    /// <param name="text">The file's text.</param>
    /// <param name="path">The file, which also names the curve.</param>
    /// <param name="ber">Whether bit error rates are wanted instead of frame error rates.</param>
    /// <param name="note">Told of what the headings leave open.</param>
    public static ErrorRateCurve Read(string text, string path, bool ber, Action<string> note)
    {
        var table = new SmallTable(text, path, leastColumns: 2, note);
        if (table.Rows is not [var first, ..])
        {
            throw new BadInputException(
                $"{path} holds no curve; give the results that a simulation wrote, or a level and an error rate a line."
            );
        }

        if (first.Cells.Length < 2)
            throw first.Error("give a level and an error rate on each line");
        (int level, string? levelKey) = FindLevel(table, path);
        int rate = FindRate(table, path, level, ber);
        if (levelKey is null || first.Cells.Length > 2 || !table.Columns(ber ? Ber() : Fer()).Contains(rate))
        {
            note(
                $"{path}: {table.Describe(rate)} is drawn as the {(ber ? "bit" : "frame")} error rate "
                    + $"over {table.Describe(level)}."
            );
        }

        List<ChartPoint> points = [];
        foreach (SmallTable.Row row in table.Rows)
        {
            if (row.Cells.Length != first.Cells.Length)
                throw row.Error($"give {first.Cells.Length} values, as on the first line of the curve");
            var point = new ChartPoint(row.Cell(level, "level").Number(), row.Cell(rate, "error rate").Number());
            if (point.Y is < 0 or > 1)
                throw row.Cell(rate, "error rate").Error("give a rate in 0..1, not its logarithm or a percentage");
            if (Math.Abs(point.X) > 100)
                throw row.Cell(level, "level").Error("give Eb/N0 in dB or a raw bit error rate");
            if (point.Y == 0)
                note($"{row.Place}: a rate of 0 has no place on a logarithmic axis, and is left out.");
            else
                points.Add(point);
        }

        return points.Count > 0
            ? new ErrorRateCurve(path, Path.GetFileNameWithoutExtension(path), levelKey, points)
            : throw new BadInputException($"{path} holds no error rate above 0; leave it out.");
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
            : throw table.Rows[0].Error($"give two columns, or head exactly one of them {(ber ? "ber" : "fer")}");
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
}
