using System.Text.Json;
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
        const string Options = "--rber 0.03,0.06 --keep min-sum,flips,hopeless --flip-sweeps 0 --wired-trials";
        File.AppendAllText(Small, PoorStage);
        double[] before = Clocks(Tune($"{Options} 0"));
        double[] after = Clocks(Tune($"{Options} 20 --threads 1"));
        string first = File.ReadAllText(Tuned);

        Tune($"{Options} 20 --threads 3");

        Assert.Equal(first, File.ReadAllText(Tuned));
        Assert.InRange(after[^1], 1, 0.8 * before[^1]);
        Assert.InRange(TunedSettings.Wired.Sweeps, 4, 255);
        Assert.InRange(WiredTuner.SumValues(TunedSettings.Wired, degree: 4), 1, 64);
        Assert.Equal((0, null), (TunedSettings.FlipSweeps, TunedSettings.HopelessHard));

        static double[] Clocks(JsonElement run) =>
            [
                .. run.GetProperty("stages")
                    .EnumerateArray()
                    .Select(level => level.GetProperty("estimated_clocks").GetDouble()),
            ];
    }

    [Fact]
    public void A_kept_wired_stage_does_not_change()
    {
        File.AppendAllText(Small, PoorStage);

        Tune("--channel hard --rber 0.03 --keep min-sum,wired,hopeless --flip-trials 0");

        Assert.Equal(CodeFile.Load(Small).RequireCodec().Settings.Wired.Describe(), TunedSettings.Wired.Describe());
    }

    [Theory]
    [InlineData("hard", "0.03", "0.12")]
    [InlineData("soft", "0.06", "0.25")]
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
