using System.Text.Json;
using MdScHw.Formats;
using TextEncoding = System.Text.Encoding;

namespace MdScHw.Tests.Cli;

/// <summary>The path "-", which is standard input or output.</summary>
public sealed class StandardStreamTests : IDisposable
{
    private const string Curve = "rber,fer\n0.006,0.001\n0.007,0.01\n",
        States = "1, 0, 0.2\n0, 1, 0.25\n";

    private static readonly string Small = Checkout.Sample("small.toml");

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("data", "protect CODE --in IN --out OUT")]
    [InlineData("code", "export IN --format alist --out OUT")]
    [InlineData("code", "traps IN --max-size 3 --max-odd 3 --out OUT")]
    [InlineData("llrs", "decode CODE --in IN --out OUT")]
    [InlineData(Curve, "plot IN --label a --out OUT")]
    public void A_stream_gets_the_bytes_that_a_file_does_and_the_json_goes_to_standard_error(string input, string line)
    {
        string text = input switch
        {
            "code" => File.ReadAllText(Small),
            "llrs" => string.Join(' ', Enumerable.Repeat(5, CodeFile.Load(Small).Code.Length)),
            _ => input,
        };
        CommandLine.Succeed(Words(line, _folder.Write("in", text), _folder["out"]));

        (CommandLine run, byte[] data) = Pipe(text, Words(line + " --json", "-", "-"));

        Assert.Equal((0, ""), (run.Exit, run.Output));
        Assert.NotEmpty(data);
        Assert.Equal(File.ReadAllBytes(_folder["out"]), data);
        Assert.EndsWith("}", run.Error.TrimEnd());
    }

    [Fact]
    public void Cell_states_come_from_standard_input()
    {
        const string Line = "channel CODE --channel hard --states IN --json";

        Assert.Equal(
            CommandLine.Succeed(Words(Line, _folder.Write("in", States))).Json.GetProperty("points").ToString(),
            Pipe(States, Words(Line, "-")).Run.Json.GetProperty("points").ToString()
        );
    }

    [Fact]
    public void A_whole_text_may_be_read_from_it_again()
    {
        (CommandLine run, byte[] svg) = Pipe(Curve, Words("plot - - --label one --label two --out -"));

        Assert.Equal(0, run.Exit);
        Assert.Contains(">two<", TextEncoding.UTF8.GetString(svg));
    }

    [Fact]
    public void A_simulation_writes_its_results_once_and_merge_reads_them()
    {
        (CommandLine run, byte[] results) = Pipe("", Words("simulate CODE --rber 0.01,0.02 --frames 7 --out -"));
        byte[] merged = CommandLine.Pipe(results, "merge", "-", "--out", "-").Data;

        Assert.Equal((0, ""), (run.Exit, run.Output));
        Assert.All([results, merged], json =>
            Assert.Equal(
                [7, 7],
                JsonSerializer
                    .Deserialize<JsonElement>(json)
                    .GetProperty("points")
                    .EnumerateArray()
                    .Select(point => point.GetProperty("frames").GetInt32())
            )
        );
    }

    [Theory]
    [InlineData("would have to be read twice", "recover CODE --in - --in - --out -")]
    [InlineData("would have to be read twice", "protect - --in - --out -")]
    [InlineData("names a file twice", "wear CODE --in - --rber 0.01 --out - --out /dev/stdout")]
    [InlineData("--resume needs --out, the file", "simulate CODE --rber 0.01 --out - --resume")]
    [InlineData("writes several files", "simulate CODE --rber 0.01 --save-failures -")]
    [InlineData("the jobs cannot use", "simulate - --rber 0.01 --slurm 2 --out OUT")]
    [InlineData("name a folder", "generate CODE --out -")]
    public void Where_no_stream_will_do_it_is_refused(string cause, string line)
    {
        (CommandLine run, byte[] data) = Pipe(File.ReadAllText(Small), Words(line, to: _folder["out"]));

        Assert.Equal((2, 0), (run.Exit, data.Length));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void To_the_library_it_is_a_file()
    {
        CommandLine.Succeed("codes");

        Assert.Contains("neither a file", Assert.Throws<BadInputException>(() => CodeFile.Load("-")).Message);
    }

    [Fact]
    public void The_program_works_in_a_pipeline_and_leaves_no_file_of_that_name()
    {
        string text = new('x', 80);
        using var sandbox = new Sandbox
        {
            Prelude =
                $"printf {text} >in; \"$@\" <in | {{ echo a; \"$1\" recover \"$3\" --in - --out -; echo b; }} >out; "
                + "\"$1\" protect \"$3\" --in - --out in <in; exit",
        };

        CommandLine run = sandbox.Run("protect", Small, "--in", "-", "--out", "-");

        Assert.Equal($"a\n{text}b\n", File.ReadAllText(sandbox.Folder["out"]));
        Assert.False(File.Exists(sandbox.Folder["-"]));
        Assert.Contains("in is also an input", run.Error);
    }

    private static (CommandLine Run, byte[] Data) Pipe(string input, string[] arguments) =>
        CommandLine.Pipe(TextEncoding.UTF8.GetBytes(input), arguments);

    private static string[] Words(string line, string from = "", string to = "") =>
        [
            .. line.Split(' ')
                .Select(word =>
                    word switch
                    {
                        "CODE" => Small,
                        "IN" => from,
                        "OUT" => to,
                        _ => word,
                    }
                ),
        ];
}
