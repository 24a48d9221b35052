using System.Numerics;
using System.Text.RegularExpressions;
using MdScHw.Codes;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>Reads a matrix from a file of numbers, whose first row tells its format unless the user does.</summary>
internal static partial class MatrixFileReader
{
    public static MatrixInFile Read(string text, string path, MatrixReading reading)
    {
        if (MatrixMarketFormat.HasBanner(text))
            return ReadHeaded(MatrixFormat.Mtx, text, path, reading);
        if (reading.Format is null or MatrixFormat.Dense && IsPacked(text, path))
        {
            if (reading.Format is null)
            {
                reading.Note(
                    $"{path}: each digit is read as one entry of H; `matrix_format` shifts reads whole numbers."
                );
            }

            var bits = new NumberScanner(path, TextFile.Lines(text), CellSyntax.Bits);
            return ReadBare(bits.Rows(), path, reading with { Format = MatrixFormat.Dense });
        }

        MatrixFormat? format = reading.Format
            ?? (reading.Labels is null && reading.Number is null ? Header(text, path, reading) : null);
        if (format is not (MatrixFormat.Alist or MatrixFormat.Qc))
            return ReadBare(Scan(text, path), path, reading);
        try
        {
            return ReadHeaded(format.Value, text, path, reading);
        }
        catch (BadInputException problem) when (reading.Format is null && Data(text, path).All(row => row.Count <= 3))
        {
            throw new BadInputException(
                $"{problem.Message} Its first line makes it {format.Value.Name()}; if it has no header, "
                    + "give `matrix_format` triples, lists or shifts.",
                problem
            );
        }
    }

    public static MatrixInFile Read(NpyArray array, string path, MatrixReading reading)
    {
        if (array.IsFlat || reading.Format is MatrixFormat.Alist or MatrixFormat.Qc)
            throw new BadInputException($"{path}: a .npy matrix is a bare table; give an array of two dimensions.");
        Limits.Require(array.Cells, Limits.TableCells, "cells in its table", path);
        return ReadBare(
            array.Rows().Select(row => new NumberRow(path, 0, Array.ConvertAll(row, Whole))),
            path,
            reading
        );

        int Whole(double value) =>
            double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
                ? (int)value
                : throw new BadInputException(
                    $"{path} holds {value}, which is no entry of H and no shift; correct it."
                );
    }

    public static BadInputException NoCode(string path) =>
        new($"{path} holds no code; give a TOML code file, an alist, a .qc or Matrix Market file, or a bare matrix.");

    private static MatrixInFile ReadBare(IEnumerable<NumberRow> rows, string path, MatrixReading reading) =>
        new BareMatrixReader(new BareTable(rows, path, reading), path, reading).Read();

    private static MatrixInFile ReadHeaded(MatrixFormat format, string text, string path, MatrixReading reading)
    {
        NumberRow first = Data(text, path).FirstOrDefault() ?? throw NoCode(path);
        using var rows = new RowCursor(
            path,
            Scan(text, path, ampersandJoins: format == MatrixFormat.Qc && first.Cells[0] == 1)
        );
        MatrixInFile matrix = format switch
        {
            MatrixFormat.Mtx => new(format, MatrixMarketFormat.Read(text, rows)),
            MatrixFormat.Alist => new(format, AlistFormat.Read(rows)),
            _ => QcFormat.Read(rows, reading),
        };
        rows.NoteUnread(reading.Note);
        return matrix;
    }

    /// <summary>Each enumeration starts afresh, which a scanner cannot.</summary>
    private static IEnumerable<NumberRow> Scan(string text, string path, bool ampersandJoins = false)
    {
        var scanner = new NumberScanner(path, TextFile.Lines(text), CellSyntax.Matrix)
        {
            AmpersandJoins = ampersandJoins,
        };
        foreach (NumberRow row in scanner.Rows())
            yield return row;
    }

    /// <summary>The rows between the titles and any further text.</summary>
    private static IEnumerable<NumberRow> Data(string text, string path) =>
        Scan(text, path).SkipWhile(row => row.Words is not null).TakeWhile(row => row.Words is null);

    /// <summary>The format whose header the first row is; null if it is a row like all the others.</summary>
    private static MatrixFormat? Header(string text, string path, MatrixReading reading)
    {
        IEnumerable<NumberRow> rows = Data(text, path);
        if (
            rows.FirstOrDefault() is not { Count: 2 or 3, Label: null, Terms: [] } first
            || first.Has(RowTraits.Identity | RowTraits.Power)
        )
        {
            return null;
        }

        if (
            first.Cells is [> 2 and int bits, _, > 2 and int field]
            && BitOperations.IsPow2(field)
            && rows.Skip(1).Take(2).Select(row => row.Count).SequenceEqual([2, bits])
        )
        {
            return MatrixFormat.Alist;
        }

        MatrixFormat headed = first.Count == 2 ? MatrixFormat.Alist : MatrixFormat.Qc;
        int? size = reading.CirculantSize;
        if (
            first.Cells is [int columns, int count, int stated]
            && (size ?? stated) == stated
            && IsQcBody(rows.Skip(1), columns, count)
        )
        {
            if (columns == 3 && size is null && rows.All(row => row.IsBinary))
                return null;
            if (columns == 3)
            {
                reading.Note(
                    $"{first.Place}: this row is taken for a .qc header; `matrix_format` shifts reads it as data."
                );
            }

            return headed;
        }

        bool isTable =
            first.Cells[0] == 0
            || IndexFormats.AreTriples(rows)
            || (
                rows.All(row => row.Count == first.Count && (size is not null || row.IsBinary))
                && (size is not null || rows.Skip(1).Any())
            )
            || (rows.All(row => row.Width == first.Width) && rows.Any(row => HasGap(row, first)));
        return isTable ? null : headed;
    }

    private static bool IsQcBody(IEnumerable<NumberRow> rows, int columns, int count) =>
        rows.All(row => row.Count == columns || (row.Count < columns && row.Width >= columns))
        && rows.Count() - count is 0 or 1;

    /// <summary>A spreadsheet pads the short lines of any format, but only a table has empty cells elsewhere.</summary>
    private static bool HasGap(NumberRow row, NumberRow first) =>
        row.Places() is var places && (places[0] != first.Blanks.Count(0) || places[^1] - places[0] >= places.Length);

    /// <summary>Whether the rows are nothing but 0 and 1, some of them run together as no number would be.</summary>
    private static bool IsPacked(string text, string path) =>
        Data(text, path).FirstOrDefault() is { } first
        && PackedBits().IsMatch(string.Join('\n', TextFile.Lines(text).Skip(first.Line - 1).Take(16)))
        && new NumberScanner(path, TextFile.Lines(text), CellSyntax.Bits)
            .Rows()
            .All(row => row.Flaw is null && row.IsBinary);

    [GeneratedRegex(@"^[^#%/\n]*?(?<![\w.+-])([01]{4,}|0[01]{2})(?![\w.])", RegexOptions.Multiline)]
    private static partial Regex PackedBits();
}
