using System.Text.Json;
using MathNet.Numerics.Distributions;
using MdScHw.Channels;
using MdScHw.Floors;
using MdScHw.Simulation;

namespace MdScHw.Tests.Floors;

public sealed class FloorSearchTests : IDisposable
{
    private const int Codewords = 24;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_floor_of_codewords_has_nearly_all_of_them_and_a_figure_near_the_best_decoders()
    {
        const double Rber = 0.004;
        FloorPoint point = EstimateCodewords(Rber, rounds: 8);

        // The best decoder fails with over 10 wrong bits of the 20, and half the time with 10.
        double best = Codewords * (Binomial.PMF(Rber, 20, 11) + (Binomial.PMF(Rber, 20, 10) / 2));
        Assert.Matches("^2[34] of weight 20", point.Searches[^1].Found);
        Assert.Equal(FloorPoint.TabuPlan, point.PlanVersion);
        Assert.Equal("codewords of weight 20", point.Causes[0].Cause);
        Assert.InRange(point.Fer!.Rate / best, 0.8, 1.25);
    }

    [Fact]
    public void Column_weight_6_gets_sets_and_the_output_says_what_was_searched()
    {
        string text = CommandLine.Succeed(Floor("--rounds", "1", "--out", _folder["run.csv"])).Output;
        JsonElement point = CommandLine.Succeed("merge", _folder["run.csv"], "--json").Json.GetProperty("points")[0];

        Assert.Matches(@"exact search for absorbing sets of up to 7 bits, and larger ones up to \(8,\d+\)", text);
        Assert.Matches(@"tabu search for .* walks: found 60 or more up to symmetry, the worst being \(10,14\)\.", text);
        Assert.Matches(@"codeword search for weights of up to 32, in \d+ walks: found none\.", text);
        Assert.Contains("60 from tabu search", text);
        Assert.Equal(2, point.GetProperty("plan_version").GetInt32());
        Assert.Equal(
            ["exact search", "greedy growth", "tabu search", "codeword search"],
            point.GetProperty("searches").EnumerateArray().Select(search => search.GetProperty("method").GetString())
        );
        Assert.Equal("none", point.GetProperty("searches")[3].GetProperty("found").GetString());
    }

    /// <summary>The two stored shards, and the sums, are those of a release that had no tabu search.</summary>
    [Fact]
    public void A_run_that_began_without_the_sets_keeps_its_plan_and_says_so()
    {
        File.Copy(Sample("first-plan-1.csv"), _folder["1.csv"]);

        string text = CommandLine
            .Succeed(Floor("--rounds", "4", "--shard", "1/2", "--out", _folder["1.csv"], "--resume"))
            .Output;
        CommandLine.Succeed("merge", _folder["1.csv"], Sample("first-plan-2.csv"), "--out", _folder["all.json"]);

        FloorPoint point = FloorFormat.Instance.Load(_folder["all.json"]).Points.Single();
        Assert.Contains("not planted, since the run began without them", text);
        Assert.Equal((4, 8639, FloorPoint.FirstPlan), (point.Rounds, point.Frames, point.PlanVersion));
        Assert.Equal(1, point.Total.Sum / 4.0165940932017745e-05, 12);
    }

    [Fact]
    public void Shards_with_and_without_the_sets_are_not_merged()
    {
        CommandLine.Succeed(Floor("--rounds", "1", "--shard", "1/2", "--out", _folder["1.csv"]));

        CommandLine merge = CommandLine.Run(
            "merge",
            _folder["1.csv"],
            Sample("first-plan-2.csv"),
            "--out",
            _folder["all.json"]
        );

        Assert.Equal(2, merge.Exit);
        Assert.Contains("first-plan-2.csv lack them", merge.Error);
        Assert.False(File.Exists(_folder["all.json"]));
    }

    [Theory]
    [InlineData("3", "newer release")]
    [InlineData("0", "contradict")]
    public void An_unknown_plan_is_refused(string version, string reason)
    {
        string json = File.ReadAllText(Sample("version-1.json"))
            .Replace("\"rounds\":", $"\"plan_version\": {version}, \"rounds\":");
        Assert.Contains(reason, CommandLine.Run("merge", _folder.Write("plan.json", json)).Error);
    }

    private static FloorPoint EstimateCodewords(double rber, int rounds) =>
        new FloorEstimator(CodewordSimulator()) { Rounds = rounds, Effort = 0.02 }
            .Run([rber])
            .Single();

    private static Simulator CodewordSimulator() =>
        new(HiddenSets.Codewords(Codewords), new(), new() { Kind = ChannelKind.Hard, LlrTable = [3, -3] })
        {
            Threads = 1,
        };

    private static string Sample(string name) => Path.Combine(Checkout.Root, "tests/MdScHw.Tests/Floors/Samples", name);

    private static string[] Floor(params string[] options) =>
        ["floor", Sample("weight-6.qc"), "--channel", "hard", "--rber", "0.002", "--effort", "0.01", .. options];
}
