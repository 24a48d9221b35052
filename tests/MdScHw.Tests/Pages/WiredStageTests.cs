using MdScHw.Codes;
using MdScHw.Decoding.Fast;
using MdScHw.Files;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Tests.Pages;

public class WiredStageTests
{
    [Theory]
    [InlineData(new sbyte[] { 9, -9 }, "Hard Hard")]
    [InlineData(new sbyte[] { 12, 3, -3, -12 }, "High Medium Medium High")]
    [InlineData(new sbyte[] { 15, 9, 8, -1, -1, -1 }, "High High Medium Medium High High")]
    [InlineData(new sbyte[] { 15, 3, 2, -4, 4, -2, -3, -15 }, "High Medium Low Low Low Low Medium High")]
    public void Confidence_follows_the_share_of_the_surest_llr(sbyte[] table, string expected) =>
        Assert.Equal(expected, string.Join(' ', table.Select((_, region) => WiredRule.ConfidenceOf(table, region))));

    /// <summary>
    /// A lone wrong bit hears -2 from each of its 4 or 5 checks in the first sweep, and -10 after that. The first
    /// outweighs an LLR of 7, and only the second one of 21.
    /// </summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    public void A_lone_error_is_flipped_once_its_checks_outweigh_its_read(byte region, int sweeps)
    {
        CodeFile file = Nand("wired_sweeps = 5");
        CodecSpec codec = file.RequireCodec();
        var scheme = new PageScheme(codec.Layout(2), file.Decoder, codec.Settings with { FlipSweeps = 0 });
        byte[] payload = new byte[scheme.Layout.PayloadBytes];
        byte[] regions = [.. GoldenPageEncoder.Codeword(scheme.Layout, payload).Select(bit => (byte)(3 * bit))];
        regions[scheme.Layout.DataPieces[0]] = region;

        PageStatus status = new GoldenPageDecoder(scheme).Decode(regions, [12, 3, -3, -12], payload);

        Assert.Equal((true, 1, sweeps, 0), (status.Good, status.OnesToZeros, status.WiredSweeps, status.Iterations));
    }

    [Theory]
    [InlineData("wired_sweeps = 256", "use 0..255")]
    [InlineData("wired_sweeps = 9\nwired_lanes = 28", "use 1..27")]
    [InlineData("wired_sweeps = 9\nwired_magnitudes = [4, 4]", "the weak magnitude first")]
    [InlineData("wired_sweeps = 9\nwired_cuts = [8]", "give 2 of 1..63")]
    [InlineData("wired_sweeps = 9\nwired_soft_llrs = [64, 7, 2]", "give 3 of 0..63")]
    [InlineData("wired_sweeps = 9\nwired_count_bits = 1", "use 2..6")]
    [InlineData("wired_lanes = 9", "set wired_sweeps")]
    public void Bad_constants_are_refused_with_the_cause(string keys, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Nand(keys)).Message);

    [Fact]
    public void A_code_file_keeps_every_constant()
    {
        const string Keys = """
            wired_sweeps = 255
            wired_lanes = 27
            wired_magnitudes = [1, 63]
            wired_cuts = [5, 6]
            wired_hard_llr = 17
            wired_soft_llrs = [19, 8, 0]
            wired_count_bits = 6
            """;
        CodeFile file = Nand(Keys);

        Assert.Contains(Keys, CodeFile.ToToml((MdScCode)file.Code, null, file.Decoder, null, null, file.Codec));
    }

    [Fact]
    public void The_fast_stage_has_the_golden_word_after_every_sweep()
    {
        int changes = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            (CodecSpec codec, _) = RandomPages.DrawWired(seed);
            WiredRule rule = codec.Settings.Wired;
            changes += Compare(codec.Layout(0), seed % 5 == 0 ? rule with { Strong = 63 } : rule, seed);
        }

        Assert.InRange(changes, 100, int.MaxValue);
    }

    [Fact]
    public void A_check_may_have_more_weak_messages_than_a_byte_counts()
    {
        var random = new Random(1);
        int[,] powers = new int[2, 300];
        for (int column = 0; column < 300; column++)
            powers[1, column] = random.Next(5);
        var layout = new PageLayout(new MdScCode("long checks", 5, powers), new PageFormat(175, 187));

        Assert.NotEqual(0, Compare(layout, new WiredRule(5, 2) { Llrs = [3, 3, 3, 3] }, seed: 1));
    }

    private static CodeFile Nand(string keys) =>
        CodeFile.Parse(
            BuiltInCodes.Text("nand-4k")!.Replace("[codec]", $"[codec]\n{keys}", StringComparison.Ordinal),
            "wired.toml"
        );

    /// <summary>Returns the number of sweeps that changed the word.</summary>
    private static int Compare(PageLayout layout, WiredRule rule, int seed)
    {
        var random = new Random(seed);
        sbyte[] table = random.Pick<sbyte[]>([9, -9], [12, 3, -3, -12], [15, 7, 2, -2, -7, -15]);
        byte[] regions =
        [
            .. from bit in Enumerable.Range(0, layout.Code.Length)
            select (byte)(layout.Code.IsPunctured(bit) || random.Next(8) > 0 ? 0 : random.Next(table.Length)),
        ];
        byte[] read = [.. regions.Select(region => (byte)(table[region] < 0 ? 1 : 0))];
        Confidence[] confidences = [.. regions.Select(region => WiredRule.ConfidenceOf(table, region))];
        var golden = new GoldenWiredStage(layout.Code, rule, read, confidences);
        IWiredStage[] stages =
        [
            .. from width in Enum.GetValues<VectorWidth>()
            where width <= FastDecoder.Widest
            select IWiredStage.For(layout, rule, width),
        ];
        Array.ForEach(stages, stage => stage.Start(regions, table));
        int changes = 0;
        for (int sweep = 0; sweep < 4; sweep++)
        {
            byte[] before = golden.Word;
            golden.Sweep();
            changes += before.SequenceEqual(golden.Word) ? 0 : 1;
            foreach (IWiredStage stage in stages)
            {
                byte[] word = [.. read];
                stage.Sweep(sweep);
                stage.Correct(word);
                Assert.True(word.SequenceEqual(golden.Word), $"seed {seed}, sweep {sweep}");
                Assert.Equal(golden.HasCodeword, stage.HasCodeword);
            }
        }

        return changes;
    }
}
