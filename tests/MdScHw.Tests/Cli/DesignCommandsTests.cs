using System.Xml.Linq;
using MdScHw.Codes;
using MdScHw.Cycles;
using MdScHw.Files;
using MdScHw.Formats;

namespace MdScHw.Tests.Cli;

public sealed class DesignCommandsTests : IDisposable
{
    private const string Small = "construct --gamma 3 --kappa 7 --circulant-size 5 --memory 1 --coupling-length 6";

    private readonly TemporaryFolder _folder = new();

    private string Out => _folder["made.toml"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("design sc-1 --chains 3 --depth 3 --density 23 --method vote")]
    [InlineData("design sc-1 --chains 3 --effort 0.002 --seed 7")]
    [InlineData("design sc-6 --chains 3 --depth 2 --method random")]
    [InlineData($"{Small} --effort 0.002")]
    [InlineData($"{Small} --chains 2 --effort 0.002")]
    public void The_file_is_the_code_that_was_reported_and_its_command_makes_it_again(string command)
    {
        var json = Succeed($"{command} --json").Json;
        var code = (MdScCode)CodeFile.Load(Out).Code;
        Assert.Equal("made", code.Name);
        Assert.Equal(CycleCounter.Count(code, 6), json.GetProperty("cycles").GetProperty("6").GetInt64());
        Assert.Equal(CycleCounter.CountActive(code, 6), json.GetProperty("active_cycles").GetProperty("6").GetInt64());
        Assert.Equal(
            CodeMatrices.Of(code).Relocation!.Count(offset => offset != 0),
            json.GetProperty("relocations").GetInt32()
        );

        string text = File.ReadAllText(Out);
        File.Delete(Out);
        Succeed(RecordedCommand(text));
        Assert.Equal(text, File.ReadAllText(Out));
        CommandLine.Succeed("generate", Out, "--out", _folder["rtl"]);
    }

    [Fact]
    public void Another_seed_gives_another_code()
    {
        Succeed($"{Small} --effort 0.002 --seed 1");
        int[] first = CodeMatrices.Of((MdScCode)CodeFile.Load(Out).Code).Powers;
        Succeed($"{Small} --effort 0.002 --seed 2");
        Assert.NotEqual(first, CodeMatrices.Of((MdScCode)CodeFile.Load(Out).Code).Powers);
    }

    [Theory]
    [InlineData("md-sc-11")]
    [InlineData("md-sc-2-improved")]
    public void A_built_in_code_is_what_its_command_makes(string name) => AssertRemade(name);

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("md-sc-2-low-floor")]
    [InlineData("md-sc-3-improved")]
    [InlineData("flash-4k")]
    public void A_slowly_made_built_in_code_is_what_its_command_makes(string name) => AssertRemade(name);

    [Theory]
    [InlineData("md-sc-2-improved", 5763)]
    [InlineData("md-sc-3-improved", 0)]
    public void The_improved_codes_have_fewer_cycles_6(string name, int most) =>
        Assert.InRange(CycleCounter.Count(CodeFile.Load(name).Code, 6), 0, most);

    [Theory]
    [InlineData("design sc-1 --chains 3 --density 5 --method vote --max-leaves 3", "cut at 1 of its levels")]
    [InlineData("design sc-4 --chains 2 --method vote", "the chains are not joined")]
    [InlineData("design md-sc-2 --chains 2 --method vote", "its relocations are replaced")]
    [InlineData("design sc-6 --chains 3 --depth 2 --density 9 --method random-per-chain", "alist")]
    [InlineData(
        "construct --gamma 3 --kappa 9 --circulant-size 2 --memory 1 --coupling-length 4 --effort 0.001",
        "cannot be avoided"
    )]
    [InlineData(
        "construct --gamma 3 --kappa 4 --circulant-size 4 --memory 0 --coupling-length 1 --effort 0.001",
        "could not avoid"
    )]
    public void What_may_surprise_is_noted(string command, string note) =>
        Assert.Contains(note, Succeed(command).Error, StringComparison.Ordinal);

    [Fact]
    public void Voting_shows_each_relocation()
    {
        var run = Succeed("design sc-1 --chains 3 --density 5 --method vote --max-leaves 4");
        Assert.Matches("after relocation 4 +active cycles 107, leaves 2\n", run.Output);
        Assert.DoesNotContain("cut", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("design sc-1 --chains 0", "--chains")]
    [InlineData("design sc-1 --chains 3 --depth 4", "--depth")]
    [InlineData("design sc-1 --chains 3 --depth 0", "--depth")]
    [InlineData("design sc-1 --chains 3 --density 69", "0..68")]
    [InlineData("design sc-1 --chains 3 --cycle-length 7", "4, 6, 8")]
    [InlineData("design sc-1 --chains 3 --method best", "anneal")]
    [InlineData("design sc-1 --chains 3 --effort 0", "--effort")]
    [InlineData("design sc-1 --chains 3 --max-leaves 0", "--max-leaves")]
    [InlineData("construct --gamma 0 --kappa 9 --circulant-size 7 --memory 1 --coupling-length 4", "--gamma")]
    [InlineData("construct --gamma 3 --kappa 9 --circulant-size 7 --memory -1 --coupling-length 4", "--memory")]
    [InlineData("construct --gamma 3 --kappa 9 --circulant-size 99999 --memory 1 --coupling-length 99999", "limit")]
    [InlineData(
        "construct --gamma 5 --kappa 60 --circulant-size 99 --memory 1 --coupling-length 4 --cycle-length 10",
        "GB"
    )]
    public void Bad_requests_are_refused_and_leave_the_old_file(string command, string remedy)
    {
        File.WriteAllText(Out, "old");
        var run = CommandLine.Run([.. command.Split(' '), "--out", Out]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(remedy, run.Error, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Fact]
    public void The_picture_has_a_cell_for_each_circulant_and_a_window_in_each_segment()
    {
        CommandLine.Succeed("export", "md-sc-7", "--format", "svg", "--out", _folder["h.svg"]);
        XElement[] shapes = [.. XElement.Load(_folder["h.svg"]).Elements()];
        Assert.Equal(9 * 15 * 3, Cells("relocated"));
        Assert.Equal((51 - 9) * 15 * 3, Cells("kept"));
        Assert.Equal(2 * 3, shapes.Count(shape => (string?)shape.Attribute("class") == "window"));

        int Cells(string id) =>
            shapes.Single(shape => (string?)shape.Attribute("id") == id).Attribute("d")!.Value.Count('M');
    }

    [Fact]
    public void The_picture_of_a_plain_matrix_shows_its_ones()
    {
        string matrix = _folder.Write("a <b>.txt", "1 1 0 1 0\n0 1 1 0 1\n1 0 0 0 1\n");
        CommandLine.Succeed("export", matrix, "--out", _folder["h.svg"]);
        XElement path = XElement.Load(_folder["h.svg"]).Elements().Single(shape => shape.Name.LocalName == "path");
        Assert.Equal(8, path.Attribute("d")!.Value.Count('M'));
    }

    private static string RecordedCommand(string text) => text.Split('\n')[0]["# Made by: mdschw ".Length..];

    private void AssertRemade(string name)
    {
        string text = BuiltInCodes.Text(name)!;
        Succeed(RecordedCommand(text));
        Assert.StartsWith(File.ReadAllText(Out), text, StringComparison.Ordinal);
    }

    private CommandLine Succeed(string command) => CommandLine.Succeed([.. command.Split(' '), "--out", Out]);
}
