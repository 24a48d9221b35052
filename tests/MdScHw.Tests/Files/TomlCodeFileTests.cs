using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Text;

namespace MdScHw.Tests.Files;

public class TomlCodeFileTests
{
    /// <summary>Every key of release 0.1.0. Users keep such files, so this one must always open.</summary>
    internal const string Sample = """
        name = "tiny"
        [code]
        circulant_size = 5
        coupling_length = 4
        chains = 2
        shift = "right"
        punctured_columns = [2]
        partition = [[0, 1, 0], [1, 0, 1]]
        powers = [
          [0, -1, 2],
          [4, 1, 8],
        ]
        relocation = [[0, 0, 1], [1, 0, 0]]
        [decoder]
        window = 3
        iterations = 7
        early_stop = false
        schedule = "flooding"
        llr_bits = 5
        message_bits = 3
        correction = [0, 0, 1, 2]
        step = 0.25
        [hardware]
        parallel_columns = 2
        prefix = "ecc"
        """;

    private const string Powers = "[\n  [0, -1, 2],\n  [4, 1, 8],\n]";

    [Fact]
    public void Every_key_is_read()
    {
        CodeFile file = Parse(Sample);

        var code = Assert.IsType<MdScCode>(file.Code);
        Assert.Equal(
            ("tiny", 5, 4, 2, 1),
            (code.Name, code.CirculantSize, code.CouplingLength, code.Chains, code.Memory)
        );
        Assert.Equal((ShiftDirection.Right, 120, 80), (code.Shift, code.Length, code.SentLength));
        Assert.Equal((-1, 3, 1, 1), (code.Power(0, 1), code.Power(1, 2), code.Partition(1, 0), code.Relocation(0, 2)));
        Assert.Equal([0, 0, 1, 2], file.Decoder.Correction!);
        Assert.Equal(
            new DecoderSettings
            {
                Window = 3,
                Iterations = 7,
                EarlyStop = false,
                Schedule = Schedule.Flooding,
                LlrBits = 5,
                MessageBits = 3,
                Step = 0.25,
            },
            file.Decoder with
            {
                Correction = null,
            }
        );
        Assert.Equal(new Setting("2", "c.toml:24: parallel_columns"), file.Hardware["parallel_columns"]);
    }

    [Fact]
    public void Only_the_circulant_size_and_the_powers_are_needed()
    {
        CodeFile file = CodeFile.Parse("[code]\ncirculant_size = 3\npowers = [[0, 1]]", "some folder/my code.toml");

        Assert.Equal(("my code", "6: 0 5|1 3|2 4"), (file.Code.Name, file.Code.Edges()));
        Assert.Equal(DecoderSettings.DefaultFor(file.Code), file.Decoder);
    }

    [Fact]
    public void What_is_written_reads_back_the_same()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            MdScCode code = RandomCodes.Code(random);
            DecoderSettings settings = RandomCodes.Settings(random, code);
            CodeFile file = Parse(CodeFile.ToToml(code, ["made by\na test"], settings));

            Assert.Equal(code.Edges(), file.Code.Edges());
            Assert.Equal(
                DecoderSettingsText.Describe(settings, code),
                DecoderSettingsText.Describe(file.Decoder, file.Code)
            );
        }
    }

    [Fact]
    public void A_name_or_comment_stays_text()
    {
        var code = new MdScCode(
            "a\"\"\" \\ # 100% \u2212 True\n[code]",
            3,
            new[,]
            {
                { 0, 1 },
            }
        );

        Assert.Equal(
            "a\"\"\" \\ # 100% \u2212 True [code]",
            Parse(CodeFile.ToToml(code, ["x\rchains = 2\0"])).Code.Name
        );
    }

    [Theory]
    [InlineData(Powers, "\"\"\"\n0 -1 2\n\n4 1 8\n\"\"\"")]
    [InlineData(Powers, "\"[0 -1 2; 4 1 8]\"")]
    [InlineData(Powers, "'''\n0 & -1 & 2 \\\\\n4 & 1 & 8\n'''")]
    [InlineData(Powers, "\"\"\"\n0&-1&2\\\\\n4&1&8\\\\\n\"\"\"")]
    [InlineData(
        Powers,
        "\"\"\"\n\\mathbf{CM}=\\left[\\begin{array}{ccc}\n"
            + "0 & -1 & 2 \\\\ \\hline\n4 & \\mathbf{1} & 8\n\\end{array}\\right]\n\"\"\""
    )]
    [InlineData(Powers, "[[0.0, \u22121, 2e0], [4, 1, 8.000e+00]] % from the paper")]
    [InlineData("[[0, 0, 1], [1, 0, 0]]", "[[0, -1, 1], [1, 0, 0]]")]
    [InlineData("circulant_size = 5", "Circulant-Size = 5.0")]
    [InlineData("[code]", "[CODE]")]
    [InlineData("\"right\"", "'Right'")]
    [InlineData("false", "False")]
    [InlineData("name =", "The tiny code, second try\n\nname =")]
    public void Other_ways_to_write_it_give_the_same_code(string plain, string other)
    {
        Assert.Contains(plain, Sample);
        Assert.Equal(Written(Parse(Sample)), Written(Parse(Sample.Replace(plain, other))));
    }

    [Fact]
    public void A_matrix_may_be_a_file_beside_the_code_file()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("c.toml", Sample.Replace(Powers, "\"my powers.csv\""));
        CodeAssert.Refused(() => CodeFile.Load(path), $"{path}:9:", "my powers.csv, which is not a file");

        string powers = folder.Write("my powers.csv", "0,-1,2\r\n4,1\r\n");
        CodeAssert.Refused(() => CodeFile.Load(path), $"{powers}:2:", "has 2 values");

        folder.Write("my powers.csv", "0,-1,2\r\n4,1,8\r\n");
        Assert.Equal(Written(Parse(Sample)), Written(CodeFile.Load(path)));
    }

    [Theory]
    [InlineData("[4, 1, 8]", "[4, 1]", 11, "has 2 values but the first has 3")]
    [InlineData("[4, 1, 8]", "[4, 1.5, 8]", 11, "give a whole number")]
    [InlineData("[4, 1, 8]", "[4, -2, 8]", 11, "-2 in row 2, column 2")]
    [InlineData("[4, 1, 8]", "[4 1 8]", 11, "not valid TOML")]
    [InlineData(Powers, "\"\"\"\n0 -1 2\n4 l 8\n\"\"\"", 11, "value 2, 'l'")]
    [InlineData(Powers, "[0, 1, 2]", 9, "not a matrix")]
    [InlineData(Powers, "[]", 9, "not a matrix")]
    [InlineData(Powers, "[[[0]]]", 9, "nests")]
    [InlineData("[1, 0, 0]]", "[2, 0, 0]]", 13, "with chains = 2 use 0..1")]
    [InlineData(", [1, 0, 1]]", "]", 8, "partition is 1 x 3 but powers is 2 x 3")]
    [InlineData("window = 3", "window = 1", 15, "use 2..4")]
    [InlineData("chains = 2", "chain = 2", 5, "Did you mean 'chains'?")]
    [InlineData("chains = 2", "window = 2", 5, "move it under [decoder]")]
    [InlineData("chains = 2", "chains = 2\nCHAINS = 3", 6, "already set on line 5")]
    [InlineData("chains = 2", "chains = 2\nchains = 3", 6, "chains")]
    [InlineData("chains = 2", "chains = 0", 5, "use 1..")]
    [InlineData("[decoder]", "[decodr]", 14, "Did you mean 'decoder'?")]
    [InlineData("name =", "nmae =", 1, "Did you mean 'name'?")]
    [InlineData("\"right\"", "\"up\"", 6, "use left or right")]
    [InlineData("\"right\"", "right", 6, "quotes around text")]
    [InlineData("\"ecc\"", "\"ecc\\", 25, "ends inside a string")]
    [InlineData("[2]", "[3]", 7, "block columns 0..2")]
    [InlineData("circulant_size = 5", "circulant_size = 99999999999", 3, "circulant_size")]
    public void An_error_names_its_line_and_a_remedy(string good, string bad, int line, string words) =>
        CodeAssert.Refused(() => Parse(Sample.Replace(good, bad)), $"c.toml:{line}:", words);

    [Fact]
    public void Deep_nesting_is_refused()
    {
        CodeAssert.Refused(() => Parse($"[code]\npowers = {new string('[', 1_000_000)}"), "c.toml:2:", "nests");
        CodeAssert.Refused(
            () => Parse($"[code]\npowers = {string.Concat(Enumerable.Repeat("{a=", 300_000))}"),
            "c.toml:2:",
            "table"
        );
        CodeAssert.Refused(
            () => Parse($"[code]\n{string.Concat(Enumerable.Repeat("a.", 300_000))}a = 1"),
            "c.toml:2:",
            ""
        );
    }

    [Fact]
    public void The_option_supplies_a_circulant_size_but_never_overrules_one()
    {
        string without = Sample.Replace("circulant_size = 5\n", "");

        CodeAssert.Refused(() => Parse(without), "c.toml:", "circulant_size is missing");
        Assert.Equal(Written(Parse(Sample)), Written(CodeFile.Parse(without, "c.toml", 5)));
        CodeAssert.Refused(() => CodeFile.Parse(Sample, "c.toml", 7), "c.toml:3:", "`circulant_size` is 7");
    }

    private static CodeFile Parse(string text) => CodeFile.Parse(text, "c.toml");

    private static string Written(CodeFile file) =>
        CodeFile.ToToml((MdScCode)file.Code, null, file.Decoder, file.Hardware);
}
