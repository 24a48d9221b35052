using System.Text.Json;
using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Simulation;

namespace MdScHw.Tests.Cli;

public sealed class PageCommandsTests : IDisposable
{
    private const int Length = (3 * 4096) + 100,
        Stored = 4607;

    private readonly TemporaryFolder _folder = new();
    private readonly byte[] _data = new Random(1).Bytes(Length);
    private readonly JsonElement _protected;

    public PageCommandsTests()
    {
        File.WriteAllBytes(_folder["data"], _data);
        _protected = CommandLine
            .Succeed("protect", "nand-4k", "--in", _folder["data"], "--out", _folder["image"], "--json")
            .Json;
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "--rber", "0.006")]
    [InlineData(3, "--rber", "0.013")]
    [InlineData(5, "--rber", "0.013")]
    [InlineData(1, "--ebn0", "6")]
    public void A_file_survives_worn_flash(int reads, params string[] channel)
    {
        string[] files = [.. Enumerable.Range(0, reads).Select(read => _folder[$"read {read}"])];
        JsonElement worn = CommandLine
            .Succeed(["wear", "nand-4k", "--in", _folder["image"], "--json", .. channel, .. Each("--out", files)])
            .Json;

        JsonElement run = Recover([
            .. Each("--in", [.. Enumerable.Reverse(files)]),
            "--length",
            $"{Length}",
            "--json",
        ]).Json;

        Assert.Equal(_data, File.ReadAllBytes(_folder["out"]));
        Assert.Equal(
            (4, 4096 - 100),
            (_protected.GetProperty("pages").GetInt32(), _protected.GetProperty("padding_bytes").GetInt32())
        );
        Assert.InRange(worn.GetProperty("wrong_bits").GetInt32(), 300, 3000);
        Assert.Equal(
            worn.GetProperty("wrong_bits").GetInt32(),
            run.GetProperty("pages").EnumerateArray().Sum(page => page.GetProperty("corrected_bits").GetInt32())
        );
    }

    [Fact]
    public void A_status_has_wired_sweeps_only_if_the_codec_has_that_stage()
    {
        Assert.False(FirstPage().TryGetProperty("wired_sweeps", out _));
        Assert.Equal(0, FirstPage("--wired-sweeps", "9").GetProperty("wired_sweeps").GetInt32());

        JsonElement FirstPage(params string[] options) =>
            Recover(["--in", _folder["image"], "--json", .. options]).Json.GetProperty("pages")[0];
    }

    [Fact]
    public void Every_page_is_written_and_only_a_failed_one_sets_the_exit_status()
    {
        byte[] image = File.ReadAllBytes(_folder["image"]);
        image.AsSpan(Stored, Stored).Fill(byte.MaxValue);
        File.WriteAllBytes(_folder["image"], image);
        Assert.Equal(0, Recover("--in", _folder["image"]).Exit);
        new Random(2).NextBytes(image.AsSpan(2 * Stored, Stored));
        File.WriteAllBytes(_folder["image"], image);

        CommandLine run = Recover("--in", _folder["image"], "--json");

        Assert.Equal((1, 1), (run.Exit, run.Json.GetProperty("failed").GetInt32()));
        Assert.Equal(
            [true, false, false, true],
            run.Json.GetProperty("pages").EnumerateArray().Select(page => page.GetProperty("good").GetBoolean())
        );
        Assert.True(run.Json.GetProperty("pages")[1].GetProperty("erased").GetBoolean());
        Assert.Equal(_data[(3 * 4096)..], File.ReadAllBytes(_folder["out"])[(3 * 4096)..Length]);
    }

    [Theory]
    [InlineData("not whole pages", "--in", "short")]
    [InlineData("equal length", "--in", "image", "--in", "one page", "--in", "image")]
    [InlineData("holds only 16384 bytes", "--in", "image", "--length", "16385")]
    [InlineData("formats 0..2", "--in", "image", "--page-format", "3")]
    [InlineData("no such file", "--in", "missing")]
    [InlineData("also an input", "--in", "out")]
    public void Bad_input_names_its_cause_and_leaves_the_output_alone(string cause, params string[] arguments)
    {
        File.WriteAllBytes(_folder["short"], new byte[Stored + 1]);
        File.WriteAllBytes(_folder["one page"], new byte[Stored]);
        _folder.Write("out", "kept");

        CommandLine run = Recover([
            .. arguments.Select((word, index) => index > 0 && arguments[index - 1] == "--in" ? _folder[word] : word),
        ]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.Equal("kept", File.ReadAllText(_folder["out"]));
    }

    [Fact]
    public void A_code_without_formats_is_told_what_to_add() =>
        Assert.Contains(
            "add a [[format]] section",
            CommandLine.Run("protect", "sc-1", "--in", _folder["data"], "--out", _folder["out"]).Error
        );

    [Fact]
    public void Simulate_counts_pages_as_the_library_does_and_its_failures_replay()
    {
        JsonElement point = CommandLine
            .Succeed(
                "simulate",
                "nand-4k",
                "--page-format",
                "2",
                "--rber",
                "0.0105",
                "--frames",
                "30",
                "--json",
                "--save-failures",
                _folder["failed"]
            )
            .Json.GetProperty("points")[0];

        SimulationPoint library = new Simulator(CodeFile.Load("nand-4k"), ChannelKind.Hard, pageFormat: 2).Run(
            0.0105,
            new SimulationLimits { Frames = 30 }
        );

        Assert.InRange(library.FrameErrors, 1, 29);
        Assert.Equal(library.FrameErrors, point.GetProperty("frame_errors").GetInt64());
        JsonElement replay = Recover("--page-format", "2", "--in", _folder["failed"], "--json").Json;
        Assert.Equal(
            (library.FrameErrors, 0),
            (replay.GetProperty("failed").GetInt64(), replay.GetProperty("good").GetInt32())
        );
        Assert.Equal(0, Recover("--page-format", "2", "--in", _folder["failed.sent"]).Exit);
    }

    private static IEnumerable<string> Each(string option, string[] files) =>
        files.SelectMany(file => new[] { option, file });

    private CommandLine Recover(params string[] arguments) =>
        CommandLine.Run(["recover", "nand-4k", "--out", _folder["out"], .. arguments]);
}
