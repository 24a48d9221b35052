using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Synthesis;

/// <summary>All instances of one module, without the modules inside them.</summary>
internal sealed record ModuleGates(string Name, long Gates);

/// <summary>How often a library cell is used.</summary>
internal sealed record CellCount(string Name, int Instances);

/// <summary>What synthesis to standard cells reports.</summary>
/// <param name="Modules">Their area in NAND2 gates, with buffers and memories of registers, and without macros.</param>
/// <param name="Cells">What that area is made of.</param>
/// <param name="Memories">Every memory.</param>
/// <param name="MacroPlan">Which of them are macros.</param>
/// <param name="CriticalPathNs">The shortest clock period, with an ideal clock and no wires.</param>
/// <param name="CriticalPath">The modules that the slowest path crosses, in order.</param>
internal sealed record AsicResult(
    IReadOnlyList<ModuleGates> Modules,
    IReadOnlyList<CellCount> Cells,
    IReadOnlyList<Memory> Memories,
    MacroPlan MacroPlan,
    double CriticalPathNs,
    IReadOnlyList<string> CriticalPath
)
{
    public long Gates => Modules.Sum(module => module.Gates);

    public IReadOnlyList<MacroCount> Macros => MacroPlan.MacrosOf(Memories);

    public long MacroBits => Macros.Sum(count => (long)count.Instances * count.Macro.Words * count.Macro.Bits);

    /// <summary>The bits of the memories that are too shallow for macros. They are among the gates.</summary>
    public long RegisterBits => Memories.Where(memory => MacroPlan.SlicesOf(memory) == 0).Sum(m => m.TotalBits);

    /// <summary>Two designs side by side on one clock.</summary>
    public static AsicResult operator +(AsicResult a, AsicResult b) =>
        (a.CriticalPathNs >= b.CriticalPathNs ? a : b) with
        {
            Modules = Totals(a.Modules.Concat(b.Modules)),
            Cells = Totals(a.Cells.Concat(b.Cells)),
            Memories = [.. a.Memories, .. b.Memories],
        };

    /// <summary>One entry for each name, the largest first.</summary>
    public static ModuleGates[] Totals(IEnumerable<ModuleGates> parts) =>
        [
            .. from part in parts
            group part.Gates by part.Name into module
            orderby module.Sum() descending, module.Key
            select new ModuleGates(module.Key, module.Sum()),
        ];

    /// <summary>One entry for each name, the commonest first.</summary>
    public static CellCount[] Totals(IEnumerable<CellCount> parts) =>
        [
            .. from part in parts
            group part.Instances by part.Name into cell
            orderby cell.Sum() descending, cell.Key
            select new CellCount(cell.Key, cell.Sum()),
        ];
}
