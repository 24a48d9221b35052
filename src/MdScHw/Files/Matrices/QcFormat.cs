using MdScHw.Codes;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>
/// The .qc layout: block columns, block rows and z; the right shifts, with -1 for a zero block and &amp; between
/// those of one circulant; perhaps a flag for each block column, 0 for punctured; perhaps free text.
/// </summary>
internal static class QcFormat
{
    public static void Write(LdpcCode code, TextWriter text)
    {
        var matrix = CirculantMatrix.Of(code.Matrix, code.BlockSize);

        // Zero blocks are written too, so the file grows with the square of L.
        if (3L * matrix.Columns * matrix.Rows.Count > Limits.MatrixFileBytes)
        {
            throw new BadInputException(
                $"as .qc, {code.Name} would be over {Limits.MatrixFileBytes >> 20} MiB of mostly zero blocks; "
                    + "use alist, mtx or toml."
            );
        }

        text.WriteLine($"{matrix.Columns} {matrix.Rows.Count} {matrix.Size}\n");
        string[] cells = new string[matrix.Columns];
        foreach ((int Column, int Shift)[] row in matrix.Rows)
        {
            Array.Fill(cells, "-1");
            foreach (var block in row.GroupBy(term => term.Column, term => term.Shift))
                cells[block.Key] = string.Join('&', block);
            text.WriteLine(string.Join(' ', cells));
        }

        if (code.SentLength == code.Length)
            return;
        var flags = Enumerable
            .Range(0, matrix.Columns)
            .Select(column => code.IsPunctured(column * matrix.Size) ? 0 : 1);
        text.WriteLine($"\n{string.Join(' ', flags)}");
    }

    public static MatrixInFile Read(RowCursor rows, MatrixReading reading)
    {
        NumberRow header = rows.Take(() => "the size");
        if (header.Numbers() is not [> 0 and int columns, > 0 and int count, > 0 and int size])
        {
            throw header.Error(
                "a .qc file starts with its block columns, block rows and circulant size, all above 0. "
                    + "If this is a bare matrix of shifts, give `circulant_size`"
            );
        }

        Limits.Require(size, Limits.CirculantSize, "rows in a circulant", header.Place);
        Limits.RequireSize((double)columns * size, (double)count * size, 0, header.Place);
        if ((reading.CirculantSize ?? size) != size)
        {
            throw header.Error(
                $"the circulant size is {size} here but `circulant_size` is {reading.CirculantSize}; "
                    + "leave the option out"
            );
        }

        var terms = new List<(int Column, int Shift)[]>();
        List<NumberRow> spellings = [];
        bool hadBlanks = false;
        while (terms.Count < count)
        {
            NumberRow row = rows.TakeAsWritten(() => $"block row {terms.Count + 1} of {count}");
            if (row.Count < columns && row.Width >= columns && row.Places()[^1] < columns && !row.Cells.Contains(-1))
            {
                row = row.Filled(columns, -1);
                if (!hadBlanks)
                    reading.Note($"{row.Place}: empty cells are taken for zero blocks.");
                hadBlanks = true;
            }

            if (!spellings.Exists(earlier => earlier.Traits == row.Traits))
                spellings.Add(row);
            if (row.Readable().Count != columns)
            {
                throw row.Error(
                    $"this row has {row.Count} shifts but line {header.Line} states {columns} block columns; "
                        + "give that many, with -1 for a zero block"
                );
            }

            terms.Add(Terms(row, size));
        }

        RequireClearZeros(spellings);
        int[] punctured = [];
        if (!TextOrEnd(rows))
        {
            NumberRow flags = rows.Take(() => "the puncture line");
            if (flags.Numbers().Length != columns || !flags.IsBinary || !flags.Cells.Contains(1))
            {
                throw flags.Error(
                    $"after the {count} block rows that line {header.Line} states, only a puncture line may follow; "
                        + $"give {columns} flags, 1 for sent and 0 for punctured, or correct the number of rows"
                );
            }

            punctured = [.. Enumerable.Range(0, columns).Where(column => flags.Cells[column] == 0)];
            if (!TextOrEnd(rows))
            {
                throw rows.Next!.Error(
                    "more numbers follow the puncture line; remove them, or correct the number of rows"
                );
            }
        }

        return new(MatrixFormat.Qc, Bits: null, new(size, columns, terms)) { PuncturedColumns = punctured };

        // Free text may open with numbers, but a damaged row is as long as the others.
        bool TextOrEnd(RowCursor rest) =>
            rest.NumbersEnded || (!rest.Next!.IsReadable && rest.Next.Cells.Length != columns);
    }

    /// <summary>
    /// Where circulants are written as symbols, a plain 0 is a zero block; among numbers, the identity.
    /// </summary>
    public static void RequireClearZeros(IReadOnlyList<NumberRow> rows)
    {
        bool Any(RowTraits trait) => rows.Any(row => row.Has(trait));
        RowTraits unclear =
            Any(RowTraits.Power) ? RowTraits.Zero | RowTraits.Positive
            : Any(RowTraits.Identity) && !Any(RowTraits.Positive) ? RowTraits.Zero
            : RowTraits.None;
        if (rows.FirstOrDefault(row => row.Has(unclear)) is { } mixed)
        {
            throw mixed.Error(
                "among symbols such as I and P^3, a plain number could be a shift or a block; "
                    + "write - for a zero block, I for the identity and P^s for shift s"
            );
        }
    }

    /// <summary>A row of shifts as terms of a <see cref="CirculantMatrix"/>.</summary>
    public static (int Column, int Shift)[] Terms(NumberRow row, int size)
    {
        List<(int Column, int Shift)> terms = [];
        foreach ((int column, int shift) in row.Cells.Index().Where(cell => cell.Item != -1).Concat(row.Terms))
        {
            if (shift < 0)
                throw Error(column, $"{shift}; use 0 or more, or -1 for a zero block");
            terms.Add((column, shift % size));
        }

        terms.Sort();
        for (int i = 1; i < terms.Count; i++)
        {
            if (terms[i] == terms[i - 1])
                throw Error(terms[i].Column, $"{terms[i].Shift} twice; keep one");
        }

        return [.. terms];

        BadInputException Error(int column, string problem) =>
            row.Error($"column {column + 1} has the shift {problem} (columns count from 1)");
    }
}
