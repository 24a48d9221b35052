using System.Text.Json;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Tools;

namespace MdScHw.Rtl.Synthesis;

/// <summary>
/// Runs Yosys and nextpnr. The hierarchy is kept, so each module is synthesised once, however often it is used.
/// </summary>
internal static class Synthesiser
{
    /// <summary>Recent Yosys marks flattened modules with $scopeinfo cells, which an older nextpnr refuses.</summary>
    public const string FlattenForNextpnr =
        "design -push-copy; flatten; delete t:$scopeinfo; write_json flat.json; design -pop";

    // The iCE40 HX8K in its CT256 package.
    private const int Ice40Cells = 7680,
        Ice40BlockRams = 32,
        Ice40BlockRamBits = 4096,
        Ice40Pins = 206;

    public static SynthesisResult Xilinx(Circuit circuit, CancellationToken cancellation = default)
    {
        using var folder = new ScratchFolder();
        string synthesis = $"synth_xilinx -family xc7 -abc9 -nowidelut -nodsp -noiopad -noclkbuf -top {circuit.Top}";

        // Yosys 0.23 maps some block RAMs with ports too wide, and ABC9 crashes on them. hierarchy trims them first.
        string script = $"{synthesis} -run :map_luts; hierarchy; {synthesis} -run map_luts:";
        return SynthesisResult.Of(Yosys.Map(circuit, folder, script, cancellation), circuit.Top);
    }

    /// <summary>Takes all of a design's tops, so that none is synthesised before another is refused.</summary>
    public static void RequireIce40Pins(IEnumerable<TopModule> tops)
    {
        const int NarrowestBus = 32;
        TopModule top = tops.MaxBy(top => top.Pins)!;
        int fewest = top.PinsWithBus(NarrowestBus);
        RequireFit(
            top.Pins,
            Ice40Pins,
            $"pins for {top.Name}",
            fewest <= Ice40Pins
                ? $"give `bus_bits` {NarrowestBus}"
                : $"even the narrowest bus leaves {fewest}, so use `target` xilinx or asic"
        );
    }

    public static SynthesisResult Ice40(Circuit circuit, int seed, CancellationToken cancellation = default)
    {
        RequireFit(
            circuit.Memories.Sum(memory => memory.TotalBits),
            (Ice40BlockRams * Ice40BlockRamBits) + Ice40Cells,
            "bits of memory"
        );

        using var folder = new ScratchFolder();
        string script = $"synth_ice40 -noflatten -top {circuit.Top}; {FlattenForNextpnr}";
        var netlist = Yosys.Map(circuit, folder, script, cancellation);
        var result = SynthesisResult.Of(netlist, circuit.Top);
        RequireFit(result.Luts, Ice40Cells, "LUTs");
        RequireFit(result.FlipFlops, Ice40Cells, "flip-flops");
        RequireFit((long)result.BlockRams, Ice40BlockRams, "block RAMs");

        string arguments =
            $"--hx8k --package ct256 --json flat.json --top {circuit.Top} --freq 60 --timing-allow-fail "
            + $"--seed {seed} --report report.json";
        ToolOutcome routing = ExternalTool.NextpnrIce40.Until(cancellation).Try(folder.Path, arguments.Split(' '));
        if (routing.Exit != 0)
        {
            // LUTs and flip-flops share cells, so only packing tells how many the core needs.
            string? cells = routing
                .Log.Split('\n')
                .FirstOrDefault(line => line.Contains("ICESTORM_LC:", StringComparison.Ordinal))
                ?.Split(':', '/')[2];
            if (int.TryParse(cells, out int needed))
                RequireFit(needed, Ice40Cells, "logic cells");
            throw ExternalTool.NextpnrIce40.Failure(routing);
        }

        using var report = JsonDocument.Parse(File.ReadAllText(folder["report.json"]));
        return result with
        {
            FmaxMhz = Math.Round(
                report
                    .RootElement.GetProperty("fmax")
                    .EnumerateObject()
                    .Min(clock => clock.Value.GetProperty("achieved").GetDouble()),
                2
            ),
        };
    }

    private static void RequireFit(
        long needed,
        long available,
        string what,
        string remedy = "lower `parallel_columns`, `parallel_chains` or `window`"
    )
    {
        if (needed > available)
        {
            throw new BadInputException(
                $"The core is too large for an iCE40 HX8K: it needs {needed} {what}, "
                    + $"and there are {available}; {remedy}."
            );
        }
    }
}
