namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>Times in ns, over at least two rows and two columns.</summary>
/// <param name="Variables">Liberty's names for what varies down the rows and along the columns.</param>
/// <param name="Rows">The transition time of the related pin, in ns.</param>
/// <param name="Columns">A delay's load in pF, or the transition time of a constrained pin in ns.</param>
/// <param name="Values">Row by row.</param>
internal sealed record TimingTable(string[] Variables, double[] Rows, double[] Columns, double[] Values)
{
    private static readonly string[] DelayVariables = ["input_net_transition", "total_output_net_capacitance"];
    private static readonly string[] SetupVariables = ["related_pin_transition", "constrained_pin_transition"];

    /// <summary>Takes a table with any number of variables in any order.</summary>
    public static TimingTable Read(LibertyGroup table, LibertyLibrary library)
    {
        string[] wanted = table.Kind.EndsWith("_constraint", StringComparison.Ordinal)
            ? SetupVariables
            : DelayVariables;
        LibertyGroup template = library.TemplateOf(table);
        double[] values = table.Numbers("values") ?? [];
        double[][] axes =
        [
            [0, 1],
            [0, 1],
        ];
        int[] strides = [0, 0];
        int size = 1;
        for (int number = 3; number > 0; number--)
        {
            if (template[$"variable_{number}"] is not string variable)
                continue;
            double[] index = table.Numbers($"index_{number}") ?? template.Numbers($"index_{number}") ?? [];
            if (index.Zip(index.Skip(1)).Any(pair => pair.First >= pair.Second))
                throw table.Error($"has an index_{number} that does not rise");

            // The load on a flip-flop's other output is taken at its least.
            int axis = Array.IndexOf(wanted, variable);
            if (axis < 0 && !variable.StartsWith("related_out_", StringComparison.Ordinal))
                throw table.Error($"varies with {variable}, where only {wanted[0]} and {wanted[1]} are known");
            double unit = variable == DelayVariables[1] ? library.PicofaradsPerUnit : library.NanosecondsPerUnit;
            if (axis >= 0 && index.Length > 1)
                (axes[axis], strides[axis]) = (Array.ConvertAll(index, point => point * unit), size);
            size *= index.Length;
        }

        if (values.Length != size || size == 0)
            throw table.Error($"has {values.Length} values, but its indices call for {size}");
        var ordered =
            from row in Enumerable.Range(0, axes[0].Length)
            from column in Enumerable.Range(0, axes[1].Length)
            select values[(row * strides[0]) + (column * strides[1])] * library.NanosecondsPerUnit;
        return new TimingTable(wanted, axes[0], axes[1], [.. ordered]);
    }

    /// <summary>Interpolates, and beyond the table extrapolates, as timing tools do.</summary>
    public double At(double row, double column) =>
        Along(Rows, row, i => Along(Columns, column, j => Values[(i * Columns.Length) + j]));

    private static double Along(double[] axis, double at, Func<int, double> value)
    {
        int below = Math.Clamp(axis.Count(point => point <= at) - 1, 0, axis.Length - 2);
        return double.Lerp(value(below), value(below + 1), (at - axis[below]) / (axis[below + 1] - axis[below]));
    }
}
