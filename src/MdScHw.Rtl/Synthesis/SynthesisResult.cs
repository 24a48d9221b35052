namespace MdScHw.Rtl.Synthesis;

/// <summary>All instances of one module, without the modules inside them.</summary>
internal sealed record ModuleArea(
    string Name,
    int Instances,
    int Luts,
    int FlipFlops,
    double BlockRams,
    int LogicLevels
);

/// <summary>What synthesis reports.</summary>
internal sealed record SynthesisResult(
    int Luts,
    int FlipFlops,
    double BlockRams,
    int LogicLevels,
    IReadOnlyList<ModuleArea> Modules
)
{
    /// <summary>Only after place and route.</summary>
    public double? FmaxMhz { get; init; }

    /// <summary>Only for a codec: the part of <see cref="Luts"/> that is its encoder.</summary>
    public int? EncoderLuts { get; init; }

    /// <summary>Two designs side by side on one clock.</summary>
    public static SynthesisResult operator +(SynthesisResult a, SynthesisResult b) =>
        new(
            a.Luts + b.Luts,
            a.FlipFlops + b.FlipFlops,
            a.BlockRams + b.BlockRams,
            Math.Max(a.LogicLevels, b.LogicLevels),
            [
                .. from part in a.Modules.Concat(b.Modules)
                group part by part.Name into module
                orderby module.Sum(m => m.Luts) descending, module.Key
                select new ModuleArea(
                    module.Key,
                    module.Sum(m => m.Instances),
                    module.Sum(m => m.Luts),
                    module.Sum(m => m.FlipFlops),
                    module.Sum(m => m.BlockRams),
                    module.Max(m => m.LogicLevels)
                ),
            ]
        )
        {
            FmaxMhz = new[] { a.FmaxMhz, b.FmaxMhz }.Min(),
            EncoderLuts = a.EncoderLuts ?? b.EncoderLuts,
        };

    public static SynthesisResult Of(IReadOnlyDictionary<string, NetlistModule> netlist, string top)
    {
        var levels = new LogicLevels(netlist, top);
        Dictionary<string, int> levelsOfModule = levels.ByModule();
        ModuleArea[] modules =
        [
            .. from instance in Instances(top)
            group instance by Netlist.SourceName(instance) into module
            let area = module
                .SelectMany(name => netlist[name].Cells)
                .Where(cell => !netlist.ContainsKey(cell.Type))
                .Aggregate(default(Area), (sum, cell) => sum + Primitives.AreaOf(cell.Type))
            orderby area.Luts descending, module.Key
            select new ModuleArea(
                module.Key,
                module.Count(),
                area.Luts,
                area.FlipFlops,
                area.BlockRams,
                levelsOfModule.GetValueOrDefault(module.Key)
            ),
        ];
        return new SynthesisResult(
            modules.Sum(m => m.Luts),
            modules.Sum(m => m.FlipFlops),
            modules.Sum(m => m.BlockRams),
            levels.Longest,
            modules
        );

        IEnumerable<string> Instances(string module) =>
            netlist[module]
                .Cells.Where(cell => netlist.ContainsKey(cell.Type))
                .SelectMany(cell => Instances(cell.Type))
                .Prepend(module);
    }
}
