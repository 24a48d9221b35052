using System.Text.Json;
using MdScHw.Cli;

namespace MdScHw.Tests.Support;

/// <summary>The outcome of running the program in this process.</summary>
internal sealed record CommandLine(int Exit, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public static CommandLine Run(params string[] arguments) => Pipe([], arguments).Run;

    /// <summary>Runs a command whose "-" reads those bytes, and returns the bytes that its "-" was given.</summary>
    public static (CommandLine Run, byte[] Data) Pipe(byte[] input, params string[] arguments) =>
        Pipe(new MemoryStream(input), arguments);

    public static (CommandLine Run, byte[] Data) Pipe(Stream input, params string[] arguments)
    {
        using var data = new MemoryStream();
        using StringWriter output = new(),
            error = new();
        int exit = Application.Run(arguments, output, error, new(() => input, () => data));
        return (new CommandLine(exit, output.ToString(), error.ToString()), data.ToArray());
    }

    /// <summary>Runs a command that must exit 0.</summary>
    public static CommandLine Succeed(params string[] arguments)
    {
        CommandLine run = Run(arguments);
        Assert.True(run.Exit == 0, $"{string.Join(' ', arguments)} exited {run.Exit}:\n{run.Output}{run.Error}");
        return run;
    }
}
