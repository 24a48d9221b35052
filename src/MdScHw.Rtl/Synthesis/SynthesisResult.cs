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
internal sealed record SynthesisResult(IReadOnlyList<ModuleArea> Modules)
{
    public int Luts => Modules.Sum(module => module.Luts);

    public int FlipFlops => Modules.Sum(module => module.FlipFlops);

    public double BlockRams => Modules.Sum(module => module.BlockRams);

    public int LogicLevels => Modules.Max(module => module.LogicLevels);

    /// <summary>Only after place and route.</summary>
    public double? FmaxMhz { get; init; }

    /// <summary>Only for a codec: the part of <see cref="Luts"/> that is its encoder.</summary>
    public int? EncoderLuts { get; init; }

    /// <summary>Two designs side by side on one clock.</summary>
    public static SynthesisResult operator +(SynthesisResult a, SynthesisResult b) =>
        new(Totals(a.Modules.Concat(b.Modules)))
        {
            FmaxMhz = new[] { a.FmaxMhz, b.FmaxMhz }.Min(),
            EncoderLuts = a.EncoderLuts ?? b.EncoderLuts,
        };

    public static SynthesisResult Of(IReadOnlyDictionary<string, NetlistModule> netlist, string top)
    {
        Dictionary<string, int> levels = new LogicLevels(new FlatNetlist(netlist, top)).ByModule();
        return new(Totals(Instances(top)));

        IEnumerable<ModuleArea> Instances(string module)
        {
            string name = Netlist.SourceName(module);
            ILookup<bool, string> isModule = netlist[module]
                .Cells.Select(cell => cell.Type)
                .ToLookup(netlist.ContainsKey);
            Area own = isModule[false].Aggregate(default(Area), (sum, type) => sum + Primitives.AreaOf(type));
            return isModule[true]
                .SelectMany(Instances)
                .Prepend(new(name, 1, own.Luts, own.FlipFlops, own.BlockRams, levels.GetValueOrDefault(name)));
        }
    }

    /// <summary>One entry for each name, the largest first.</summary>
    private static ModuleArea[] Totals(IEnumerable<ModuleArea> parts) =>
        [
            .. from part in parts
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
        ];
}
