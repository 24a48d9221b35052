using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Tuning;

namespace MdScHw.Tests.Tuning;

public sealed class TuneTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public TuneTests() =>
        CommandLine.Succeed([
            .. "construct --gamma 4 --kappa 16 --circulant-size 19 --memory 1 --coupling-length 3".Split(' '),
            .. "--cycle-length 4 --effort 0.001 --out".Split(' '),
            Small,
        ]);

    private string Small => _folder["small.toml"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Poor_tables_are_mended_and_the_file_holds_what_was_measured()
    {
        var channel = Tune("--rber 0.018 --offset 0 --llr-table 2,-2 --trials 40 --json").Json.GetProperty("channels")[
            0
        ];

        int before = channel.GetProperty("before").GetProperty("frame_errors").GetInt32();
        var after = channel.GetProperty("after");
        int frames = after.GetProperty("frames").GetInt32(),
            errors = after.GetProperty("frame_errors").GetInt32();
        Assert.InRange(
            (double)errors / frames,
            0,
            0.5 * before / channel.GetProperty("before").GetProperty("frames").GetInt32()
        );
        var point = CommandLine
            .Succeed("simulate", _folder["tuned.toml"], "--rber", "0.018", "--frames", $"{frames}", "--json")
            .Json.GetProperty("points")[0];
        Assert.Equal(errors, point.GetProperty("frame_errors").GetInt32());
    }

    [Fact]
    public void The_recorded_command_repeats_a_search_on_any_number_of_threads()
    {
        File.AppendAllText(Small, "\n[[format]]\npayload_bytes = 64\nstored_bytes = 112\n");
        Tune("--rber 0.03,0.06 --trials 12 --flip-trials 20 --threads 1");
        string first = File.ReadAllText(_folder["tuned.toml"]);
        string recorded = first.Split('\n')[1];

        Tune($"{recorded[recorded.IndexOf("--rber", StringComparison.Ordinal)..]} --threads 3");

        Assert.StartsWith("# Made by: mdschw construct", first, StringComparison.Ordinal);
        Assert.Contains("soft_thresholds", first);
        Assert.Contains("flip_tables", first);
        Assert.Equal(first, File.ReadAllText(_folder["tuned.toml"]));
    }

    [Fact]
    public void The_library_tunes_as_the_command_does()
    {
        File.AppendAllText(Small, "\n[[format]]\npayload_bytes = 64\nstored_bytes = 112\n");
        Tune("--trials 3 --flip-trials 20");

        TunedCode tuned = new Tuner(CodeFile.Load(Small)) { Trials = 3, FlipTrials = 20 }.Run();

        Assert.Equal((3, 20, 2), (tuned.Trials, tuned.FlipTrials, tuned.ErrorRates.Count));
        Assert.EndsWith(tuned.ToToml(), File.ReadAllText(_folder["tuned.toml"]), StringComparison.Ordinal);
        Assert.Equal(
            CodeFile.Load(_folder["tuned.toml"]).ChannelFor(ChannelKind.Soft).LlrTable,
            tuned.File.ChannelFor(ChannelKind.Soft).LlrTable
        );
    }

    [Fact]
    public void Channels_that_cannot_share_a_file_are_refused()
    {
        var tuner = new Tuner(CodeFile.Load(Small)) { Channels = [(new(), 3), (new(), 4)] };

        Assert.Contains("hard and then soft", Assert.Throws<BadInputException>(() => tuner.Run()).Message);
    }

    [Fact]
    public void Where_many_pages_fail_no_table_wins_by_giving_up_sooner()
    {
        File.AppendAllText(Small, "\n[[format]]\npayload_bytes = 128\nstored_bytes = 190\n");

        var channel = Tune("--channel soft --rber 0.045 --window 3 --trials 50 --json").Json.GetProperty("channels")[0];

        Assert.InRange(Rate("before"), 0.07, 0.7);
        Assert.InRange(Rate("after"), 0, 1.1 * Rate("before"));

        double Rate(string when) =>
            channel.GetProperty(when).GetProperty("frame_errors").GetDouble()
            / channel.GetProperty(when).GetProperty("frames").GetDouble();
    }

    [Fact]
    public void What_is_kept_does_not_change()
    {
        Tune("--ebn0 3.5 --step 0.3 --offset 0 --keep correction,tie-margin --trials 4");

        DecoderSettings tuned = CodeFile.Load(_folder["tuned.toml"]).Decoder;
        Assert.Equal(new DecoderSettings { Offset = 0, Step = tuned.Step }, tuned);
        Assert.InRange(tuned.Step, 0.1, 0.29);
    }

    [Theory]
    [InlineData(ChannelKind.Soft, 0.04)]
    [InlineData(ChannelKind.Awgn, 3)]
    public void The_search_sees_each_spacing_as_a_simulation_would(ChannelKind kind, double level)
    {
        var decoder = new DecoderSettings();
        var channel = new TunedChannel(new Channel(new() { Kind = kind }, level, 0.7, decoder), movesSpacing: true);

        foreach (int spacing in (int[])[-channel.MostSpacing, 0, 2])
        {
            ReadTable table = channel.Start with { Spacing = spacing };
            double[] searched = Distribution(new Channel(channel.ForSearch(table), level, 0.7, decoder));
            double[] used = Distribution(
                new Channel(channel.ForUse(table), level, 0.7, channel.ForUse(table, decoder))
            );
            Assert.All(searched.Zip(used), pair => Assert.Equal(pair.First, pair.Second, 9));
        }

        static double[] Distribution(Channel channel) =>
            [
                .. Enumerable
                    .Range(-7, 15)
                    .Select(llr => channel.Regions(0).Where((_, region) => channel.LlrTable[region] == llr).Sum()),
            ];
    }

    [Theory]
    [InlineData(-1, -1, true, 8)]
    [InlineData(-1, 1, false, 5)]
    [InlineData(1, 1, false, 2)]
    public void A_race_is_won_only_beyond_chance_and_lost_early(double first, double second, bool won, int laps)
    {
        int run = 0;

        Assert.Equal(won, Race.IsWon(8, lap => [run++ == lap ? first : double.NaN, second]));
        Assert.Equal(laps, run);
    }

    [Theory]
    [InlineData("--rber 0.01,0.02", "give one level")]
    [InlineData("--channel hard,soft --rber 0.01", "a level for hard reads and one for soft")]
    [InlineData("--keep window", "use correction")]
    [InlineData("--keep min-sum", "nothing to tune")]
    [InlineData("--rber 0.01 --flip-trials 5", "only on pages")]
    [InlineData("--rber 0.01 --wired-trials 5", "only if --wired-sweeps switches it on")]
    [InlineData("--trials -1", "--trials cannot be used")]
    [InlineData("--threads 0", "use 1..1024")]
    [InlineData("--tie-margin 8", "use 0..7")]
    public void A_bad_request_is_refused_with_the_cause(string options, string cause)
    {
        CommandLine run = CommandLine.Run(["tune", Small, .. options.Split(' '), "--out", _folder["tuned.toml"]]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(_folder["tuned.toml"]));
    }

    private CommandLine Tune(string options) =>
        CommandLine.Succeed(["tune", Small, .. options.Split(' '), "--out", _folder["tuned.toml"]]);
}
