using System.CommandLine;

namespace MdScHw.Cli;

/// <summary>Parses a command line, runs it, and turns errors into messages and exit codes.</summary>
internal static class Application
{
    public static RootCommand CreateRoot()
    {
        var root = new RootCommand("From an MD-SC LDPC code to a verified Verilog window decoder.")
        {
            // Codes and frames
            CodesCommand.Create(),
            InspectCommand.Create(),
            ExportCommand.Create(),
            EncodeCommand.Create(),
            DecodeCommand.Create(),

            // Code design

            // Simulation

            // Hardware
        };
        root.Options.Add(Terminal.JsonOption);
        return root;
    }

    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        // Without response files, a path may start with @.
        ParseResult parsed = CreateRoot().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var problem in parsed.Errors) error.WriteLine($"error: {problem.Message}");
            string command = parsed.CommandResult.Command is RootCommand ? "" : $"{parsed.CommandResult.Command.Name} ";
            error.WriteLine($"See 'mdschw {command}--help'.");
            return ExitCode.BadInput;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception problem) when (problem is BadInputException or ExternalToolException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"error: {problem.Message}");
            return problem is ExternalToolException ? ExitCode.ToolFailed : ExitCode.BadInput;
        }
    }
}
