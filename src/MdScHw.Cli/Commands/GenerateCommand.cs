using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Rtl;
using MdScHw.Rtl.Emission;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class GenerateCommand
{
    public static Command Create()
    {
        var command = new Command(
            "generate",
            "Write a core's or a codec's Verilog, testbench, file lists and datasheet."
        );
        var output = command.AddOption<string>("--out", "DIR", "The folder. Default: rtl-out/<name>.");
        var check = command.AddFlag("--check", "Write nothing; show how the folder differs, and exit 1 if it does.");
        var force = command.AddFlag("--force", "Replace generated files even if they have been edited.");
        var coreOptions = new CoreOptions(command, picksFormat: false);
        command.SetAction(parsed =>
        {
            GeneratedCore core = coreOptions.Read(parsed);
            string prefix = core.Design.Core.Prefix;
            string folder = parsed.GetValue(output) ?? Path.Combine("rtl-out", prefix.Replace('_', '-'));
            if (folder is "" or StandardStreams.Path)
                throw new BadInputException("--out: name a folder.");
            var terminal = new Terminal(parsed);
            foreach (string warning in core.Folder.Warnings)
                terminal.Note(warning);
            if (parsed.GetValue(check))
                return Check(terminal, folder, core.DifferencesFrom(folder));

            core.WriteTo(folder, parsed.GetValue(force));
            string datasheet = Path.Combine(folder, $"{prefix}_datasheet.md");
            if (terminal.WantsJson)
                terminal.Output.Write(core.Files[Manifest.FileName]);
            else
                terminal.Facts([("folder", folder), .. core.Design.Summary, ("datasheet", datasheet)]);
            return ExitCode.Done;
        });
        return command;
    }

    private static int Check(Terminal terminal, string folder, IReadOnlyList<string> differences)
    {
        string text = differences.Count == 0 ? $"{folder} is up to date." : string.Join('\n', differences);
        if (terminal.WantsJson)
            terminal.Json(new { Differences = differences });
        else
            terminal.Output.WriteLine(text);
        return differences.Count == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
