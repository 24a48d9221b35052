using MdScHw.Codes;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>Tells what a table that states no size holds, and says so.</summary>
internal sealed class BareMatrixReader(BareTable table, string path, MatrixReading reading)
{
    private const string AsLists = "If each line lists the bits of a check, give `matrix_format` lists";

    public MatrixInFile Read()
    {
        if (table.Rows is [] or [{ Count: 0 }, ..])
            throw MatrixFileReader.NoCode(path);
        MatrixFormat? format = reading.Format ?? (IndexFormats.AreTriples(table.Rows) ? MatrixFormat.Triples : null);
        if (format == MatrixFormat.Triples)
            return new(MatrixFormat.Triples, IndexFormats.ReadTriples(table.Rows, reading));
        if (format == MatrixFormat.Lists)
            return new(MatrixFormat.Lists, IndexFormats.ReadLists(table.Rows, reading));

        IReadOnlyList<NumberRow> rows = table.Rectangle(format is null ? $". {AsLists}" : "");
        NumberRow? notBits = rows.FirstOrDefault(row => !IsBits(row));
        if (format == MatrixFormat.Dense && notBits is not null)
            throw notBits.Error("H is not binary here; give only 0 and 1");
        if (format == MatrixFormat.Dense)
            return new(MatrixFormat.Dense, Dense(rows));
        string shape = $"{rows.Count} x {rows[0].Count}";
        if (reading.CirculantSize is not { } size)
        {
            if (notBits is not null || format == MatrixFormat.Shifts)
            {
                table.NoteCounting();
                throw (notBits ?? rows[0]).Error(
                    "as a bare matrix of shifts, this does not state its circulant size; give `circulant_size`"
                        + (format is null ? $". {AsLists}" : "")
                );
            }

            reading.Note($"{path}: read as H itself, {shape}; `matrix_format` shifts reads shifts of 0 and 1.");
            return new(MatrixFormat.Dense, Dense(rows));
        }

        if (format is null && notBits is null && Dense(rows) is var h && IsMadeOfCirculants(h, size))
        {
            reading.Note(
                $"{path}: read as H itself, {shape}, which is made of circulants of size {size}; "
                    + $"`matrix_format` shifts reads shifts of 0 and 1, for n = {(long)h.Length * size}."
            );
            return new(MatrixFormat.Dense, h);
        }

        QcFormat.RequireClearZeros(rows);
        var shifts = new CirculantMatrix(size, rows[0].Count, [.. rows.Select(row => QcFormat.Terms(row, size))]);
        table.NoteCounting();
        if (Enumerable.Range(0, rows.Count).FirstOrDefault(row => shifts.Rows[row] is [], -1) is >= 0 and int empty)
        {
            reading.Note(
                $"{rows[empty].Place}: this row is read as nothing but zero blocks; if it is a rule, remove it."
            );
        }

        if (format is null)
            reading.Note($"{path}: read as {shape} right shifts{OtherReading(rows, size, areBits: notBits is null)}.");
        return new(MatrixFormat.Shifts, Bits: null, shifts);
    }

    /// <summary>Up to size 2, shifts of 0 and 1 are what one would expect.</summary>
    private static bool IsMadeOfCirculants(ParityCheckMatrix h, int size) =>
        size > 2 && CirculantMatrix.Fits(h, size) && !h.ColumnDegrees().Contains(0);

    private static string OtherReading(IReadOnlyList<NumberRow> rows, int size, bool areBits) =>
        areBits ? "; if it is H itself, give `matrix_format` dense"
        : rows.Any(row => row.Has(RowTraits.Nested)) ? ", the innermost brackets holding those of one circulant"
        : IndexFormats.CouldBeLists(rows) && rows.Any(row => row.Cells.Max() >= size) ? $". {AsLists}"
        : "";

    private static ParityCheckMatrix Dense(IReadOnlyList<NumberRow> rows)
    {
        int length = rows[0].Count;
        Limits.RequireSize(length, rows.Count, rows.Sum(row => (double)row.Cells.Count(1)), rows[0].Path);
        return ParityCheckMatrix.FromChecks(
            length,
            [.. rows.Select(row => Enumerable.Range(0, length).Where(bit => row.Cells[bit] == 1).ToArray())]
        );
    }

    /// <summary>A spreadsheet may show the ones of H and leave the rest empty.</summary>
    private bool IsBits(NumberRow row) =>
        !row.Has(RowTraits.Identity | RowTraits.Power | RowTraits.Nested)
        && (table.HadBlanks ? row.Terms.Count == 0 && !row.Cells.AsSpan().ContainsAnyExcept(-1, 1) : row.IsBinary);
}
