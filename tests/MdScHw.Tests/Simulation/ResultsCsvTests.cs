using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Tests.Simulation;

public sealed class ResultsCsvTests : IDisposable
{
    private const string Sample = "tests/MdScHw.Tests/Simulation/Samples/version-1.csv";

    private readonly TemporaryFolder _folder = new();

    /// <summary>The sample's header and row, each cell with its quotes.</summary>
    private readonly string[][] _cells =
    [
        .. Checkout
            .Read(Sample)
            .TrimEnd()
            .Split('\n')
            .Select(line => Regex.Matches(line, "(\"[^\"]*\")+|[^,]+").Select(cell => cell.Value).ToArray()),
    ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "\t", false)]
    [InlineData("", "\t", true)]
    [InlineData("sep=;\r\n", ";", true)]
    [InlineData("\"sep=,\"\r\n", ",", true)]
    [InlineData("Soft reads;;\r\n;;\r\n", ";", false)]
    public void Results_survive_a_spreadsheet(string above, string delimiter, bool decimalCommas)
    {
        string header = string.Join(delimiter, _cells[0]).ToUpperInvariant();
        string row = string.Join(
            delimiter,
            _cells[1]
                .Select(cell => decimalCommas && double.TryParse(cell, out _) ? $"\"{cell.Replace('.', ',')}\"" : cell)
        );

        Results<SimulationPoint> results = SimulationFormat.Instance.Load(
            _folder.Write("saved.csv", $"{above}{header}\r\n{row}\r\n{delimiter}\r\n")
        );

        Assert.Equal((0.035, 7), (results.Points[0].Level, results.Points[0].FrameErrors));
        Results<SimulationPoint> original = SimulationFormat.Instance.Load(Path.Combine(Checkout.Root, Sample));
        Assert.Equal(
            SimulationFormat.Instance.ToJson(original).ToJsonString(),
            SimulationFormat.Instance.ToJson(results).ToJsonString()
        );
    }

    [Theory]
    [InlineData(",2642,", ",\"2,642\",", "squared_bit_errors")]
    [InlineData("fer_low", "Frames", "two columns named frames")]
    [InlineData(",sc-1,", ",sc\"1,", "line 2 has a stray quote")]
    public void What_a_spreadsheet_made_ambiguous_is_refused(string old, string damage, string expected)
    {
        string path = _folder.Write("saved.csv", Checkout.Read(Sample).Replace(old, damage));

        Assert.Contains(expected, Assert.Throws<BadInputException>(() => SimulationFormat.Instance.Load(path)).Message);
    }

    [Fact]
    public void Results_and_manifests_name_the_release_and_a_check_overlooks_it()
    {
        string version = CommandLine.Succeed("--version").Output.Trim();
        CommandLine.Succeed("merge", Path.Combine(Checkout.Root, Sample), "--out", _folder["merged.csv"]);
        string manifest = CommandLine.Succeed("generate", "sc-1", "--out", _folder.Path, "--json").Output;

        Assert.Equal(version, (string?)ResultsCsv.Read(File.ReadAllText(_folder["merged.csv"]))["tool_version"]);
        Assert.Equal(version, (string?)JsonNode.Parse(manifest)!["tool_version"]);
        _folder.Write("manifest.json", manifest.Replace($"\"{Release.Version}\"", "\"0.0.1\""));
        CommandLine.Succeed("generate", "sc-1", "--out", _folder.Path, "--check");
        _folder.Write("manifest.json", manifest.Replace("\"n\": ", "\"n\": 1"));
        Assert.Equal(1, CommandLine.Run("generate", "sc-1", "--out", _folder.Path, "--check").Exit);
    }
}
