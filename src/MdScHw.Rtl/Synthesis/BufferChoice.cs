using MdScHw.Rtl.Synthesis.Liberty;

namespace MdScHw.Rtl.Synthesis;

/// <summary>A cell that repeats its input.</summary>
internal sealed record BufferCell(string Type, string Input, string Output);

/// <summary>Chooses the buffer for trees by the library's own delays, which alone tell it from a delay cell.</summary>
internal static class BufferChoice
{
    /// <summary>The pins that one gate or buffer may drive.</summary>
    public const int MostLoads = 10;

    /// <summary>A larger buffer must be faster by this factor to be worth its area.</summary>
    private const double Tolerance = 1.15;

    /// <summary>The smallest whose tree is about as fast as any.</summary>
    public static StandardCell Among(StandardCell[] cells)
    {
        double[] pins = [.. cells.SelectMany(cell => cell.Inputs).Select(Load).Order()];
        (StandardCell Cell, double Delay)[] buffers =
        [
            .. cells.Where(cell => cell.IsBuffer).Select(cell => (cell, TreeDelay(cell, pins[pins.Length / 2]))),
        ];
        double fastest = buffers.Min(buffer => buffer.Delay);
        return buffers
            .Where(buffer => buffer.Delay <= Math.Max(fastest, Tolerance * fastest))
            .MinBy(buffer => (buffer.Cell.Area, buffer.Delay))
            .Cell;
    }

    /// <summary>Through a buffer that drives its like, and one of those, which drives pins of the usual load.</summary>
    private static double TreeDelay(StandardCell buffer, double usualLoad)
    {
        double branches = MostLoads * Load(buffer.Inputs[0]);
        double transition = Worst("_transition", 0, branches);
        return Worst("cell_", transition, branches) + Worst("cell_", transition, MostLoads * usualLoad);

        double Worst(string kind, double inputTransition, double load) =>
            buffer
                .Outputs[0]
                .Arcs.SelectMany(arc => arc.Tables)
                .Where(table => table.Key.Contains(kind, StringComparison.Ordinal))
                .Max(table => table.Value.At(inputTransition, load));
    }

    private static double Load(CellPin input) => Math.Max(input.Rise ?? 0, input.Fall ?? 0);
}
