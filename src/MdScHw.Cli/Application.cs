using System.CommandLine;
using MdScHw.Cli.Commands;
using MdScHw.Cli.Output;
using MdScHw.Text;

namespace MdScHw.Cli;

/// <summary>Parses a command line, runs it, and turns errors into messages and exit codes.</summary>
internal static class Application
{
    public const string Name = "mdschw";

    public static Command CreateRoot()
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command(Name, "From a flash page size to an LDPC code and its verified Verilog codec.")
        {
            // Codes and frames
            CodesCommand.Create(),
            InspectCommand.Create(),
            ExportCommand.Create(),
            EncodeCommand.Create(),
            DecodeCommand.Create(),
            // Pages
            ProtectCommand.Create(),
            WearCommand.Create(),
            RecoverCommand.Create(),
            // Code design
            DesignCommand.Create(),
            ConstructCommand.Create(),
            TuneCommand.Create(),
            TrapsCommand.Create(),
            // Simulation
            SimulateCommand.Create(),
            FloorCommand.Create(),
            ChannelCommand.Create(),
            MergeCommand.Create(),
            PlotCommand.Create(),
            // Hardware
            GenerateCommand.Create(),
            CosimCommand.Create(),
            SynthCommand.Create(),
            TimingCommand.Create(),
            ExploreCommand.Create(),
        };
        root.Options.Add(Terminal.JsonOption);
        Help.AddTo(root);
        return root;
    }

    public static int Run(string[] arguments, TextWriter output, TextWriter error, StandardStreams streams)
    {
        // Without response files, a path may start with @.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        if (arguments is [] or ["help", ..])
            arguments = [.. arguments.Skip(1), "--help"];
        ParseResult parsed = CreateRoot().Parse(arguments, configuration);
        if (parsed.Errors.Count > 0)
        {
            foreach (string line in UsageErrors.Describe(parsed))
                error.WriteLine(line);
            return ExitCode.BadInput;
        }

        try
        {
            StandardStreams.Current.Value = streams;
            return parsed.Invoke(
                new()
                {
                    Output = output,
                    Error = error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (OperationCanceledException)
        {
            error.WriteLine(Interruption.Message);
            return ExitCode.Interrupted;
        }
        catch (Exception problem)
            when (problem is BadInputException or ExternalToolException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"error: {Flags.InPlaceOfSettings(problem.Message, parsed)}");
            return problem is ExternalToolException ? ExitCode.ToolFailed : ExitCode.BadInput;
        }
        finally
        {
            StandardStreams.Current.Value = null;
        }
    }
}
