using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Rtl;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Exploration;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class ExploreCommand
{
    private const int EnoughFrameErrors = 100;

    public static Command Create()
    {
        var command = new Command(
            "explore",
            "Sweep window, widths and parallelism for the Pareto front of error rate, throughput and area."
        );
        var output = command.AddOption<string>("--out", "FILE", "Draw the Pareto front into this SVG file.");
        var synthesise = command.AddFlag(
            "--synth",
            "Run Yosys on the chosen configuration, or with no target on the whole front."
        );
        var sweep = new SettingOptions(
            command,
            ("windows", "LIST", "Window sizes, or block. Default: the code's and its two neighbours."),
            ("widths", "LIST", "Message bits; LLR bits, step and offset follow. Default: the code's and one more."),
            ("columns", "LIST", "Parallel columns. Default: each count that shortens a layer."),
            ("chains", "LIST", "Parallel chains. Default: each divisor of L2."),
            (
                "min_bits_per_clock",
                "X",
                "Name the smallest with this throughput in coded bits, or a codec's user bits. Exits 1 if none."
            ),
            ("max_fer", "X", "The same for the frame error rate, at 95% confidence.")
        );
        var traffic = new TrafficOptions(
            command,
            defaultFrames: 20_000,
            $"The most frames for each decoder; it also stops at {EnoughFrameErrors} errors."
        );
        var coreOptions = new CoreOptions(command);
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed);
            RtlDesign design = coreOptions.Read(parsed).Design;
            SettingsTable lists = sweep.Read(parsed);
            CoreOptions.FixUnsweptAxes(parsed, lists);
            double? leastSpeed = lists.Find("min_bits_per_clock")?.Number();
            double? mostFer = lists.Find("max_fer")?.Number();
            ChannelTraffic frames = traffic.Read(parsed, design, coreOptions.Format(parsed));
            var limits = new SimulationLimits { Frames = frames.Count, FrameErrors = EnoughFrameErrors };

            var axes = SweepAxes.Around(design.Core, lists, keepsTables: design.HasBuiltInTables);
            var all = new Explorer(design, frames).Sweep(axes, limits, terminal.Progress.WriteLine);
            bool hasTarget = (leastSpeed ?? mostFer) is not null;
            Candidate? chosen = hasTarget ? Explorer.Smallest(all, leastSpeed, mostFer) : null;
            IReadOnlyList<Candidate> front = Explorer.Front(all);
            string title = $"{design.Core.Code.Name}, {frames.Description}";
            if (parsed.GetValue(synthesise))
            {
                using var interruption = new Interruption();
                if (hasTarget)
                    chosen = chosen?.Synthesised(interruption.Token);
                else
                    front = [.. front.Select(candidate => candidate.Synthesised(interruption.Token))];
            }

            if (parsed.GetValue(output) is { } path)
                AtomicFile.WriteAllText(path, ParetoChart.Svg(title, front));

            HardwareSettings stored = HardwareSettings.From(design.File);
            var printer = new ExplorePrinter(terminal, candidate =>
                ShellWords.Join(candidate.ChangesFrom(design.File.Decoder, stored).SelectMany(AsOption))
            );
            printer.Print(title, all, front, hasTarget, chosen);
            return hasTarget && chosen is null ? ExitCode.CheckFailed : ExitCode.Done;
        });
        return command;
    }

    private static IEnumerable<string> AsOption(KeyValuePair<string, string> setting) =>
        setting.Key == "early_stop" ? ["--no-early-stop"] : [Flags.Of(setting.Key), setting.Value];
}
