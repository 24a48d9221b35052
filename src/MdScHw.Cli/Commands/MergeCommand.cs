using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Floors;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create()
    {
        var command = new Command("merge", "Add up the shards of 'simulate' or 'floor'.");
        var files = command.AddArgument<string[]>("RESULTS", "The files that the shards of one run saved.");
        var output = command.AddOption<string>("--out", "FILE", "Save the sum: CSV for *.csv, else JSON.");
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(files);
            using IDisposable? onlyWriter = FileLock.Take(parsed.GetValue(output));
            if (parsed.GetValue(output) is { } target)
                AtomicFile.RequireDistinct(target, paths);
            var terminal = new Terminal(parsed);
            (string Path, string Text)[] parts = [.. paths.Select(path => (path, ResultsFile.ReadText(path)))];
            if (parts.Any(part => ResultsFile.HoldsEstimates(part.Text)))
                Merge(FloorFormat.Instance, FloorView.Print, "rounds");
            else
                Merge(SimulationFormat.Instance, SimulationView.Print, "frames");
            return ExitCode.Done;

            void Merge<TPoint>(ResultsFormat<TPoint> format, Action<Terminal, Results<TPoint>> print, string units)
                where TPoint : class, IResultPoint
            {
                Results<TPoint> merged = format.Merge(parts);
                if (parsed.GetValue(output) is { } path)
                    format.Save(path, merged);
                if (merged.Header.MissingShards is { } missing)
                    terminal.Note($"{missing}; the rates hold, on fewer {units}.");
                print(terminal, merged);
            }
        });
        return command;
    }
}
