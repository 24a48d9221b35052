using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using MdScHw.Text;

namespace MdScHw.Cli;

/// <summary>--help with examples, and --version.</summary>
internal static class Help
{
    public static void AddTo(Command root)
    {
        root.Options.Add(new HelpOption("--help", "-h") { Action = new Print(WriteHelp) });
        root.Options.Add(
            new VersionOption
            {
                Action = new Print(parsed => parsed.InvocationConfiguration.Output.WriteLine(Release.Version)),
            }
        );
    }

    private static void WriteHelp(ParseResult parsed)
    {
        TextWriter output = parsed.InvocationConfiguration.Output;
        var help = new HelpAction();

        // Only help that goes to the terminal is wrapped to its width.
        if (output != Console.Out)
            help.MaxWidth = int.MaxValue;
        help.Invoke(parsed);
        string command = parsed.CommandResult.Command.Name;
        if (command != Application.Name)
        {
            WriteExamples(output, "Examples", Examples.Of(command));
            return;
        }

        foreach ((string heading, string[] steps) in Examples.Paths)
        {
            WriteExamples(output, heading, steps);
            output.WriteLine();
        }

        output.WriteLine("RBER, the raw bit error rate, is the share of the bits that flash returns wrong.");
        output.WriteLine($"'{Application.Name} COMMAND --help' gives a command's options, and more examples.");
    }

    private static void WriteExamples(TextWriter output, string heading, IEnumerable<string> examples)
    {
        output.WriteLine($"{heading}:");
        foreach (string example in examples)
            output.WriteLine($"  {Application.Name} {example}");
    }

    private sealed class Print(Action<ParseResult> print) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            print(parseResult);
            return ExitCode.Done;
        }
    }
}
