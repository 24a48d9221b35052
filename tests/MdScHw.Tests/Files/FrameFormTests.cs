using System.Text.Json;
using MdScHw.Codes;
using MdScHw.Files.Frames;
using MdScHw.Formats;

namespace MdScHw.Tests.Files;

/// <summary>Frames as other tools write them: read rightly and with a note, or refused by name.</summary>
public sealed class FrameFormTests : IDisposable
{
    private const string Word = "101101101101\n";
    private const string Llrs = "-5 5 -5 -5 5 -5 -5 5 -5 -5 5 -5";
    private const string Hex = "f9 f9 f9 f9 f9 f9 f9 f9 f9 f9 f9 f9 \n07 07 07 07 07 07 07 07 07 07 07 07 \n";
    private const string Unsigned = "249 7 249 249 7 249 249 7 249 249 7 249\n";
    private const string Punctured = MatrixFormTests.Small + "\n1 1 1 0\n";

    private readonly TemporaryFolder _folder = new();

    private string Output => File.ReadAllText(_folder["out"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("-2.5 1.75 -2.5 -2.5 1.75 -2.5 -2.5 1.75 -2.5 -2.5 1.75 -2.5\n", "", "a step of 0.75")]
    [InlineData("-2,5;2;-2,5;-2,5;2;-2,5;-2,5;2;-2,5;-2,5;2;-2,5\n", "--step 0.5", "a step of 0.5")]
    [InlineData("-inf inf -Inf -Infinity +inf -5 -5 5 -5 -5 5 -5\n", "", "")]
    [InlineData("-5\n5\n-5\n-5\n5\n-5\n-5\n5\n-5\n-5\n5\n-5\n", "", "one value a line, 12 lines a frame")]
    [InlineData("1 0 1 1 0 1 1 0 1 1 0 1\n", "--in-format bits", "")]
    [InlineData("001101101101\n", "--in-format bits", "")]
    [InlineData(Unsigned, "--in-format unsigned", "two's complement of 8 bits")]
    [InlineData("979979979979\n", "--in-format hex --in-bits 4", "")]
    [InlineData("5 -5 5 5 -5 5 5 -5 5 5 -5 5\n", "--in-positive 1", "")]
    [InlineData(",0,1,2,3,4,5,6,7,8,9,10,11\n0 " + Llrs, "", "taken for row numbers")]
    public void Each_form_gives_the_word_and_says_how(string text, string options, string note)
    {
        CommandLine run = Decode(MatrixFormTests.Small, text, options);

        Assert.Equal((0, Word), (run.Exit, Output));
        Assert.Contains(note, run.Error);
        Assert.Equal(note == "", !run.Error.Contains("note: " + _folder["in"]));
    }

    [Theory]
    [InlineData("1 0 1 1 0 1 1 0 1 1 0 1\n", "", "give --in-format bits")]
    [InlineData(Word + Word, "", "--in-format bits")]
    [InlineData(Unsigned, "", "give --in-format unsigned")]
    [InlineData("9 7 9 9 7 9 9 7 9 9 7 9\n", "", "give --in-format unsigned")]
    [InlineData(Hex, "", "give --in-format hex")]
    [InlineData("07 07 07 07 07 07 07 07 07 07 07 f9\n", "", "give --in-format hex")]
    [InlineData("-5 5 -5 -5 5 -5\n-5 5 -5 -5 5 -5\n", "", "--in-layout stream")]
    [InlineData(",5,-5,-5,5,-5,-5,5,-5,-5,5,-5\n", "", "a number in each empty cell")]
    [InlineData("(5),5,(5),(5),5,(5),(5),5,(5),(5),5,(5)\n", "", "on line 1, is text where numbers should be")]
    [InlineData("-5\n5\n-5\n", "", "ends 3 values into a frame of 12")]
    [InlineData(Llrs + "\n", "--in-format int8", "is text")]
    [InlineData(Unsigned, "--in-format unsigned --in-bits 6", "is not a whole number in 0..63")]
    public void What_is_not_plain_llrs_is_refused_by_name(string text, string options, string words)
    {
        CommandLine run = Decode(MatrixFormTests.Small, text, options);

        Assert.Equal((2, false), (run.Exit, File.Exists(_folder["out"])));
        Assert.Contains(words, run.Error);
    }

    [Fact]
    public void Both_frames_of_a_hex_file_are_read()
    {
        Decode(MatrixFormTests.Small, Hex, "--in-format hex");

        Assert.Equal("111111111111\n000000000000\n", Output);
    }

    [Fact]
    public void Raw_bytes_are_read_on_request_and_named_otherwise()
    {
        File.WriteAllBytes(_folder["in"], [.. Word.Trim().Select(bit => (byte)(bit == '1' ? 0xF9 : 7))]);
        Assert.Contains(
            "is binary, not a text file; for raw numbers, give --in-format int8",
            Decode(MatrixFormTests.Small, null).Error
        );

        Assert.Equal((0, Word), (Decode(MatrixFormTests.Small, null, "--in-format int8").Exit, Output));
    }

    [Fact]
    public void Punctured_bits_may_be_left_out_and_are_not_corrected_bits()
    {
        CommandLine run = Decode(Punctured, "-5 5 -5 -5 5 -5 -5 5 -5\n", "--json");
        JsonElement frame = Assert.Single(run.Json.GetProperty("frames").EnumerateArray());

        Assert.Equal(Word, Output);
        Assert.Contains("the 3 punctured ones get LLR 0", run.Error);
        Assert.Equal(
            (2, 0),
            (frame.GetProperty("corrected_bits").GetInt32(), frame.GetProperty("corrected_sent_bits").GetInt32())
        );
    }

    [Fact]
    public void Three_whole_frames_are_not_guessed_from_four_punctured_ones() =>
        Assert.Contains("(--in-punctured given) or of the 9", Decode(Punctured, $"{Llrs} {Llrs} {Llrs}").Error);

    [Fact]
    public void Two_frames_on_a_line_are_encoded_and_their_information_comes_back()
    {
        string code = _folder.Write("code", MatrixFormTests.Small);
        CommandLine run = CommandLine.Succeed(
            "encode",
            code,
            "--in",
            _folder.Write("u", "101101011001\n"),
            "--out",
            _folder["in"]
        );
        Decode(MatrixFormTests.Small, null, "--in-format bits --information-only");

        Assert.Contains("read as 2 frames of 6", run.Error);
        Assert.Equal("101101\n011001\n", Output);
    }

    [Fact]
    public void Information_bits_may_be_hex()
    {
        var file = new FrameFile(_folder.Write("u", "b4\n0x64\n"), Assert.Fail)
        {
            Reading = new() { Format = FrameFormat.Hex },
        };

        Assert.Equal(["101101", "011001"], file.Bits(6).Select(bits => string.Concat(bits)));
    }

    [Fact]
    public void Llrs_that_never_exceed_the_offset_get_a_note()
    {
        string frame = string.Join(' ', Enumerable.Repeat(1, 2889).Prepend(-1));
        string[] decode = ["decode", "sc-1", "--in", _folder.Write("in", frame), "--out", _folder["out"]];

        Assert.Contains("no LLR of this frame exceeds the offset", CommandLine.Run(decode).Error);
        Assert.Equal("", CommandLine.Succeed([.. decode, "--in-step", "0.25"]).Error);
    }

    [Fact]
    public void The_opposite_sign_is_suggested()
    {
        string frame = string.Join(' ', Enumerable.Repeat(-7, 2890));
        CommandLine run = CommandLine.Run(
            "decode",
            "sc-1",
            "--in",
            _folder.Write("in", frame),
            "--out",
            _folder["out"]
        );

        Assert.Equal(1, run.Exit);
        Assert.Contains("decodes with the opposite sign", run.Error);
    }

    [Fact]
    public void Llrs_of_the_zero_word_pass_with_a_note()
    {
        CommandLine run = Decode(MatrixFormTests.Small, "3 4 5 6 7 7 7 7 7 7 2 0\n");

        Assert.Equal(0, run.Exit);
        Assert.Contains("no value is negative", run.Error);
    }

    [Fact]
    public void A_fraction_far_down_a_file_does_not_change_its_scale_unseen()
    {
        string text = string.Concat(Enumerable.Repeat($"{Llrs}\n", (Lookahead.Usual / 12) + 1)) + $"{Llrs}.5\n";

        Assert.Contains("'-5.5', is not a whole number, as all so far were", Decode(MatrixFormTests.Small, text).Error);
    }

    [Fact]
    public void Random_frames_read_back_equal_in_every_form()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(2, 6),
                punctured = random.Next(8);
            string flags = string.Join(' ', Enumerable.Range(0, 5).Select(column => column == punctured ? 0 : 1));
            LdpcCode code = CodeFile.Parse($"5 1 {size}\n0 0 0 0 0\n{flags}", "code").Code;
            int[] bits = [.. Enumerable.Range(0, code.Length)];
            int[][] frames =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 4))
                    .Select(_ => Array.ConvertAll(bits, bit => code.IsPunctured(bit) ? 0 : random.Next(-7, 8))),
            ];
            int[][] written =
                seed % 2 == 0
                    ? frames
                    : [.. frames.Select(frame => frame.Where((_, bit) => !code.IsPunctured(bit)).ToArray())];
            foreach ((int form, (byte[] bytes, FrameReading reading)) in Forms(written, random).Index())
            {
                File.WriteAllBytes(_folder["in"], bytes);
                var file = new FrameFile(_folder["in"], _ => { }) { Reading = reading };
                Assert.Equal(
                    frames.Select(frame => $"seed {seed}, form {form}: {string.Join(' ', frame)}"),
                    file.Llrs(code, new()).Select(llrs => $"seed {seed}, form {form}: {string.Join(' ', llrs)}")
                );
            }
        }
    }

    private static IEnumerable<(byte[] Bytes, FrameReading Reading)> Forms(int[][] frames, Random random)
    {
        int[] all = [.. frames.SelectMany(frame => frame)];
        var columns = Enumerable.Range(0, frames[0].Length).Select(bit => frames.Select(frame => frame[bit]));
        yield return (Text(frames, llr => $"{llr}"), new());
        yield return (Text([all], llr => $"{llr}"), new());
        yield return (Text(all.Chunk(1), llr => $"{llr}"), new());
        yield return (Text(all.Chunk(7), llr => $"{llr}"), new() { Layout = FrameLayout.Stream });
        yield return (Text(columns, llr => $"{llr}"), new() { Layout = FrameLayout.Columns });
        yield return (Text(frames, llr => $"{-llr}"), new() { PositiveIsOne = true });
        yield return (Text(frames, llr => $"{(llr * 0.75) + 0.01:E3}"), new());
        yield return (Text(frames, llr => Math.Abs(llr) == 7 ? $"{llr / 0.0}" : $"{llr * 8}"), new() { Step = 8 });
        yield return (Text(frames, llr => $"{llr & 255:x2}"), new() { Format = FrameFormat.Hex });
        yield return (Text(frames, llr => $"0x{llr & 63:X}"), new() { Format = FrameFormat.Hex, Bits = 6 });
        yield return (Text(frames, llr => $"{llr & 15}"), new() { Format = FrameFormat.Unsigned });
        yield return (Npy.Raw("|i1", all), new() { Format = FrameFormat.Int8 });
        yield return (Npy.Raw("<i2", all), new() { Format = FrameFormat.Int16 });
        yield return (Npy.Raw("<f4", all), new() { Format = FrameFormat.Float32 });
        yield return (Npy.Raw("<f8", all), new() { Format = FrameFormat.Float64 });
        yield return (Npy.Any(random, frames), new());
        yield return (Npy.File("<i4", $"({all.Length},)", Npy.Raw("<i4", all)), new());

        static byte[] Text(IEnumerable<IEnumerable<int>> lines, Func<int, string> spell) =>
            System.Text.Encoding.UTF8.GetBytes(
                string.Join('\n', lines.Select(line => string.Join(' ', line.Select(spell))))
            );
    }

    /// <summary>Decodes a text, or with null what is in the input file already.</summary>
    private CommandLine Decode(string code, string? text, string options = "") =>
        CommandLine.Run([
            "decode",
            _folder.Write("code", code),
            "--in",
            text is null ? _folder["in"] : _folder.Write("in", text),
            "--out",
            _folder["out"],
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}
