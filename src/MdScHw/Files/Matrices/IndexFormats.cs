using MdScHw.Codes;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>Bare tables that give the places of the ones of H: as triples, or as the bits of each check.</summary>
internal static class IndexFormats
{
    /// <summary>Whether rows are a row, a column and a 1 each. Four or more cannot be a code's shifts.</summary>
    public static bool AreTriples(IEnumerable<NumberRow> rows)
    {
        int count = 0,
            stated = -1;
        bool isBinary = true;
        foreach (NumberRow row in rows)
        {
            if (count == 0 && row.Cells is [> 0, > 0, > 1 and int entries])
                stated = entries;
            else if (row.Cells is not [>= 0, >= 0, 0 or 1] || (row.Cells[2] == 0 && count < 3))
                return false;
            isBinary &= row.IsBinary;
            count++;
        }

        return count > 3 && !isBinary && (stated < 0 || stated == count - 1);
    }

    /// <summary>Whether rows could be the bits of each check: distinct, and rising but for padding.</summary>
    public static bool CouldBeLists(IEnumerable<NumberRow> rows) =>
        rows.All(row => row.Terms.Count == 0 && row.Cells[0] >= 0 && Rises(Unpadded(row.Cells)));

    /// <summary>
    /// A value 0 only marks the size, as in MATLAB. A first line may state rows, columns and entries.
    /// </summary>
    public static ParityCheckMatrix ReadTriples(IReadOnlyList<NumberRow> rows, MatrixReading reading)
    {
        int[]? size = rows[0].Cells is [_, _, > 1 and int count] && count == rows.Count - 1 ? rows[0].Cells : null;
        NumberRow[] entries = [.. rows.Skip(size is null ? 0 : 1)];
        if (Array.Find(entries, row => row.Numbers() is not [>= 0, >= 0, .. [] or [0 or 1]]) is { } odd)
            throw odd.Error("this is not an entry of a binary H; give a row, a column and perhaps the value 1");
        int first = reading.IndexBase ?? Math.Min(1, entries.Min(row => Math.Min(row.Cells[0], row.Cells[1])));
        long checks = size?[0] ?? (entries.Max(row => row.Cells[0]) + 1L - first),
            length = size?[1] ?? (entries.Max(row => row.Cells[1]) + 1L - first);
        Limits.RequireSize(length, checks, entries.Length, rows[0].Path);
        var ones = new List<(int Check, int Bit, int Line)>();
        foreach (NumberRow row in entries)
        {
            int check = row.Cells[0] - first,
                bit = row.Cells[1] - first;
            if (check < 0 || bit < 0 || check >= checks || bit >= length)
                throw row.Error($"this entry is outside a {checks} x {length} matrix whose indices count from {first}");
            if (row.Cells is not [_, _, 0])
                ones.Add((check, bit, row.Line));
        }

        if (reading.Format is null || reading.IndexBase is null)
        {
            reading.Note(
                $"{rows[0].Path}: read as the rows and columns of the ones of a {checks} x {length} matrix, "
                    + $"{Counting(first)}."
            );
        }

        return FromOnes((int)checks, (int)length, ones, rows[0].Path);
    }

    /// <summary>Rows may be padded with -1 or, where indices count from 1, with 0.</summary>
    public static ParityCheckMatrix ReadLists(IReadOnlyList<NumberRow> rows, MatrixReading reading)
    {
        bool isPadded = rows.All(row => row.Count == rows[0].Count && Rises(Unpadded(row.Cells)) && row.Cells[0] != 0);
        int first = reading.IndexBase ?? (!isPadded && rows.Any(row => row.Cells.Contains(0)) ? 0 : 1);
        var ones = new List<(int Check, int Bit, int Line)>();
        foreach ((int check, NumberRow row) in rows.Index())
        {
            int[] indices =
            [
                .. Enumerable.Reverse(row.Numbers()).SkipWhile(index => index == -1 || index == first - 1),
            ];
            if (indices.Any(index => index < first))
            {
                throw row.Error(
                    $"{indices.Min()} is no index where they count from {first}; correct it, or `index_base`"
                );
            }

            ones.AddRange(indices.Select(index => (check, index - first, row.Line)));
        }

        long length = ones.Count > 0 ? ones.Max(one => one.Bit) + 1L : throw rows[0].Error("the lists are all empty");
        Limits.RequireSize(length, rows.Count, ones.Count, rows[0].Path);
        if (reading.IndexBase is null)
            reading.Note($"{rows[0].Path}: read as {rows.Count} lists of indices, {Counting(first)}.");
        return FromOnes(rows.Count, (int)length, ones, rows[0].Path);
    }

    /// <summary>H from its ones, which count from 0 and come in any order.</summary>
    public static ParityCheckMatrix FromOnes(
        int checks,
        int length,
        List<(int Check, int Bit, int Line)> ones,
        string path
    )
    {
        ones.Sort();
        int[] firstEdge = new int[checks + 1];
        for (int edge = 0; edge < ones.Count; edge++)
        {
            (int check, int bit, int line) = ones[edge];
            if (edge > 0 && ones[edge - 1].Check == check && ones[edge - 1].Bit == bit)
            {
                string where = ones[edge - 1].Line == line ? "given twice" : $"on line {ones[edge - 1].Line} too";
                throw new NumberRow(path, line, []).Error($"an entry here is {where}; keep one");
            }

            firstEdge[check + 1]++;
        }

        for (int check = 0; check < checks; check++)
            firstEdge[check + 1] += firstEdge[check];
        return new ParityCheckMatrix(length, firstEdge, [.. ones.Select(one => one.Bit)]);
    }

    private static string Counting(int first) => $"counting from {first} (`index_base` {1 - first} says otherwise)";

    private static int[] Unpadded(int[] cells) => cells[..(cells.AsSpan().LastIndexOfAnyExcept(0, -1) + 1)];

    private static bool Rises(int[] cells) => cells.Zip(cells.Skip(1)).All(pair => pair.First < pair.Second);
}
