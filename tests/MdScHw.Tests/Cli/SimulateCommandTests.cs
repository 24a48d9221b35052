using System.Diagnostics;
using System.Text.Json;
using MdScHw.Simulation;

namespace MdScHw.Tests.Cli;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>All that a seed fixes, point by point.</summary>
    internal static string[] Counts(CommandLine run) =>
        [
            .. run
                .Json.GetProperty("points")
                .EnumerateArray()
                .Select(point =>
                    string.Join(
                        ' ',
                        new[]
                        {
                            "frames",
                            "frame_errors",
                            "bit_errors",
                            "undetected",
                            "squared_bit_errors",
                            "iteration_histogram",
                        }.Select(point.GetProperty)
                    )
                ),
        ];

    internal static CommandLine Simulate(params string[] options) =>
        CommandLine.Succeed(["simulate", "sc-1", "--ebn0", "3.0,3.2", "--json", .. options]);

    [Theory]
    [InlineData("ebn0", "--ebn0 3.0:0.1:3.3,5", new[] { 3.0, 3.1, 3.2, 3.3, 5 })]
    [InlineData("ebn0", "--ebn0 -1", new[] { -1.0 })]
    [InlineData("rber", "--channel hard --rber 0.02:-0.005:0.01", new[] { 0.02, 0.015, 0.01 })]
    [InlineData("rber", "--channel soft --reads 7 --rber 3e-2", new[] { 0.03 })]
    public void Each_level_gives_a_point_with_the_promised_keys(string key, string options, double[] levels)
    {
        JsonElement[] points =
        [
            .. CommandLine
                .Succeed(["simulate", "sc-1", "--frames", "1e1", "--json", .. options.Split(' ')])
                .Json.GetProperty("points")
                .EnumerateArray(),
        ];
        Assert.Equal(levels, points.Select(point => point.GetProperty(key).GetDouble()));
        Assert.All(points, point =>
        {
            Assert.Equal(10, Number("frames"));
            Assert.Equal(Number("frame_errors") / 10, Number("fer"));
            Assert.Equal(Number("bit_errors") / 28_900, Number("ber"));
            Assert.InRange(Number("undetected"), 0, Number("frame_errors"));
            Assert.True(Number("coded_mbps") > 0 && Number("decoder_mbps") > 0);

            double Number(string name) => point.GetProperty(name).GetDouble();
        });
    }

    [Fact]
    public void The_table_shows_a_point_without_errors_as_a_bound() =>
        Assert.Contains("< 3.6e-2", CommandLine.Succeed("simulate", "sc-1", "--ebn0", "9", "--frames", "100").Output);

    [Theory]
    [InlineData("", "no noise level")]
    [InlineData("--ebn0 3:0:4", "--ebn0")]
    [InlineData("--ebn0 4:0.1:3", "--ebn0")]
    [InlineData("--ebn0 3:4", "first:step:last")]
    [InlineData("--ebn0 nan", "--ebn0")]
    [InlineData("--ebn0 3 --rber 0.01", "--ebn0")]
    [InlineData("--channel awgn --rber 0.01", "--rber")]
    [InlineData("--rber 0.5", "--rber")]
    [InlineData("--rber 0.01 --channel soft --reads 16", "--reads")]
    [InlineData("--rber 0.01 --channel soft --reads 1", "--reads")]
    [InlineData("--rber 0.01 --channel hard --reads 3", "--reads")]
    [InlineData("--rber 0.01 --llr-table 9,-9", "raise the LLR bits")]
    [InlineData("--rber 0.01 --llr-table -7,7", "surest 0")]
    [InlineData("--rber 0.01 --reads 3 --llr-table 7,-7", "give 4 LLRs")]
    [InlineData("--rber 0.01 --reads 2 --thresholds 0.2,0.1", "rising")]
    [InlineData("--rber 0.01 --page 1", "--states")]
    [InlineData("--ebn0 3 --chain-noise 1,2", "sc-1 has 1")]
    [InlineData("--ebn0 3 --frames 0", "--frames")]
    [InlineData("--ebn0 3 --frame-errors 1.5", "--frame-errors")]
    [InlineData("--ebn0 3 --time 5x", "--time")]
    [InlineData("--ebn0 3 --threads 0", "--threads")]
    [InlineData("--ebn0 3 --shard 3/2", "--shard")]
    [InlineData("--ebn0 3 --resume", "needs --out")]
    [InlineData("--ebn0 3 --slurm 4", "needs --out")]
    [InlineData("--ebn0 3 --wait", "need --slurm")]
    public void Bad_options_are_refused_by_name(string options, string expected)
    {
        CommandLine run = CommandLine.Run(["simulate", "sc-1", .. Words(options)]);
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(expected, run.Error);
    }

    [Theory]
    [InlineData("curve.json")]
    [InlineData("curve.csv")]
    public void A_resumed_run_equals_an_unbroken_one(string name)
    {
        Simulate("--frames", "137", "--out", _folder[name], "--resume", "--save-failures", _folder["resumed.txt"]);
        CommandLine resumed = Simulate(
            "--frames",
            "500",
            "--out",
            _folder[name],
            "--resume",
            "--save-failures",
            _folder["resumed.txt"]
        );
        Assert.Equal(Counts(Simulate("--frames", "500", "--save-failures", _folder["whole.txt"])), Counts(resumed));
        Assert.Equal(File.ReadAllText(_folder["whole.txt"]), File.ReadAllText(_folder["resumed.txt"]));
    }

    [Fact]
    public void Counts_that_were_made_with_other_LLRs_open_but_are_not_added_to()
    {
        string path = _folder["run.json"];
        string[] run =
        [
            "simulate",
            "sc-1",
            "--channel",
            "hard",
            "--rber",
            "0.01",
            "--out",
            path,
            "--resume",
            "--frames",
        ];
        CommandLine.Succeed([.. run, "10"]);
        Results<SimulationPoint> saved = SimulationFormat.Instance.Load(path);
        saved.Points[0].LlrTable = [1, -1];
        SimulationFormat.Instance.Save(path, saved);

        CommandLine.Succeed([.. run, "10"]);
        CommandLine deeper = CommandLine.Run([.. run, "20"]);

        Assert.Equal(2, deeper.Exit);
        Assert.Contains("had the LLRs 1,-1", deeper.Error);
        Assert.Equal(10, SimulationFormat.Instance.Load(path).Points[0].Frames);
    }

    [Theory]
    [InlineData("", "--resume")]
    [InlineData("--resume --window 4", "window (5, 4)")]
    [InlineData("--resume --seed 2", "seed (1, 2)")]
    [InlineData("--resume --shard 1/2", "number of shards")]
    public void Saved_counts_are_never_lost_or_mixed(string options, string expected)
    {
        Simulate("--frames", "10", "--out", _folder["curve.json"]);
        string saved = File.ReadAllText(_folder["curve.json"]);
        CommandLine run = CommandLine.Run([
            "simulate",
            "sc-1",
            "--ebn0",
            "3",
            "--out",
            _folder["curve.json"],
            .. Words(options),
        ]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error);
        Assert.Equal(saved, File.ReadAllText(_folder["curve.json"]));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("KILL", 137)]
    public void A_run_that_a_signal_ends_can_be_resumed(string signal, int exit)
    {
        // A shell's background jobs ignore SIGINT, and their children would inherit that.
        string path = _folder["curve.json"],
            program = Path.Combine(AppContext.BaseDirectory, "MdScHw.Cli");
        string[] run = ["simulate", "md-sc-2", "--ebn0", "2.8", "--threads", "1", "--json"];
        var start = new ProcessStartInfo(
            "env",
            ["--default-signal=INT", program, .. run, "--time", "120", "--out", path]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using (Process process = Process.Start(start)!)
        {
            while (!process.WaitForExit(50) && !(File.Exists(path) && (signal == "INT" || SavedFrames() > 0))) { }

            using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
            process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.Equal(exit, process.ExitCode);
        }

        string[] limit = ["--frames", $"{SavedFrames() + 100}"];
        Assert.Equal(
            Counts(CommandLine.Succeed([.. run, .. limit])),
            Counts(CommandLine.Succeed([.. run, .. limit, "--out", path, "--resume"]))
        );

        long SavedFrames() => SimulationFormat.Instance.Load(path).Points[0].Frames;
    }

    [Fact]
    public void Saved_failures_fail_again_in_decode_with_the_same_bits()
    {
        string failures = _folder["failures.txt"];
        JsonElement point = CommandLine
            .Succeed("simulate", "sc-1", "--ebn0", "3.2", "--frame-errors", "5", "--save-failures", failures, "--json")
            .Json.GetProperty("points")[0];
        Assert.Equal(1, CommandLine.Run("decode", "sc-1", "--in", failures, "--out", _folder["bits.txt"]).Exit);
        int[] errors =
        [
            .. File.ReadLines(_folder["bits.txt"])
                .Zip(File.ReadLines($"{failures}.sent"), (bits, sent) =>
                    bits.Zip(sent).Count(pair => pair.First != pair.Second)
                ),
        ];
        Assert.Equal(5, errors.Count(count => count > 0));
        Assert.Equal(point.GetProperty("bit_errors").GetInt32(), errors.Sum());
    }

    [Theory]
    [InlineData("--channel hard", "5,-5")]
    [InlineData("--channel soft", "6,1,0,-1,-6")]
    [InlineData("--channel soft --reads 3", "7,2,-2,-7")]
    [InlineData("--channel soft --llr-table 4,0,-4", "4,0,-4")]
    [InlineData("--channel hard --llr-table auto", "6,-6")]
    [InlineData("--channel hard --llr-table 3,-4", "3,-4")]
    public void A_code_file_carries_llr_tables_and_the_command_line_wins(string options, string table)
    {
        string code = _folder.Write(
            "tuned.toml",
            """
            [code]
            circulant_size = 5
            powers = [[0, 0, 0], [0, 1, 2]]
            [channel]
            hard_llrs = [5, -5]
            soft_llrs = [6, 1, 0, -1, -6]
            soft_thresholds = [-0.4, -0.1, 0.1, 0.4]
            """
        );
        CommandLine.Succeed("export", code, "--format", "toml", "--out", _folder["copy.toml"]);
        string[][] commands =
        [
            ["channel", code],
            ["simulate", _folder["copy.toml"], "--frames", "1"],
        ];
        foreach (string[] command in commands)
        {
            JsonElement point = CommandLine
                .Succeed([.. command, "--rber", "0.014", "--json", .. options.Split(' ')])
                .Json.GetProperty("points")[0];
            Assert.Equal(table, string.Join(',', point.GetProperty("llr_table").EnumerateArray()));
        }
    }

    [Fact]
    public void A_page_of_a_states_file_runs_at_its_own_error_rate()
    {
        string states = _folder.Write("mlc.csv", Channels.ChannelTests.Mlc);
        JsonElement point = CommandLine
            .Succeed("simulate", "sc-1", "--states", states, "--page", "1", "--reads", "3", "--frames", "50", "--json")
            .Json.GetProperty("points")[0];
        Assert.InRange(point.GetProperty("rber").GetDouble(), 0.005, 0.007);
        Assert.Equal(0, point.GetProperty("frame_errors").GetInt32());
    }

    private static string[] Words(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
