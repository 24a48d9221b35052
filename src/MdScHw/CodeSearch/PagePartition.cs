namespace MdScHw.CodeSearch;

/// <summary>
/// A partition for a code with pages. Component 0 of the last gamma columns is triangular, so that parity is found by
/// substitution. Every row stays balanced however many of the highest data columns a format shortens.
/// </summary>
internal static class PagePartition
{
    private const int Draws = 200;

    /// <summary>The partition, row by row.</summary>
    public static int[] Draw(int rows, int columns, int memory, Random random)
    {
        int[] partition = new int[rows * columns];
        if (memory == 0)
            return partition;

        // Columns are placed in the order in which pages store them: parity from the top down, then data.
        int parity = Math.Min(columns, rows * (memory + 1));
        List<int[]> placed = [];
        foreach (
            int column in Enumerable
                .Range(columns - parity, parity)
                .Reverse()
                .Concat(Enumerable.Range(0, columns - parity))
        )
        {
            int[] spread = Spread(
                rows,
                memory,
                mirrored: placed.Sum(other => other.Sum()) * 2 < placed.Count * rows * memory
            );
            int diagonal = column - (columns - rows);
            int[] best = Enumerable
                .Range(0, Draws)
                .Select(_ => Arrange(spread, diagonal, random))
                .MinBy(option => placed.Sum(other => Overlap(option, other)))!;
            placed.Add(best);
            for (int row = 0; row < rows; row++)
                partition[(row * columns) + column] = best[row];
        }

        return partition;
    }

    /// <summary>A column's components, evenly. Those left over go to the outermost, which couples furthest.</summary>
    private static int[] Spread(int rows, int memory, bool mirrored) =>
        [
            .. Enumerable
                .Range(0, rows)
                .Select(row => row % (memory + 1))
                .Select(turn => (turn % 2 == 1) == mirrored ? turn / 2 : memory - (turn / 2)),
        ];

    /// <summary>
    /// A random order, with 0 in the diagonal's row, if there is one, and more in the rows before it.
    /// </summary>
    private static int[] Arrange(int[] spread, int diagonal, Random random)
    {
        int[] column = [.. spread];
        random.Shuffle(column);
        if (diagonal < 0)
            return column;
        int[] before =
        [
            .. column.Where(component => component > 0).Concat(Enumerable.Repeat(1, diagonal)).Take(diagonal),
        ];
        List<int> rest = [.. column];
        foreach (int component in before.Append(0))
            rest.Remove(component);
        return [.. before, 0, .. rest.Take(column.Length - diagonal - 1)];
    }

    /// <summary>Rows that two columns share, and pairs of rows in which they could close a cycle-4.</summary>
    private static int Overlap(int[] left, int[] right)
    {
        int overlap = 0;
        for (int row = 0; row < left.Length; row++)
        {
            overlap += left[row] == right[row] ? left.Length : 0;
            for (int other = 0; other < row; other++)
                overlap += left[row] - left[other] == right[row] - right[other] ? 1 : 0;
        }

        return overlap;
    }
}
