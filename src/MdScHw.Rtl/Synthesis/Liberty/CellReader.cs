namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>Tells ordinary cells from those with a special purpose, by what they do and not by their names.</summary>
internal static class CellReader
{
    /// <summary>On a cell or on one of its pins.</summary>
    private static readonly string[] SpecialMarks =
    [
        "is_isolation_cell",
        "isolation_cell_enable_pin",
        "is_level_shifter",
        "level_shifter_data_pin",
        "always_on",
        "retention_cell",
        "switch_cell_type",
        "clock_gating_integrated_cell",
        "is_macro_cell",
        "pad_cell",
        "is_pad",
        "three_state",
        "state_function",
    ];

    private static readonly string[] SpecialGroups =
    [
        "test_cell",
        "latch",
        "latch_bank",
        "ff_bank",
        "statetable",
        "bus",
        "bundle",
    ];

    private static readonly string[] ControlNames = ["clocked_on", "next_state", "clear", "preset"];

    private static readonly string[] TableKinds =
    [
        "cell_rise",
        "cell_fall",
        "rise_transition",
        "fall_transition",
        "rise_constraint",
        "fall_constraint",
    ];

    /// <summary>Null unless it is an ordinary cell.</summary>
    public static StandardCell? Read(LibertyGroup cell, LibertyLibrary library)
    {
        if (
            cell.All("pin").Append(cell).Any(group => SpecialMarks.Any(group.IsMarked))
            || cell.Groups.Any(group => SpecialGroups.Contains(group.Kind))
        )
        {
            return null;
        }

        var inputs = Pins("input");
        var outputs = Pins("output");
        string[] names = [.. inputs.Select(pin => pin.Name)];
        LibertyGroup? flipFlop = cell.All("ff").FirstOrDefault();
        if (inputs.Length is 0 or > LogicFunction.MostVariables || outputs.Length == 0)
            return null;
        if (outputs.Any(pin => pin.Group["function"] is null) || (flipFlop is null && outputs.Length > 1))
            return null;

        Dictionary<string, string> controls = [];
        foreach (string control in ControlNames.Where(control => flipFlop?[control] is not null))
            controls[control] = LogicFunction.Parse(flipFlop![control], names)?.Text ?? "";
        LogicFunction?[] functions =
        [
            .. outputs.Select(pin => LogicFunction.Parse(pin.Group["function"], flipFlop?.Names ?? names)),
        ];
        if (flipFlop is not null && !IsPlain(controls, functions, names, flipFlop.Names))
            return null;

        return new StandardCell(
            cell.Name,
            cell.Number("area") ?? 0,
            [.. inputs.Select(pin => ReadPin(pin.Name, pin.Group, function: null, library))],
            [.. outputs.Zip(functions, (pin, function) => ReadPin(pin.Name, pin.Group, function, library))],
            controls
        )
        {
            States = flipFlop?.Names ?? [],
        };

        (string Name, LibertyGroup Group)[] Pins(string direction) =>
            [
                .. from pin in cell.All("pin")
                where pin["direction"] == direction
                from name in pin.Names
                select (name, pin),
            ];
    }

    /// <summary>Each input is one control, the clock rises, and each output is the state or its inverse.</summary>
    private static bool IsPlain(
        Dictionary<string, string> controls,
        LogicFunction?[] outputs,
        string[] inputs,
        string[] states
    ) =>
        states.Length == 2
        && inputs.Contains(controls.GetValueOrDefault("clocked_on"))
        && controls.ContainsKey("next_state")
        && controls.Values.Select(control => control.TrimStart('!')).Order().SequenceEqual(inputs.Order())
        && outputs.All(output => states.Contains(output?.Text));

    private static CellPin ReadPin(string name, LibertyGroup pin, LogicFunction? function, LibertyLibrary library)
    {
        // Only the longest path from a clock edge is sought, so hold times and asynchronous resets do not matter.
        var arcs =
            from timing in pin.All("timing")
            let type = timing["timing_type"] ?? "combinational"
            where type is "rising_edge" or "setup_rising" || type.StartsWith("combinational", StringComparison.Ordinal)
            from related in (timing["related_pin"] ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
            let tables = timing.Groups.Where(table => TableKinds.Contains(table.Kind)).DistinctBy(table => table.Kind)
            select new TimingArc(related, timing, tables.ToDictionary(t => t.Kind, t => TimingTable.Read(t, library)));
        return new CellPin(name, function, Load("rise_capacitance"), Load("fall_capacitance"), [.. arcs]);

        double? Load(string edge) =>
            library.PicofaradsPerUnit
            * (
                pin.Numbers($"{edge}_range") is [_, double most]
                    ? most
                    : pin.Number(edge)
                        ?? pin.Number("capacitance")
                        ?? library.Group.Number($"default_{pin["direction"]}_pin_cap")
            );
    }
}
