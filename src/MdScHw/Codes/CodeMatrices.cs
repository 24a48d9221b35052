namespace MdScHw.Codes;

/// <summary>
/// An MD-SC code taken apart, so that <c>with</c> can make a relative of it. Matrices run row by row.
/// </summary>
internal sealed record CodeMatrices(int RowGroups, int ColumnGroups, int CirculantSize, int[] Powers)
{
    public string Name { get; init; } = "";

    public int CouplingLength { get; init; } = 1;

    public int Chains { get; init; } = 1;

    public int[]? Partition { get; init; }

    public int[]? Relocation { get; init; }

    public ShiftDirection Shift { get; init; }

    public int[] PuncturedColumns { get; init; } = [];

    public static CodeMatrices Of(MdScCode code)
    {
        return new(code.RowGroups, code.ColumnGroups, code.CirculantSize, Flatten(code.Power))
        {
            Name = code.Name,
            CouplingLength = code.CouplingLength,
            Chains = code.Chains,
            Partition = Flatten(code.Partition),
            Relocation = Flatten(code.Relocation),
            Shift = code.Shift,
            PuncturedColumns = [.. Enumerable.Range(0, code.ColumnGroups).Where(code.IsColumnPunctured)],
        };

        int[] Flatten(Func<int, int, int> entry) =>
            [
                .. Enumerable
                    .Range(0, code.RowGroups * code.ColumnGroups)
                    .Select(index => entry(index / code.ColumnGroups, index % code.ColumnGroups)),
            ];
    }

    /// <summary>One chain with nothing relocated.</summary>
    public CodeMatrices Constituent() => this with { Chains = 1, Relocation = null };

    public MdScCode ToCode() =>
        new(
            Name,
            CirculantSize,
            Grid(Powers),
            CouplingLength,
            Grid(Partition),
            Chains,
            Grid(Relocation),
            Shift,
            PuncturedColumns
        );

    private int[,] Grid(int[]? entries)
    {
        int[,] grid = new int[RowGroups, ColumnGroups];
        if (entries is not null)
            Buffer.BlockCopy(entries, 0, grid, 0, entries.Length * sizeof(int));
        return grid;
    }
}
