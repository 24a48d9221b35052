using System.Globalization;
using System.Text.RegularExpressions;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Tools;

namespace MdScHw.Rtl.Synthesis;

/// <summary>
/// Maps a design to standard cells with Yosys, a module at a time, buffers its nets, and times it with OpenSTA.
/// </summary>
internal static partial class AsicSynthesiser
{
    /// <summary>Long enough for any path to have slack, from which its length follows.</summary>
    private const int ProbePeriodNs = 1000;

    /// <param name="circuit">Emitted with its memories built from <paramref name="macros"/>.</param>
    /// <param name="macros">What the SRAM compiler can make.</param>
    /// <param name="library">The standard cells.</param>
    /// <param name="cancellation">Kills the tool that is running.</param>
    public static AsicResult Run(
        Circuit circuit,
        MacroPlan macros,
        CellLibrary library,
        CancellationToken cancellation = default
    )
    {
        // Better to miss the timing tool before synthesis than after it.
        ExternalTool.OpenSta.Until(cancellation).Run(Path.GetTempPath(), "-version");

        var verilog = new Dictionary<string, string>(circuit.Verilog);
        var standIns = new HashSet<string>();
        foreach (Memory memory in macros.MacrosOf(circuit.Memories).Select(count => count.Macro.AsMemory()))
        {
            string module = $"{circuit.Prefix}_{memory.Name}";
            standIns.Add(module);
            verilog[$"{module}.v"] = Templates.Render("shared/macro_stand_in.v", new { circuit.Prefix, memory });
        }

        using var folder = new ScratchFolder();
        File.WriteAllText(folder["cells.lib"], library.Text);
        string script =
            $"synth -noabc -nofsm -top {circuit.Top}; dfflibmap -liberty cells.lib; abc -liberty cells.lib; "
            + "opt_clean -purge; read_liberty -lib -ignore_miss_func cells.lib";
        var netlist = new FlatNetlist(
            Yosys.Map(circuit with { Verilog = verilog }, folder, script, cancellation),
            circuit.Top
        );
        netlist.AddBuffers(library.Buffer, BufferChoice.MostLoads);
        Gate[] counted = [.. netlist.Gates.Where(gate => !standIns.Contains(gate.Module))];
        ModuleGates[] modules = AsicResult.Totals(
            from gate in counted
            group library[gate.Type].Area by gate.Module into areas
            select new ModuleGates(areas.Key, (long)Math.Round(areas.Sum() / library.Nand2.Area))
        );

        string report = Time(circuit, netlist, folder, cancellation);
        string[] crossed = [.. PathGate().Matches(report).Select(gate => netlist.Gates[(int)Number(gate)].Module)];
        return new AsicResult(
            modules,
            AsicResult.Totals(counted.Select(gate => new CellCount(gate.Type, 1))),
            circuit.Memories,
            macros,
            Math.Round(ProbePeriodNs - Number(Slack().Match(report)), 2),
            [.. crossed.Where((module, index) => index == 0 || module != crossed[index - 1])]
        );
    }

    /// <summary>Returns OpenSTA's report of the slowest path. Ports count as registers.</summary>
    private static string Time(
        Circuit circuit,
        FlatNetlist netlist,
        ScratchFolder folder,
        CancellationToken cancellation
    )
    {
        using (StreamWriter text = File.CreateText(folder["flat-netlist.v"]))
            netlist.Write(text, circuit.Top);
        File.WriteAllText(folder["top.sdc"], Constraints.Of(circuit.Module, ProbePeriodNs, outsideShare: 0));
        File.WriteAllText(
            folder["timing.tcl"],
            $"""
            read_liberty cells.lib
            read_verilog flat-netlist.v
            link_design {circuit.Top}
            set_cmd_units -time ns
            read_sdc top.sdc
            report_checks -path_delay max -digits 3

            """
        );
        string report = ExternalTool.OpenSta.Until(cancellation).Run(folder, "-no_splash", "-exit", "timing.tcl");

        // OpenSTA goes on after an error, and exits 0.
        return Slack().IsMatch(report) && !Complaint().IsMatch(report)
            ? report
            : throw new ExternalToolException($"OpenSTA could not time the design:\n{report.Trim()}");
    }

    private static double Number(Match match) => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(-?[\d.]+) +slack")]
    private static partial Regex Slack();

    [GeneratedRegex(@"[\^v] g(\d+)/")]
    private static partial Regex PathGate();

    [GeneratedRegex(@"^Error|^Warning: top\.sdc", RegexOptions.Multiline)]
    private static partial Regex Complaint();
}
