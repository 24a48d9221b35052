using System.Text.Json;
using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Tuning;

namespace MdScHw.Tests.Tuning;

public sealed class CodecTuneTests : IDisposable
{
    private const string PoorStage = "wired_sweeps = 3\nwired_hard_llr = 31\nwired_soft_llrs = [21, 15, 3]\n";

    private readonly TemporaryFolder _folder = new();

    public CodecTuneTests()
    {
        CommandLine.Succeed([
            .. "construct --gamma 4 --kappa 16 --circulant-size 19 --memory 1 --coupling-length 3".Split(' '),
            .. "--cycle-length 4 --effort 0.001 --out".Split(' '),
            Small,
        ]);
        File.AppendAllText(Small, "\n[[format]]\npayload_bytes = 64\nstored_bytes = 112\n\n[codec]\nbudget = 50\n");
    }

    private string Small => _folder["small.toml"];

    private string Tuned => _folder["tuned.toml"];

    private CodecSettings TunedSettings => CodeFile.Load(Tuned).RequireCodec().Settings;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Poor_wired_constants_are_mended_alike_on_any_number_of_threads()
    {
        File.AppendAllText(Small, PoorStage);
        CodeFile file = CodeFile.Load(Small);
        PageScheme scheme = file.RequireCodec().Scheme(0, file.Decoder);
        var level = new ReadLevel(file.ChannelFor(ChannelKind.Hard), 0.012);

        WiredRule tuned = Search(threads: 1);

        Assert.Equal(tuned.Describe(), Search(threads: 3).Describe());
        Assert.InRange(Failures(tuned), 0, Failures(scheme.Settings.Wired) / 2);
        Assert.InRange(WiredTuner.SumValues(tuned, degree: 4), 1, 64);

        FrameBench Bench(int threads) => new(scheme.Layout, scheme.Settings.Budget, seed: 1, threads);

        WiredRule Search(int threads)
        {
            var search = new WiredTuner(Bench(threads), scheme, [level]);
            search.Run(new TuningBudget(12, CancellationToken.None), new Random(1));
            return search.Best;
        }

        int Failures(WiredRule rule) =>
            WiredBench
                .Prepare(Bench(1), scheme.Layout, rule with { Sweeps = 20 }, level.For(scheme))(
                    FrameBench.Consecutive(0, 200)
                )
                .Count(sweeps => sweeps is null);
    }

    [Fact]
    public void A_stage_that_the_command_line_switches_on_gets_the_sweeps_it_needs()
    {
        JsonElement run = Tune("--channel soft --rber 0.03 --keep min-sum,hopeless --wired-sweeps 1 --wired-trials 1");

        Assert.InRange(TunedSettings.Wired.Sweeps, 5, 255);
        Assert.InRange(run.GetProperty("stages")[0].GetProperty("core_share").GetDouble(), 0, 0.05);
        Assert.Contains("--wired-trials 1", File.ReadAllText(Tuned));
        Assert.Equal((32, null), (TunedSettings.FlipSweeps, TunedSettings.HopelessSoft));
    }

    [Fact]
    public void A_kept_wired_stage_does_not_change()
    {
        File.AppendAllText(Small, PoorStage);

        Tune("--channel hard --rber 0.01 --keep min-sum,wired,hopeless --flip-trials 0");

        Assert.Equal(CodeFile.Load(Small).RequireCodec().Settings.Wired.Describe(), TunedSettings.Wired.Describe());
    }

    [Theory]
    [InlineData("hard", "0.015", "0.12")]
    [InlineData("soft", "0.03", "0.25")]
    public void A_threshold_spares_correctable_reads_and_gives_up_ruined_ones(string kind, string rber, string ruined)
    {
        Tune($"--channel {kind} --rber {rber} --keep min-sum,flips");

        Assert.Equal(kind == "hard", TunedSettings.HopelessSoft is null);
        Assert.Equal(Point(Small, rber, "frame_errors"), Point(Tuned, rber, "frame_errors"));
        Assert.InRange(Point(Tuned, ruined, "mean_iterations"), 0, 0.5 * Point(Small, ruined, "mean_iterations"));

        double Point(string code, string level, string key) =>
            CommandLine
                .Succeed("simulate", code, "--channel", kind, "--rber", level, "--frames", "500", "--json")
                .Json.GetProperty("points")[0]
                .GetProperty(key)
                .GetDouble();
    }

    [Theory]
    [InlineData(2, 10, new[] { 21, 21, 7, 3 }, 60)]
    [InlineData(2, 10, new[] { 21, 21, 7, 2 }, 120)]
    [InlineData(3, 9, new[] { 18, 18, 6, 0 }, 19)]
    public void A_sum_is_counted_in_steps_of_its_divisor(int weak, int strong, int[] llrs, int values) =>
        Assert.Equal(
            values,
            WiredTuner.SumValues(
                new(27, 9)
                {
                    Weak = weak,
                    Strong = strong,
                    Llrs = llrs,
                },
                degree: 5
            )
        );

    /// <summary>In nand-4k a page comes in 144 clocks, a flip sweep takes 34, and a wired one 82.</summary>
    [Theory]
    [InlineData(1, 0, 144)]
    [InlineData(20, 5, 680)]
    [InlineData(20, 10, 820)]
    public void The_slowest_stage_sets_the_pace(int sweeps, int wiredSweeps, int clocks)
    {
        CodeFile file = CodeFile.Load("nand-4k");
        var page = new PageStatus { Sweeps = sweeps, WiredSweeps = wiredSweeps };

        double pace = new StageClocks(file.RequireCodec().Scheme(0, file.Decoder)).PerPage(
            Enumerable.Repeat(page, 5000)
        );

        Assert.Equal(clocks, pace, tolerance: 0.5);
    }

    private JsonElement Tune(string options) =>
        CommandLine.Succeed(["tune", Small, .. options.Split(' '), "--json", "--out", Tuned]).Json;
}
