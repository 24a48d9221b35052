using MdScHw.Codes;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>
/// MacKay's alist: n and the number of checks; the two largest degrees; the column degrees; the row degrees; each
/// column's checks; each row's bits. Indices count from 1 and a 0 is padding. The reduced form has neither
/// degrees nor row lists.
/// </summary>
internal static class AlistFormat
{
    private static readonly Side Column = new("column", "row"),
        Row = new("row", "column");

    public static void Write(ParityCheckMatrix matrix, TextWriter text)
    {
        ParityCheckMatrix[] sides = [matrix.Transposed(), matrix];
        int[][] degrees = [matrix.ColumnDegrees(), sides[0].ColumnDegrees()];
        text.WriteLine($"{matrix.Length} {matrix.Checks}");
        text.WriteLine($"{degrees[0].Max()} {degrees[1].Max()}");
        foreach (int[] list in degrees)
            text.WriteLine(string.Join(' ', list));
        foreach ((ParityCheckMatrix side, int[] list) in sides.Zip(degrees))
        {
            int[] padded = new int[Math.Max(1, list.Max())];
            for (int index = 0; index < side.Checks; index++)
            {
                ReadOnlySpan<int> members = side.BitsOf(index);
                for (int i = 0; i < padded.Length; i++)
                    padded[i] = i < members.Length ? members[i] + 1 : 0;
                text.WriteLine(string.Join(' ', padded));
            }
        }
    }

    public static ParityCheckMatrix Read(RowCursor rows)
    {
        NumberRow size = rows.Take(() => "the size");
        if (size.Numbers() is [_, _, > 2 and int field])
            throw size.Error($"this alist is over GF({field}), so the code is not binary; only binary codes are taken");
        if (size.Numbers() is not [> 0 and int length, > 0 and int checks])
            throw size.Error("an alist starts with the numbers of bits and of checks; give two numbers above 0");
        Limits.RequireSize(length, checks, 0, size.Place);
        NumberRow largest = rows.Take(() => "the two largest degrees");
        if (largest.Numbers() is not [>= 0 and int mostInColumn, >= 0])
        {
            throw largest.Error(
                "an alist's second line holds the largest column and row degrees; give these two numbers"
            );
        }

        // A column's list is shorter than a line of degrees, but for tiny matrices.
        bool hasDegrees = rows.Next is { } third && (third.Cells.Length > mostInColumn || third.Cells.Length == length);
        int[]? columnDegrees = hasDegrees ? ReadDegrees(rows, Column, length, checks) : null;
        int[]? rowDegrees = hasDegrees ? ReadDegrees(rows, Row, checks, length) : null;

        var lines = new List<int>();
        var columns = new List<int[]>();
        long edges = 0;
        for (int column = 0; column < length; column++)
        {
            lines.Add(rows.Next?.Line ?? 0);
            columns.Add(ReadList(rows, Column, column, columnDegrees, checks));
            Limits.RequireSize(length, checks, edges += columns[^1].Length, size.Path);
        }

        ParityCheckMatrix matrix = ParityCheckMatrix.FromChecks(checks, columns).Transposed();

        // Whatever follows the row lists, such as AFF3CT's information positions, is no part of H.
        if (hasDegrees || !rows.NumbersEnded)
            CheckRows(rows, matrix, rowDegrees, lines);
        return matrix;
    }

    private static void CheckRows(RowCursor rows, ParityCheckMatrix matrix, int[]? degrees, List<int> columnLines)
    {
        for (int check = 0; check < matrix.Checks; check++)
        {
            NumberRow? row = rows.Next;
            int[] bits = ReadList(rows, Row, check, degrees, matrix.Length);
            if (matrix.BitsOf(check).SequenceEqual(bits))
                continue;
            int[] expected = matrix.BitsOf(check).ToArray();
            int bit = bits.Except(expected).Concat(expected.Except(bits)).First();
            (string here, string there) = bits.Contains(bit) ? ("lists", "does not list") : ("does not list", "lists");
            throw new BadInputException(
                $"{rows.Path}:{row?.Line ?? columnLines[bit]}: row {check + 1} {here} column {bit + 1}, "
                    + $"but that column, on line {columnLines[bit]}, {there} the row; "
                    + "correct one of the two (both count from 1)."
            );
        }
    }

    /// <summary>The degrees may be wrapped over several lines.</summary>
    private static int[] ReadDegrees(RowCursor rows, Side side, int count, int most)
    {
        var degrees = new List<int>();
        NumberRow? first = null;
        while (degrees.Count < count)
        {
            NumberRow row = rows.Take(() => $"the {count} {side.Name} degrees");
            first ??= row;
            degrees.AddRange(row.Numbers());
            if (degrees.Count > count || row.Cells.Length > first.Cells.Length)
            {
                throw first.Error(
                    $"there are {first.Cells.Length} {side.Name} degrees here for {count} {side.Name}s; "
                        + "correct this line or the first"
                );
            }

            if (row.Cells.AsSpan().IndexOfAnyExceptInRange(0, most) is >= 0 and int bad)
                throw row.Error($"a {side.Name} cannot have degree {row.Cells[bad]}; use 0..{most}");
        }

        return [.. degrees];
    }

    /// <summary>One column's or row's members, from 0 and ascending.</summary>
    private static int[] ReadList(RowCursor rows, Side side, int index, int[]? degrees, int most)
    {
        // Without padding, the list of an empty column is an empty line, which the scanner has dropped.
        if (degrees?[index] == 0 && (rows.NumbersEnded || rows.Next!.Cells.AsSpan().ContainsAnyExcept(0)))
            return [];
        NumberRow row = rows.Take(() => $"the list of {side.Name} {index + 1}");
        int[] members = Array.FindAll(row.Numbers(), member => member != 0);
        Array.Sort(members);
        if (degrees?[index] > 0 && index == 0 && side == Column && members.Length == 2 * degrees[index])
        {
            throw row.Error(
                "this list is twice as long as its degree. If it pairs each index with a value, "
                    + "the code is not binary; only binary codes are taken"
            );
        }

        if (degrees is not null && members.Length != degrees[index])
        {
            throw row.Error(
                $"{side.Name} {index + 1} has degree {degrees[index]} but lists {members.Length} {side.Member}s; "
                    + "check that no line is missing or cut short, and that indices count from 1"
            );
        }

        for (int i = 0; i < members.Length; i++)
        {
            if (members[i] < 1 || members[i] > most)
                throw row.Error($"{side.Name} {index + 1} lists {side.Member} {members[i]}; use 1..{most}");
            members[i]--;
            if (i > 0 && members[i] == members[i - 1])
                throw row.Error($"{side.Name} {index + 1} lists {side.Member} {members[i] + 1} twice; keep one");
        }

        return members;
    }

    private sealed record Side(string Name, string Member);
}
