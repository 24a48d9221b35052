using MdScHw.Codes;

namespace MdScHw.CodeSearch;

/// <summary>
/// Takes one circulant from some of a code's data columns. That closes no cycle, and the lighter checks help soft reads
/// to start decoding; the price is a slower flip stage.
/// </summary>
internal static class LightColumns
{
    /// <summary>The columns below those that hold parity, and so may be light.</summary>
    public static int Most(PageShape shape) =>
        shape.RowGroups < 4 ? 0 : shape.ColumnGroups - (shape.RowGroups * (shape.Memory + 1));

    /// <summary>Spreads the light columns over the data, and their zero blocks over the rows.</summary>
    /// <param name="code">A code with no zero block.</param>
    /// <param name="shape">Its dimensions.</param>
    /// <param name="count">The light columns.</param>
    /// <param name="hasSectors">Whether the last row group ties sectors, and so must stay whole.</param>
    public static MdScCode Apply(MdScCode code, PageShape shape, int count, bool hasSectors = false)
    {
        var matrices = CodeMatrices.Of(code);
        int rows = code.RowGroups - (hasSectors ? 1 : 0);
        int[] taken = new int[rows];
        for (int index = 0; index < count; index++)
        {
            // The column's fullest component gives up the circulant, so that its spread stays even.
            int column = index * Most(shape) / count;
            int row = Enumerable
                .Range(0, rows)
                .GroupBy(row => code.Partition(row, column))
                .MaxBy(component => component.Count())!
                .MinBy(row => (taken[row], (row + rows - (index % rows)) % rows));
            taken[row]++;
            matrices.Powers[(row * code.ColumnGroups) + column] = -1;
        }

        return matrices.ToCode();
    }
}
