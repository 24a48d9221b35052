using System.CommandLine;
using MdScHw.Cli.Output;
using MdScHw.Floors;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class PlotCommand
{
    public static Command Create()
    {
        var files = new Argument<string[]>("RESULTS")
        {
            Description = "Files from 'simulate', 'floor' or 'merge', or tables of level and error rate; a curve each.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new Option<string>("--out")
        {
            HelpName = "FILE",
            Description = "The SVG file to write.",
            Required = true,
        };
        var labels = new Option<string[]>("--label")
        {
            HelpName = "TEXT",
            Description = "A curve's name; one for each file, in order. Default: what sets it apart.",
        };
        var title = new Option<string>("--title") { HelpName = "TEXT", Description = "A heading." };
        var ber = new Option<bool>("--ber")
        {
            Description = "Draw the bit error rate instead of the frame error rate.",
        };
        var command = new Command("plot", "Draw error-rate curves into one SVG.") { files, output, labels, title, ber };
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
