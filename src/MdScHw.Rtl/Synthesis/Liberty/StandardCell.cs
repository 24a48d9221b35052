namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>Delays to a pin, or its setup times, from the pin that is named.</summary>
/// <param name="From">That pin.</param>
/// <param name="Source">The timing group.</param>
/// <param name="Tables">By their kind, such as cell_rise.</param>
internal sealed record TimingArc(string From, LibertyGroup Source, IReadOnlyDictionary<string, TimingTable> Tables);

/// <summary>An input with its load for each edge in pF, or an output with its function.</summary>
internal sealed record CellPin(string Name, LogicFunction? Function, double? Rise, double? Fall, TimingArc[] Arcs);

/// <summary>An ordinary gate with one output, or a flip-flop of the rising edge without scan or enable.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Area">In the library's own unit, or 0 if it has none.</param>
/// <param name="Inputs">Its inputs.</param>
/// <param name="Outputs">Its outputs.</param>
/// <param name="Controls">A flip-flop's clocked_on, next_state, clear and preset. A gate has none.</param>
internal sealed record StandardCell(
    string Name,
    double Area,
    CellPin[] Inputs,
    CellPin[] Outputs,
    IReadOnlyDictionary<string, string> Controls
)
{
    /// <summary>What a flip-flop's outputs call its state and the inverse.</summary>
    public string[] States { get; init; } = [];

    public bool IsFlipFlop => Controls.Count > 0;

    public bool IsBuffer => Computes(1, LogicFunction.Variable(0));

    public bool IsInverter => Computes(1, ~LogicFunction.Variable(0));

    public bool IsNand2 => Computes(2, ~(LogicFunction.Variable(0) & LogicFunction.Variable(1)));

    /// <summary>What it would need for paths through it to be timed and for its area to count, or null.</summary>
    public string? Lack =>
        Area <= 0 ? "no area"
        : Outputs.Any(pin => pin.Function is null) ? "a function that cannot be read"
        : Inputs.Any(pin => pin.Rise is null || pin.Fall is null) ? "an input with no capacitance"
        : !IsTimed ? "missing tables of delay, transition or setup time"
        : null;

    private bool IsTimed =>
        IsFlipFlop
            ? Outputs.All(output => HasDelays(output, Controls["clocked_on"]))
                && Has(
                    Inputs.First(pin => pin.Name == Controls["next_state"].TrimStart('!')),
                    Controls["clocked_on"],
                    "rise_constraint",
                    "fall_constraint"
                )
            : Inputs.All(input => HasDelays(Outputs[0], input.Name));

    private static bool HasDelays(CellPin pin, string from) =>
        Has(pin, from, "cell_rise", "cell_fall", "rise_transition", "fall_transition");

    private static bool Has(CellPin pin, string from, params string[] tables) =>
        tables.All(kind => pin.Arcs.Any(arc => arc.From == from && arc.Tables.ContainsKey(kind)));

    private bool Computes(int inputs, ulong truth) =>
        !IsFlipFlop && Inputs.Length == inputs && Outputs[0].Function?.Truth == truth;
}
