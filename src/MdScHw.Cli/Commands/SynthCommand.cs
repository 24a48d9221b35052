using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Rtl;
using MdScHw.Rtl.Synthesis;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class SynthCommand
{
    public static Command Create()
    {
        var command = new Command("synth", "Synthesise a core with Yosys and report its area.");
        var target = command.AddOption<string>(
            "--target",
            "xilinx|ice40|asic",
            "Xilinx 7-series, an iCE40 HX8K with place and route, or standard cells.",
            byDefault: "xilinx"
        );
        var seed = command.AddOption<int>("--seed", "N", "The placer's seed.", byDefault: 1);
        var liberty = command.AddOption<string[]>(
            "--liberty",
            "FILE",
            "The standard cells for --target asic; once for each file of the library. Default: Debian's osu018."
        );
        var dontUse = command.AddOption<string[]>(
            "--dont-use",
            "PATTERN",
            "Leave out the standard cells of this name, in which * is any text; may be repeated."
        );
        var coreOptions = new CoreOptions(command);
        command.SetAction(parsed =>
        {
            string[] targets = ["xilinx", "ice40", "asic"];
            string chosen = targets[new Setting(parsed.GetRequiredValue(target), target.Name).Choice(targets)];
            string[] files = parsed.GetValue(liberty) ?? [];
            string[] patterns = parsed.GetValue(dontUse) ?? [];
            if (chosen != "asic" && files.Length + patterns.Length > 0)
                throw new BadInputException($"{(files.Length > 0 ? liberty : dontUse).Name} is for --target asic.");
            var terminal = new Terminal(parsed);
            CellLibrary? library = chosen == "asic" ? CellLibrary.Load(files, patterns, terminal.Note) : null;
            GeneratedCore core = coreOptions.Read(parsed);
            string tops = string.Join(" and ", core.Design.Tops.Select(top => top.Name));
            terminal.Progress.WriteLine($"Synthesising {tops}...");
            using var interruption = new Interruption();
            CancellationToken token = interruption.Token;
            if (library is not null)
                Print(terminal, core.Design.InStandardCells(library, token), library);
            else if (chosen == "ice40")
                Print(terminal, CoreArea.OnIce40(core, parsed.GetValue(seed), token).Result, "4 kbit");
            else
                Print(terminal, CoreArea.OnXilinx(core, token).Result, "36 kbit");
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Terminal terminal, AsicResult result, CellLibrary library)
    {
        int macros = result.Macros.Sum(count => count.Instances);
        (int widest, int shallowest) = result.MacroPlan;
        var report = new Report();
        report.Add("gates", result.Gates, "gates (NAND2)");
        report.Add("macros", macros, "macros", $"{macros}, of at most {widest} bits and at least {shallowest} words");
        report.Add("memory_bits", result.MacroBits, "bits in macros");
        report.Add("register_memory_bits", result.RegisterBits, "memory bits among the gates");
        string path = $"{result.CriticalPathNs} ns, through {string.Join(", ", result.CriticalPath)}";
        report.Add("critical_path_ns", result.CriticalPathNs, "critical path", path);
        report.AddJson("critical_path", result.CriticalPath);
        report.Add(
            "nand2_cell",
            library.Nand2.Name,
            "NAND2 cell",
            $"{library.Nand2.Name}, of area {library.Nand2.Area}"
        );
        report.AddJson("nand2_area", library.Nand2.Area);
        report.Add("buffer_cell", library.Buffer.Type);
        string[] flipFlops = [.. result.Cells.Select(cell => cell.Name).Where(name => library[name].IsFlipFlop)];
        report.Add("flip_flop_cells", flipFlops, "flip-flop cell", string.Join(", ", flipFlops));
        report.AddJson("cells", result.Cells);
        report.AddJson(
            "macro_shapes",
            result
                .Macros.Select(count => new
                {
                    count.Macro.Words,
                    count.Macro.Bits,
                    count.Instances,
                    count.Memories,
                })
                .ToArray()
        );
        report.AddJson("modules", result.Modules);
        report.Print(terminal);
        if (terminal.WantsJson)
            return;
        terminal.Output.WriteLine();
        terminal.Table(
            result.Macros,
            ("macros of", count => string.Join(", ", count.Memories)),
            ("instances", count => count.Instances),
            ("words", count => count.Macro.Words),
            ("bits", count => count.Macro.Bits)
        );
        terminal.Output.WriteLine();
        terminal.Table(result.Modules, ("module", module => module.Name), ("gates", module => module.Gates));
    }

    private static void Print(Terminal terminal, SynthesisResult result, string blockSize)
    {
        var report = new Report();
        report.Add("luts", result.Luts, "LUTs");
        if (result.EncoderLuts is int encoderLuts)
            report.Add("encoder_luts", encoderLuts, "of them the encoder");
        report.Add("flip_flops", result.FlipFlops, "flip-flops");
        report.Add("block_rams", result.BlockRams, $"block RAMs ({blockSize})");
        report.Add("logic_levels", result.LogicLevels);
        if (result.FmaxMhz is double fmax)
            report.Add("fmax_mhz", fmax, "Fmax", $"{fmax} MHz");
        report.AddJson("modules", result.Modules);
        report.Print(terminal);
        if (terminal.WantsJson)
            return;
        terminal.Output.WriteLine();
        terminal.Table(
            result.Modules,
            ("module", module => module.Name),
            ("instances", module => module.Instances),
            ("LUTs", module => module.Luts),
            ("flip-flops", module => module.FlipFlops),
            ("block RAMs", module => module.BlockRams),
            ("levels", module => module.LogicLevels)
        );
    }
}
