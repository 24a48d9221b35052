namespace MdScHw.Rtl.Synthesis;

/// <summary>The cells of Xilinx 7-series and iCE40 that Yosys maps to.</summary>
internal static class Primitives
{
    /// <summary>An unknown cell, a latch included, is an error, so that nothing goes uncounted.</summary>
    public static Area AreaOf(string type) =>
        type switch
        {
            "LUT1" or "LUT2" or "LUT3" or "LUT4" or "LUT5" or "LUT6" or "INV" or "SB_LUT4" => new(Luts: 1),
            "SRL16E" or "SRLC16E" or "SRLC32E" or "RAM32X1S" or "RAM64X1S" => new(Luts: 1),
            "RAM32X1D" or "RAM64X1D" or "RAM128X1S" => new(Luts: 2),
            "RAM32M" or "RAM64M" or "RAM128X1D" or "RAM256X1S" => new(Luts: 4),
            "FDRE" or "FDSE" or "FDCE" or "FDPE" => new(FlipFlops: 1),
            "RAMB18E1" => new(BlockRams: 0.5),
            "RAMB36E1" or "SB_RAM40_4K" => new(BlockRams: 1),
            "CARRY4" or "MUXF7" or "MUXF8" or "SB_CARRY" or "$scopeinfo" => default,
            _ when type.StartsWith("SB_DFF", StringComparison.Ordinal) => new(FlipFlops: 1),
            _ => throw new ExternalToolException($"Yosys made a cell of type {type}, which the core should not need."),
        };

    /// <summary>The paths through a cell that no clock cuts, with the LUTs on each.</summary>
    public static IEnumerable<(int? From, int? To, int Luts)> Paths(Gate gate)
    {
        Area area = AreaOf(gate.Type);
        if (area.FlipFlops > 0 || area.BlockRams > 0)
            return [];

        // Of a distributed RAM or shift register, only the address pins reach the output.
        bool stores =
            gate.Type.StartsWith("RAM", StringComparison.Ordinal)
            || gate.Type.StartsWith("SRL", StringComparison.Ordinal);
        return from output in gate.Pins
            where output.IsOutput
            from to in output.Bits.Index()
            from input in gate.Pins
            where
                !input.IsOutput
                && (!stores || input.Name.StartsWith('A') || input.Name.StartsWith("DPRA", StringComparison.Ordinal))
            from bit in input.Bits.Index()
            where gate.Type != "CARRY4" || bit.Index <= to.Index
            select (bit.Item, to.Item, Math.Min(1, area.Luts));
    }
}
