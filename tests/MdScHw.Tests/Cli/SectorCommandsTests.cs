using System.Text.Json;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Cli;

public sealed class SectorCommandsTests : IDisposable
{
    private static readonly string Code = Checkout.Sample("sectors.toml");

    private readonly TemporaryFolder _folder = new();
    private readonly byte[] _data = new Random(1).Bytes(3 * 2048);

    public SectorCommandsTests()
    {
        File.WriteAllBytes(_folder["data"], _data);
        CommandLine.Succeed(
            "protect",
            Code,
            "--in",
            _folder["data"],
            "--out",
            _folder["image"],
            "--address",
            "0x100",
            "--flash-page",
            "7"
        );
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Inspect_gives_the_sectors()
    {
        JsonElement format = CommandLine.Succeed("inspect", Code, "--json").Json.GetProperty("formats")[0];

        Assert.Equal(
            [4, 640, 2],
            ((string[])["sectors", "sector_stored_bytes", "layout"]).Select(key => format.GetProperty(key).GetInt32())
        );
    }

    [Fact]
    public void Worn_pages_come_back_whole_or_by_the_sector()
    {
        CommandLine.Succeed("wear", Code, "--in", _folder["image"], "--rber", "0.005", "--out", _folder["worn"]);

        CommandLine whole = Recover("worn", "--address", "256", "--flash-page", "7");
        Assert.Equal((0, 3), (whole.Exit, whole.Json.GetProperty("good").GetInt32()));
        Assert.Equal(Enumerable.Repeat(true, 12), Sectors(whole, "good"));
        Assert.Equal(_data, File.ReadAllBytes(_folder["out"]));

        CommandLine alone = Recover("worn", "--address", "256", "--flash-page", "7", "--sector", "2");
        Assert.Equal([true, true, true], Sectors(alone, "good"));
        Assert.Equal(_data.Chunk(2048).SelectMany(page => page[1024..1536]), File.ReadAllBytes(_folder["out"]));
    }

    [Fact]
    public void The_place_counts_up_by_sectors_and_by_pages()
    {
        File.WriteAllBytes(_folder["last"], File.ReadAllBytes(_folder["image"])[^2560..]);

        Assert.Equal(0, Recover("last", "--address", "0x108", "--flash-page", "9").Exit);
        CommandLine wrong = Recover("last", "--address", "0x107", "--flash-page", "9");
        Assert.Equal(1, wrong.Exit);
        Assert.Equal([true, true, true, true], Sectors(wrong, "crc_failed"));
    }

    [Fact]
    public void A_dump_of_another_shape_is_recognised_under_any_address()
    {
        File.WriteAllBytes(_folder["inverted"], [.. File.ReadAllBytes(_folder["image"]).Select(value => (byte)~value)]);

        Assert.Contains("--invert", Recover("inverted").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.019")]
    [InlineData("0.012", "--sector", "3")]
    public void Simulated_failures_replay(string rber, params string[] part)
    {
        JsonElement point = CommandLine
            .Succeed([
                "simulate",
                Code,
                "--rber",
                rber,
                "--frames",
                "60",
                "--save-failures",
                _folder["failed"],
                "--json",
                .. part,
            ])
            .Json.GetProperty("points")[0];
        int errors = point.GetProperty("frame_errors").GetInt32();

        Assert.InRange(errors, 2, 50);
        Assert.Equal(errors, Recover("failed", ["--same-place", .. part]).Json.GetProperty("failed").GetInt32());
        Assert.Equal(errors, Recover("failed.sent", ["--same-place", .. part]).Json.GetProperty("good").GetInt32());
    }

    [Fact]
    public void A_run_on_sectors_does_not_go_on_from_one_on_pages()
    {
        string[] run = ["simulate", Code, "--rber", "0.01", "--frames", "4", "--out", _folder["run.json"], "--resume"];
        CommandLine.Succeed(run);

        Assert.Equal(2, CommandLine.Run([.. run, "--sector", "0"]).Exit);
    }

    [Fact]
    public void The_exported_matrix_checks_the_stored_bytes()
    {
        CommandLine.Succeed("export", Code, "--page-format", "0", "--out", _folder["page.alist"]);
        byte[] image = File.ReadAllBytes(_folder["image"]),
            bits = [.. Enumerable.Range(0, 8 * 2560).Select(bit => (byte)((image[bit / 8] >> (bit % 8)) & 1))];
        var matrix = CodeFile.Load(_folder["page.alist"]).Code.Matrix;

        Assert.True(matrix.IsCodeword(bits));
        bits[100] ^= 1;
        Assert.False(matrix.IsCodeword(bits));
    }

    [Theory]
    [InlineData(1, "--layout", "2")]
    [InlineData(2, "--sectors", "2")]
    public void Construct_makes_a_code_of_layout_2(int sectors, params string[] options)
    {
        JsonElement made = CommandLine
            .Succeed([
                "construct",
                "--payload-bytes",
                "256",
                "--stored-bytes",
                "384",
                "--effort",
                "0.001",
                "--out",
                _folder["made.toml"],
                "--json",
                .. options,
            ])
            .Json;

        PageFormat format = CodeFile.Load(_folder["made.toml"]).Formats[0];
        Assert.Equal((sectors, 2), (format.Sectors, format.Layout));
        Assert.Equal(sectors > 1, made.TryGetProperty("safe_sector", out _));
    }

    [Theory]
    [InlineData("the sectors 0..3", "recover", "CODE", "--sector", "4")]
    [InlineData("0..0xFFFFFFFF", "recover", "CODE", "--flash-page", "4294967296")]
    [InlineData("0..0xFFFFFFFFFFFFFFFF", "protect", "CODE", "--address", "0xG")]
    [InlineData("this format has layout 1", "protect", "nand-4k", "--address", "5")]
    [InlineData("only sector 0", "recover", "nand-4k", "--sector", "1")]
    public void A_bad_place_or_sector_is_refused(string cause, params string[] arguments)
    {
        CommandLine run = CommandLine.Run([
            .. arguments.Select(word => word == "CODE" ? Code : word),
            "--in",
            _folder["image"],
            "--out",
            _folder["out"],
        ]);

        Assert.Equal((2, false), (run.Exit, File.Exists(_folder["out"])));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Hardware_for_layout_2_is_refused()
    {
        CommandLine run = CommandLine.Run("generate", Code, "--out", _folder["ip"]);

        Assert.Equal((2, false), (run.Exit, Directory.Exists(_folder["ip"])));
        Assert.Contains("in software only", run.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<bool> Sectors(CommandLine run, string flag) =>
        from page in run.Json.GetProperty("pages").EnumerateArray()
        from sector in page.GetProperty("sectors").EnumerateArray()
        select sector.GetProperty(flag).GetBoolean();

    private CommandLine Recover(string image, params string[] options) =>
        CommandLine.Run(["recover", Code, "--in", _folder[image], "--out", _folder["out"], "--json", .. options]);
}
