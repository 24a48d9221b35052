using System.Xml.Linq;
using MdScHw.Plotting;
using MdScHw.Simulation;
using static MdScHw.Tests.Cli.SimulateCommandTests;

namespace MdScHw.Tests.Cli;

public sealed class MergeAndPlotTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "500")]
    [InlineData(0, "2")]
    public void Merged_shards_equal_one_run(int firstNumber, string frames)
    {
        string[] shards =
        [
            .. Enumerable
                .Range(firstNumber, 3)
                .Select(shard =>
                    Saved($"{shard}.{(shard == 1 ? "csv" : "json")}", "--frames", frames, "--shard", $"{shard}/3")
                ),
        ];
        CommandLine partial = CommandLine.Succeed("merge", shards[0], shards[2], "--out", _folder["partial.json"]);
        Assert.Contains("missing", partial.Error);
        Assert.Equal(
            Counts(Simulate("--frames", frames)),
            Counts(CommandLine.Succeed("merge", _folder["partial.json"], shards[1], "--json"))
        );
    }

    [Theory]
    [InlineData("--shard 1/2", "both hold shard 1/2")]
    [InlineData("--shard 2/3", "number of shards")]
    [InlineData("--shard 2/2 --seed 9", "seed (9, 1)")]
    [InlineData("--shard 2/2 --iterations 9", "iterations (9, 15)")]
    [InlineData("--shard 2/2 --sum-product", "algorithm")]
    public void Merge_refuses_what_is_not_another_shard_of_the_run(string options, string expected)
    {
        CommandLine run = CommandLine.Run(
            "merge",
            Saved("a.json", "--frames", "4", "--shard", "1/2"),
            Saved("b.json", ["--frames", "4", .. options.Split(' ')]),
            "--out",
            _folder["sum.json"]
        );
        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error);
        Assert.False(File.Exists(_folder["sum.json"]));
    }

    [Fact]
    public void Merge_refuses_counts_that_were_made_with_other_LLRs()
    {
        string first = Saved("a.json", "--frames", "4", "--shard", "1/2"),
            second = Saved("b.json", "--frames", "4", "--shard", "2/2");
        Results<SimulationPoint> altered = SimulationFormat.Instance.Load(second);
        altered.Points[0].LlrTable = [1, -1];
        SimulationFormat.Instance.Save(second, altered);

        CommandLine run = CommandLine.Run("merge", first, second, "--out", _folder["sum.json"]);

        Assert.Equal(2, run.Exit);
        Assert.Contains($"{second} had 1,-1", run.Error);
        Assert.False(File.Exists(_folder["sum.json"]));
    }

    [Fact]
    public void Merge_tells_codes_apart_by_their_matrices()
    {
        CommandLine.Succeed(
            "simulate",
            "md-sc-2",
            "--ebn0",
            "3",
            "--frames",
            "2",
            "--shard",
            "1/2",
            "--out",
            _folder["a.json"]
        );
        CommandLine.Succeed(
            "simulate",
            "md-sc-2-improved",
            "--ebn0",
            "3",
            "--frames",
            "2",
            "--shard",
            "2/2",
            "--out",
            _folder["b.json"]
        );
        Assert.Contains("matrix", CommandLine.Run("merge", _folder["a.json"], _folder["b.json"]).Error);
    }

    /// <summary>These files must open, and their seeds give the same frames, in every release.</summary>
    [Theory]
    [InlineData("version-1.json", "md-sc-2 --ebn0 2.8,5 --chain-noise 0.95,1,1.05")]
    [InlineData("version-1.csv", "sc-1 --channel soft --rber 0.035")]
    public void Stored_results_open_replay_and_resume(string name, string arguments)
    {
        File.Copy(Path.Combine(Checkout.Root, "tests/MdScHw.Tests/Simulation/Samples", name), _folder[name]);
        string[] run = ["simulate", .. arguments.Split(' '), "--json", "--frames"];
        CommandLine stored = CommandLine.Succeed("merge", _folder[name], "--json");
        CommandLine fresh = CommandLine.Succeed([.. run, "100"]);
        Assert.Equal(Counts(stored), Counts(fresh));
        Assert.Equal(stored.Json.GetProperty("settings").ToString(), fresh.Json.GetProperty("settings").ToString());
        Assert.Equal(
            Counts(CommandLine.Succeed([.. run, "120"])),
            Counts(CommandLine.Succeed([.. run, "120", "--out", _folder[name], "--resume"]))
        );
    }

    [Theory]
    [InlineData("json", "\"format_version\": 1", "\"format_version\": 2", "newer release")]
    [InlineData("json", "\"frames\": 4", "\"frames\": \"many\"", "its frames")]
    [InlineData("json", "\"frame_errors\"", "\"errors\"", "no frame_errors")]
    [InlineData("json", "\"frames\": 4", "\"frames\": -4", "contradict")]
    [InlineData("json", "\"points\": [", "", "damaged")]
    [InlineData("csv", "format_version", "version", "neither JSON nor CSV")]
    [InlineData("csv", "\n3,4,", "\n3,", "line 2")]
    public void Damaged_results_are_refused_with_the_cause(string format, string old, string damage, string expected)
    {
        string path = Saved($"a.{format}", "--frames", "4");
        File.WriteAllText(path, File.ReadAllText(path).Replace(old, damage));
        CommandLine run = CommandLine.Run("plot", path, "--out", _folder["a.svg"]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error);
    }

    [Fact]
    public void A_plot_names_curves_by_what_sets_them_apart()
    {
        CommandLine.Succeed(
            "plot",
            Saved("a.json", "--frames", "50"),
            Saved("b.csv", "--frames", "50", "--window", "3"),
            "--title",
            "A & <B>",
            "--out",
            _folder["a.svg"]
        );
        string[] texts =
        [
            .. XDocument
                .Load(_folder["a.svg"])
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(text => text.Value),
        ];
        Assert.All(["A & <B>", "sc-1, window 5", "sc-1, window 3", "Eb/N0 (dB)", "Frame error rate", "1e-1"], text =>
            Assert.Contains(text, texts)
        );
    }

    [Fact]
    public void A_point_without_errors_is_drawn_as_its_upper_bound()
    {
        CommandLine.Succeed("simulate", "sc-1", "--ebn0", "9", "--frames", "1000", "--out", _folder["clean.json"]);
        Chart chart = ErrorRateChart.Create(
            [ErrorRateCurve.Of("clean.json", SimulationFormat.Instance.Load(_folder["clean.json"]), ber: false)],
            [],
            null,
            ber: false,
            Assert.Fail
        );
        ChartPoint point = Assert.Single(chart.Series[0].Points);
        Assert.True(point.IsUpperBound);
        Assert.Equal(3.68e-3, point.Y, 1e-5);
        Assert.Contains("<polygon", chart.ToSvg());
    }

    [Fact]
    public void Curves_over_different_levels_are_not_mixed()
    {
        CommandLine.Succeed("simulate", "sc-1", "--rber", "0.01", "--frames", "1", "--out", _folder["flash.json"]);
        Assert.Contains(
            "plot them apart",
            CommandLine
                .Run("plot", Saved("a.json", "--frames", "1"), _folder["flash.json"], "--out", _folder["a.svg"])
                .Error
        );
    }

    private string Saved(string name, params string[] options)
    {
        Simulate([.. options, "--out", _folder[name]]);
        return _folder[name];
    }
}
