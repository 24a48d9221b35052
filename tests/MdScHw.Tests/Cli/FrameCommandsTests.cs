using System.Text.Json;
using MdScHw.Encoding;
using MdScHw.Files.Frames;
using MdScHw.Formats;

namespace MdScHw.Tests.Cli;

public sealed class FrameCommandsTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Hamming => _folder.Write("hamming.csv", "1,1,0,1,1,0,0\n1,0,1,1,0,1,0\n0,1,1,1,0,0,1\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Encoded_frames_with_a_few_errors_decode_to_what_was_sent()
    {
        var random = new Random(1);
        string[] information = [.. Enumerable.Range(0, 3).Select(_ => random.GetString("01", 2156))];
        File.WriteAllLines(_folder["information"], information);
        CommandLine.Succeed("encode", "sc-1", "--in", _folder["information"], "--out", _folder["sent"]);
        string[] sent = File.ReadAllLines(_folder["sent"]);
        var positions = new SystematicEncoder(CodeFile.Load("sc-1").Code).InformationPositions;
        Assert.Equal(information, sent.Select(word => string.Concat(positions.Select(bit => word[bit]))));

        // Frame f has 5 f weak errors.
        File.WriteAllLines(
            _folder["llrs"],
            sent.Select(
                (word, frame) =>
                    string.Join(
                        ' ',
                        word.Select((bit, i) => (bit == '0' ? 1 : -1) * (i % 100 == 0 && i < 500 * frame ? -2 : 6))
                    )
            )
        );
        CommandLine run = CommandLine.Succeed(
            "decode",
            "sc-1",
            "--in",
            _folder["llrs"],
            "--out",
            _folder["decoded"],
            "--json"
        );

        Assert.Equal(sent, File.ReadAllLines(_folder["decoded"]));
        JsonElement[] frames = [.. run.Json.GetProperty("frames").EnumerateArray()];
        Assert.Equal([0, 5, 10], frames.Select(frame => frame.GetProperty("corrected_bits").GetInt32()));
        Assert.All(frames, frame =>
            Assert.True(frame.GetProperty("success").GetBoolean() && frame.GetProperty("iterations").GetInt32() > 0)
        );
    }

    [Fact]
    public void An_undecodable_frame_gives_exit_1_and_is_still_written()
    {
        var random = new Random(1);
        File.WriteAllLines(
            _folder["llrs"],
            [string.Join(' ', new int[2890]), string.Join(' ', random.GetItems([-7, 7], 2890))]
        );
        CommandLine run = CommandLine.Run("decode", "sc-1", "--in", _folder["llrs"], "--out", _folder["decoded"]);

        Assert.Equal(1, run.Exit);
        Assert.Contains("1 (output lines 2)", run.Output);
        Assert.Equal([2890, 2890], File.ReadAllLines(_folder["decoded"]).Select(line => line.Length));
    }

    [Theory]
    [InlineData("1011\n0001")]
    [InlineData("\uFEFFTest frames\r\n\r\n1 0 1 1 # first\r\n00 01\r\n")]
    [InlineData("u = [1,0,1,1; 0,0,0,1];")]
    [InlineData("1.0;0.0;1.0;1.000e+00\n0;0;0;1")]
    public void Bits_are_read_as_people_write_them(string text)
    {
        CommandLine.Succeed("encode", Hamming, "--in", _folder.Write("in", text), "--out", _folder["out"]);

        Assert.Equal("1011010\n0001111\n", File.ReadAllText(_folder["out"]));
    }

    [Fact]
    public void Llrs_beyond_their_width_are_clipped_with_a_note()
    {
        string input = _folder.Write("in", "-1000 200 \u22127 -8.0 7 -128 128\n");
        CommandLine run = CommandLine.Succeed("decode", Hamming, "--in", input, "--out", _folder["out"]);

        Assert.Equal("1011010\n", File.ReadAllText(_folder["out"]));
        Assert.Contains($"{input}:1: LLRs outside -7..7 are clipped", run.Error);
    }

    [Theory]
    [InlineData("encode", "1011\n\n101\n", ":3: this frame has 3 bits; give k = 4")]
    [InlineData("encode", "10x1\n1011\n", ":1: bit 3 is 'x1'")]
    [InlineData("encode", "1011\n1021\n", ":2: bit 3 is 2")]
    [InlineData("encode", "1011\noops\n1011\n", ":2: 'oops' is text")]
    [InlineData("encode", "# nothing\n", " holds no frame")]
    [InlineData("decode", "1 1 1 1 1 1 1\n1 1 1 1 1 1 1 1", ":2: this frame has 8 LLRs; give n = 7")]
    [InlineData("decode", "1 1 1 0.5x 1 1 1", ":1: value 4, '0.5x', is not a number")]
    [InlineData("decode", "nan nan nan nan inf inf inf\n1 1 1 1 1 1 1", ":1: value 1, 'nan'")]
    public void A_bad_line_is_named_and_the_old_output_stays(string command, string text, string message)
    {
        string input = _folder.Write("in", text),
            output = _folder.Write("out", "old");
        CommandLine run = CommandLine.Run(command, Hamming, "--in", input, "--out", output);

        Assert.Equal((2, "old"), (run.Exit, File.ReadAllText(output)));
        Assert.Contains(input + message, run.Error);
    }

    [Fact]
    public void The_input_is_never_the_output()
    {
        string path = _folder.Write("frames", "1011\n");

        Assert.Equal(
            (2, "1011\n"),
            (CommandLine.Run("encode", Hamming, "--in", path, "--out", path).Exit, File.ReadAllText(path))
        );
    }

    [Fact]
    public void Frames_are_read_as_they_are_needed()
    {
        string path = _folder.Write("in", string.Concat(Enumerable.Repeat("1011\n", 1_000_000)));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal([1, 0, 1, 1], new FrameFile(path, Assert.Fail).Bits(4).First());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }
}
