using System.Text.Json;
using MdScHw.Floors;
using MdScHw.Formats;
using MdScHw.Simulation;
using MdScHw.Tests.Rtl.Codec;

namespace MdScHw.Tests.Floors;

public sealed class FloorCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly string _code = Sample("array.qc");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_point_has_an_interval_and_causes_that_add_up()
    {
        JsonElement results = Floor("--rounds", "40", "--json").Json;
        JsonElement point = results.GetProperty("points")[1];
        double fer = point.GetProperty("fer").GetDouble();
        Assert.Equal(7, point.GetProperty("ebn0").GetDouble());
        Assert.InRange(fer, point.GetProperty("fer_low").GetDouble(), point.GetProperty("fer_high").GetDouble());
        Assert.Equal(1, point.GetProperty("uber").GetDouble() * results.GetProperty("k").GetInt32() / fer, 9);
        JsonElement[] causes = [.. point.GetProperty("causes").EnumerateArray()];
        Assert.Equal(1, causes.Sum(cause => cause.GetProperty("share").GetDouble()), 9);
        Assert.Contains("codewords of weight 6", causes.Select(cause => cause.GetProperty("cause").GetString()));
    }

    [Fact]
    public void Too_few_rounds_give_no_figure()
    {
        JsonElement point = Floor("--rounds", "3", "--out", _folder["few.csv"], "--json").Json.GetProperty("points")[0];
        Assert.Equal("degenerate", point.GetProperty("status").GetString());
        Assert.All(["fer", "fer_low", "fer_high", "uber"], key =>
            Assert.Equal(JsonValueKind.Null, point.GetProperty(key).ValueKind)
        );
        Assert.Contains("no figure", CommandLine.Succeed("merge", _folder["few.csv"]).Output);
        Assert.Equal(2, CommandLine.Run("plot", _folder["few.csv"], "--out", _folder["few.svg"]).Exit);
    }

    [Fact]
    public void One_heavy_round_among_many_gives_no_figure()
    {
        FloorPoint even = Enumerable.Repeat(Round(1e-9), 100).Aggregate((sum, round) => sum.Plus(round));
        Assert.Equal(1, even.Fer!.Rate / 1e-9, 9);
        Assert.Null(even.Plus(Round(1e-6)).Fer);
        Assert.Equal(FloorStatus.SetsOnly, (even with { Sets = even.Total, Descents = Moments.Of(1e-12) }).Status);

        static FloorPoint Round(double rate) =>
            new(1, frameLength: 49, payloadBits: 30)
            {
                Rounds = 1,
                Total = Moments.Of(rate),
                Descents = Moments.Of(rate),
            };
    }

    [Fact]
    public void Threads_resuming_and_shards_give_the_same_rounds()
    {
        Floor("--rounds", "9", "--out", _folder["whole.json"]);
        Floor("--rounds", "4", "--out", _folder["resumed.csv"]);
        Floor("--rounds", "9", "--out", _folder["resumed.csv"], "--resume", "--threads", "3");
        Floor("--rounds", "9", "--out", _folder["1.json"], "--shard", "1/2");
        Floor("--rounds", "9", "--out", _folder["2.json"], "--shard", "2/2");
        CommandLine.Succeed("merge", _folder["1.json"], _folder["2.json"], "--out", _folder["merged.json"]);
        AssertSameRounds(_folder["whole.json"], _folder["resumed.csv"]);
        AssertSameRounds(_folder["whole.json"], _folder["merged.json"]);
        Assert.Contains("twice", CommandLine.Run("merge", _folder["1.json"], _folder["1.json"]).Error);
        Assert.Contains("seed", Try("--out", _folder["whole.json"], "--resume", "--seed", "2").Error);
    }

    /// <summary>These two shards must open, and their seed give the same rounds, in every release.</summary>
    [Fact]
    public void Stored_estimates_resume_and_merge()
    {
        File.Copy(Sample("version-1.json"), _folder["1.json"]);
        Floor("--rounds", "9", "--shard", "1/2", "--out", _folder["1.json"], "--resume");
        CommandLine.Succeed("merge", _folder["1.json"], Sample("version-1.csv"), "--out", _folder["merged.json"]);
        Floor("--rounds", "9", "--out", _folder["whole.json"]);

        AssertSameRounds(_folder["whole.json"], _folder["merged.json"]);
    }

    [Fact]
    public void The_library_estimates_as_the_command_does()
    {
        JsonElement printed = Floor("--rounds", "40", "--json").Json.GetProperty("points")[1];

        var estimator = new FloorEstimator(new Simulator(CodeFile.Load(_code))) { Rounds = 40, Effort = 0.02 };

        Assert.Equal(printed.GetProperty("uber").GetDouble(), estimator.Run([6, 7, 6])[^1].Uber!.Rate);
    }

    [Theory]
    [InlineData("simulate", "--frames")]
    [InlineData("floor", "--rounds")]
    public void Both_commands_guard_and_resume_their_files_alike(string command, string limit)
    {
        string[] run = [command, Codecs.SmallPath, "--channel", "soft", "--rber", "0.002", limit, "1", "--resume"];
        if (command == "floor")
            run = [.. run, "--effort", "0.01"];

        Assert.All(["failed", "failed.sent", "failed.3"], name =>
            Assert.Contains(
                "same file",
                CommandLine.Run([.. run, "--out", _folder[name], "--save-failures", _folder["failed"]]).Error
            )
        );
        Assert.Contains("path is empty", CommandLine.Run([.. run, "--out", ""]).Error);
        CommandLine.Succeed([.. run, "--out", _folder.Write("empty.csv", "")]);
        File.AppendAllLines(_folder["empty.csv"], File.ReadAllLines(_folder["empty.csv"])[1..]);
        Assert.Contains("a level comes twice", CommandLine.Run("merge", _folder["empty.csv"]).Error);
    }

    [Fact]
    public void An_interrupted_run_keeps_its_rounds()
    {
        var simulator = new Simulator(ClassicCodes.Array(7), new()) { Threads = 2 };
        var estimator = new FloorEstimator(simulator) { Rounds = 1000, Effort = 0.01 };
        using var interruption = new CancellationTokenSource();
        estimator.RoundDone += points => Stop(points[0].Rounds == 5);
        FloorPoint kept = estimator.Run([8], interruption.Token)[0];
        Assert.InRange(kept.Rounds, 5, 500);
        Assert.True(kept.Total.Sum > 0);

        void Stop(bool now)
        {
            if (now)
                interruption.Cancel();
        }
    }

    [Fact]
    public void Saved_frames_fail_again_and_outlive_a_resume()
    {
        string[] files = ["--out", _folder["run.json"], "--resume", "--save-failures", _folder["failed"]];
        Floor(["--rounds", "2", .. files]);
        Floor(["--rounds", "5", "--max-failures", "3", .. files]);
        CommandLine.Run("decode", _code, "--in", _folder["failed"], "--out", _folder["decoded"]);
        string[] sent = File.ReadAllLines(_folder["failed.sent"]),
            decoded = File.ReadAllLines(_folder["decoded"]);
        Assert.Equal((6, 6), (sent.Length, decoded.Length));
        Assert.All(sent.Zip(decoded), frame => Assert.NotEqual(frame.First, frame.Second.Replace(" ", "")));
    }

    [Theory]
    [InlineData("hard", "0.0005", "")]
    [InlineData("soft", "0.002", ".1,.2,.3")]
    public void Saved_pages_fail_in_the_core_as_in_the_model(string channel, string rber, string reads)
    {
        string[] floor = ["floor", Codecs.SmallPath, "--channel", channel, "--rber", rber, "--effort", "0.05"];
        CommandLine.Succeed([.. floor, "--rounds", "3", "--save-failures", _folder["failed"]]);
        string[] inputs = [.. reads.Split(',').SelectMany(read => (string[])["--in", _folder[$"failed{read}"]])];

        JsonElement replay = CommandLine.Run(["cosim", Codecs.SmallPath, .. inputs, "--json"]).Json;

        Assert.Equal(
            [3, 3, 0],
            ((string[])["frames", "undecoded_frames", "mismatches"]).Select(key => replay.GetProperty(key).GetInt32())
        );
    }

    [Fact]
    public void Estimates_are_dashed_in_the_colour_of_their_counts_and_never_added_to_them()
    {
        (string counted, string estimated) = (_folder["counted.json"], _folder["estimated.json"]);
        CommandLine.Succeed("simulate", _code, "--ebn0", "3,4", "--frames", "2000", "--out", counted);
        Floor("--rounds", "40", "--out", estimated);
        CommandLine.Succeed("plot", counted, estimated, "--out", _folder["both.svg"]);
        string svg = File.ReadAllText(_folder["both.svg"]);
        Assert.Matches("stroke:rgb\\(0,114,178\\)[^>]*stroke-dasharray", svg);
        Assert.Contains("estimated", svg);
        Assert.Equal(2, CommandLine.Run("merge", counted, estimated).Exit);
        Assert.Contains("no estimates", Try("--out", counted, "--resume").Error);
        Assert.Contains(
            "no counts",
            CommandLine.Run("simulate", _code, "--ebn0", "3", "--out", estimated, "--resume").Error
        );
    }

    [Theory]
    [InlineData("--rounds", "0")]
    [InlineData("--time", "0")]
    [InlineData("--threads", "0.5")]
    [InlineData("--shard", "3/2")]
    public void A_bad_option_is_named(string option, string value)
    {
        CommandLine run = Try(option, value);
        Assert.Equal(2, run.Exit);
        Assert.Contains(option, run.Error);
    }

    [Fact]
    public void The_library_refuses_limits_out_of_range()
    {
        var simulator = new Simulator(CodeFile.Load(_code));
        Assert.Throws<BadInputException>(() => new FloorEstimator(simulator) { Rounds = 0 });
        Assert.Throws<BadInputException>(() => new FloorEstimator(simulator) { Time = TimeSpan.Zero });
        Assert.Throws<BadInputException>(() => new FloorEstimator(simulator) { Effort = double.NaN });
    }

    [Theory]
    [InlineData("--ebn0 90")]
    [InlineData("--channel hard --rber 0")]
    public void A_channel_without_errors_is_refused(string level) =>
        Assert.Contains("ever read wrong", CommandLine.Run(["floor", _code, .. level.Split(' ')]).Error);

    [Fact]
    public void Pages_go_through_the_whole_codec()
    {
        // One iteration corrects little, so the flip stage decides the rate.
        string[] pages =
        [
            "nand-4k",
            "--page-format",
            "2",
            "--budget",
            "1",
            "--flip-sweeps",
            "8",
            "--channel",
            "hard",
            "--json",
        ];
        JsonElement counted = CommandLine.Succeed(["simulate", .. pages, "--rber", "0.005", "--frames", "1500"]).Json,
            estimated =
                CommandLine.Succeed(["floor", .. pages, "--rber", "0.005", "--rounds", "8", "--effort", "0.01"]).Json;
        double fer = counted.GetProperty("points")[0].GetProperty("fer").GetDouble();
        Assert.InRange(fer, 0.005, 0.5);
        Assert.InRange(estimated.GetProperty("points")[0].GetProperty("fer").GetDouble(), fer / 2, fer * 2);
        Assert.Equal(2048 * 8, estimated.GetProperty("payload_bits").GetInt32());
    }

    private static string Sample(string name) => Path.Combine(Checkout.Root, "tests/MdScHw.Tests/Floors/Samples", name);

    private static void AssertSameRounds(string expected, string actual) =>
        Assert.All(FloorFormat.Instance.Load(expected).Points, point =>
        {
            FloorPoint other = FloorFormat.Instance.Load(actual).At(point.Level)!;
            Assert.Equal((point.Rounds, point.Frames), (other.Rounds, other.Frames));
            Assert.Equal(1, other.Total.Sum / point.Total.Sum, 12);
        });

    private CommandLine Floor(params string[] options) => CommandLine.Succeed(Words(options));

    private CommandLine Try(params string[] options) => CommandLine.Run(Words(options));

    private string[] Words(string[] options) => ["floor", _code, "--ebn0", "6,7", "--effort", "0.02", .. options];
}
