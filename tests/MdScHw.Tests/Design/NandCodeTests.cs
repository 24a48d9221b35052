using MdScHw.Codes;
using MdScHw.Files;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Design;

public class NandCodeTests
{
    [Theory]
    [InlineData("nand-4k", 0, 4096, 4608)]
    [InlineData("nand-4k", 1, 4096, 4762)]
    [InlineData("nand-4k", 2, 2048, 2368)]
    [InlineData("nand-16k", 0, 16384, 18432)]
    [InlineData("nand-16k", 1, 8192, 9344)]
    [InlineData("nand-16k", 2, 4096, 4762)]
    public void Each_format_holds_its_page(string name, int format, int payload, int stored)
    {
        var layout = CodeFile.Load(name).Codec!.Layout(format);

        Assert.Equal(payload, layout.PayloadBytes);
        Assert.InRange(layout.StoredBytes, payload, stored);
        Assert.InRange(layout.Code.Original.Chains, 2, 3);
    }

    [Fact]
    public void Nand_4k_worn_stores_the_pages_of_nand_4k()
    {
        CodeFile plain = CodeFile.Load("nand-4k"),
            worn = CodeFile.Load("nand-4k-worn");

        Assert.Equal(plain.Formats, worn.Formats);
        for (int format = 0; format < plain.Formats.Count; format++)
        {
            byte[] payload = new Random(format).Bytes(plain.Formats[format].PayloadBytes);
            Assert.Equal(
                GoldenPageEncoder.Encode(plain.RequireCodec().Layout(format), payload),
                GoldenPageEncoder.Encode(worn.RequireCodec().Layout(format), payload)
            );
        }
    }

    /// <summary>With a budget of 1, only the pages that reach the window core have an iteration.</summary>
    [Theory]
    [InlineData("soft", "0.0135", 0, 0.005)]
    [InlineData("hard", "0.0065", 0, 0.025)]
    [InlineData("hard", "0.012", 1, 0.02)]
    public void Nand_4k_worn_spares_its_core(string channel, string rber, double failed, double mostToCore)
    {
        string command = $"simulate nand-4k-worn --channel {channel} --rber {rber} --budget 1 --json";

        var point = CommandLine
            .Succeed([.. command.Split(' '), "--frames", "1000", "--frame-errors", "1000"])
            .Json.GetProperty("points")[0];

        Assert.Equal(failed, point.GetProperty("fer").GetDouble(), tolerance: mostToCore);
        Assert.InRange(point.GetProperty("mean_iterations").GetDouble(), 0, mostToCore);
    }

    [Fact]
    public void The_long_page_goes_through_a_window_of_4_KiB() =>
        Assert.InRange(
            CommandLine
                .Succeed("inspect", "nand-16k", "--cycles", "4", "--json")
                .Json.GetProperty("window_bits")
                .GetInt32(),
            1,
            38_000
        );

    [Theory]
    [InlineData("nand-4k", "0", "hard", "0.0072", "1000")]
    [InlineData("nand-4k", "0", "soft", "0.0155", "1000")]
    [InlineData("nand-4k", "1", "hard", "0.0102", "500")]
    [InlineData("nand-4k", "1", "soft", "0.021", "500")]
    [InlineData("nand-16k", "0", "hard", "0.008", "200")]
    [InlineData("nand-16k", "0", "soft", "0.017", "200")]
    public void Its_own_settings_correct_worn_pages(
        string name,
        string format,
        string channel,
        string rber,
        string frames
    )
    {
        var point = CommandLine
            .Succeed(
                "simulate",
                name,
                "--page-format",
                format,
                "--channel",
                channel,
                "--rber",
                rber,
                "--frames",
                frames,
                "--json"
            )
            .Json.GetProperty("points")[0];

        Assert.Equal(0, point.GetProperty("frame_errors").GetInt64());
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("nand-4k")]
    [InlineData("nand-16k")]
    public void Its_matrices_and_formats_are_what_its_command_makes(string name)
    {
        using var folder = new TemporaryFolder();
        string command = BuiltInCodes.Text(name)!.Split('\n')[0]["# Made by: mdschw ".Length..];

        CommandLine.Succeed([.. command.Split(' '), "--out", folder["made.toml"]]);

        CodeFile made = CodeFile.Load(folder["made.toml"]),
            builtIn = CodeFile.Load(name);
        Assert.Equal(CodeFile.ToToml((MdScCode)builtIn.Code), CodeFile.ToToml((MdScCode)made.Code));
        Assert.Equal(builtIn.Formats, made.Formats);
    }
}
