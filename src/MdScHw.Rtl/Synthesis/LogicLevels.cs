namespace MdScHw.Rtl.Synthesis;

/// <summary>Finds the most LUTs on any path between registers or ports, across module boundaries.</summary>
internal sealed class LogicLevels
{
    private readonly ILookup<int, (int From, int Luts, string Module)> _drivers;
    private readonly Dictionary<int, int> _levels = [];

    public LogicLevels(FlatNetlist netlist) =>
        _drivers = (
            from gate in netlist.Gates
            from path in Primitives.Paths(gate)
            where path is { From: not null, To: not null }
            select (To: path.To!.Value, Driver: (path.From!.Value, path.Luts, gate.Module))
        ).ToLookup(path => path.To, path => path.Driver);

    /// <summary>The longest path that ends at one of a module's LUTs, wherever it starts.</summary>
    public Dictionary<string, int> ByModule() =>
        _drivers
            .Where(net => net.First().Luts > 0)
            .GroupBy(net => net.First().Module, net => LevelOf(net.Key))
            .ToDictionary(module => module.Key, module => module.Max());

    private int LevelOf(int net) =>
        _levels.TryGetValue(net, out int known)
            ? known
            : _levels[net] = _drivers[net].Select(driver => LevelOf(driver.From) + driver.Luts).DefaultIfEmpty().Max();
}
