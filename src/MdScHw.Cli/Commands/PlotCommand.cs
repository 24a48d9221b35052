using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Floors;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class PlotCommand
{
    public static Command Create()
    {
        var command = new Command("plot", "Draw error-rate curves into one SVG.");
        var files = command.AddArgument<string[]>(
            "RESULTS",
            "Files from 'simulate', 'floor' or 'merge', or tables of level and error rate; a curve each."
        );
        var output = command.AddRequired<string>("--out", "FILE", "The SVG file to write.");
        var labels = command.AddOption<string[]>(
            "--label",
            "TEXT",
            "A curve's name; one for each file, in order. Default: what sets it apart."
        );
        var title = command.AddOption<string>("--title", "TEXT", "A heading.");
        var ber = command.AddFlag("--ber", "Draw the bit error rate instead of the frame error rate.");
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(files);
            string target = parsed.GetRequiredValue(output);
            AtomicFile.RequireDistinct(target, paths);
            if (Path.GetExtension(target).ToLowerInvariant() is not (".svg" or ""))
            {
                throw new BadInputException($"{target}: the plot is an SVG; name a file that ends in .svg.");
            }

            var terminal = new Terminal(parsed);
            bool bits = parsed.GetValue(ber);
            ErrorRateCurve[] curves = [.. paths.Select(path => Load(path, bits, terminal))];
            AtomicFile.WriteAllText(
                target,
                ErrorRateChart
                    .Create(curves, parsed.GetValue(labels) ?? [], parsed.GetValue(title), bits, terminal.Note)
                    .ToSvg()
            );

            var report = new Report();
            report.Add("file", target);
            report.Add("curves", curves.Length);
            report.Print(terminal);
            return ExitCode.Done;
        });
        return command;
    }

    private static ErrorRateCurve Load(string path, bool ber, Terminal terminal)
    {
        string text = ResultsFile.ReadText(path);
        return ResultsFile.HoldsEstimates(text)
            ? FloorCurve.Of(path, FloorFormat.Instance.Parse(text, path), ber, terminal.Note)
            : ErrorRateCurve.Parse(text, path, ber, terminal.Note);
    }
}
