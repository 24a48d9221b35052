using System.Text.RegularExpressions;
using MdScHw.Codes;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>
/// Matrix Market's coordinate layout: a banner; rows, columns and entries; then each one's row and column, from 1.
/// </summary>
internal static partial class MatrixMarketFormat
{
    public static void Write(ParityCheckMatrix matrix, TextWriter text)
    {
        // The mmread of MATLAB and SciPy, and Eigen, all read "integer"; not all readers know "pattern".
        text.WriteLine("%%MatrixMarket matrix coordinate integer general");
        text.WriteLine($"{matrix.Checks} {matrix.Length} {matrix.Edges}");
        for (int check = 0; check < matrix.Checks; check++)
        {
            foreach (int bit in matrix.BitsOf(check))
                text.WriteLine($"{check + 1} {bit + 1} 1");
        }
    }

    public static bool HasBanner(string text) => Banner().IsMatch(text);

    public static ParityCheckMatrix Read(string text, RowCursor rows)
    {
        Match banner = Banner().Match(text);
        if (!Supported().IsMatch(banner.Value))
        {
            int line = text.AsSpan(0, banner.Index).Count('\n') + 1;
            throw new BadInputException(
                $"{rows.Path}:{line}: this kind of Matrix Market file is not read; save H as a sparse, general matrix."
            );
        }

        NumberRow size = rows.Take(() => "the size");
        if (size.Numbers() is not [> 0 and int checks, > 0 and int length, >= 0 and int entries])
            throw size.Error("the numbers of rows, columns and entries come first; give these three");
        Limits.RequireSize(length, checks, entries, size.Place);
        var ones = new List<(int Check, int Bit, int Line)>();
        for (int entry = 0; entry < entries; entry++)
        {
            NumberRow row = rows.Take(() => $"entry {entry + 1} of {entries}");
            if (row.Numbers() is [_, _, > 1])
                throw row.Error($"the matrix is not binary: this entry is {row.Cells[2]}; only binary codes are taken");
            if (row.Cells is not [> 0, > 0, .. [] or [0 or 1]] || row.Cells[0] > checks || row.Cells[1] > length)
            {
                throw row.Error(
                    $"this is not an entry of H; give a row in 1..{checks}, a column in 1..{length} "
                        + "and perhaps the value 1"
                );
            }

            if (row.Cells is not [_, _, 0])
                ones.Add((row.Cells[0] - 1, row.Cells[1] - 1, row.Line));
        }

        if (!rows.NumbersEnded)
            throw rows.Next!.Error($"line {size.Line} states {entries} entries but there are more; correct the count");
        return IndexFormats.FromOnes(checks, length, ones, rows.Path);
    }

    [GeneratedRegex("%MatrixMarket.*", RegexOptions.IgnoreCase)]
    private static partial Regex Banner();

    [GeneratedRegex(@"coordinate\W+(pattern|integer|real)\W+general", RegexOptions.IgnoreCase)]
    private static partial Regex Supported();
}
