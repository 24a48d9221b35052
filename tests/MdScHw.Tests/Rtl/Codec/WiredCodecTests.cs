using MdScHw.Channels;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Tests.Rtl.Codec;

public class WiredCodecTests
{
    /// <summary>Few, since each takes a build, but enough to reach the corners.</summary>
    private static readonly int[] Seeds = [1, 2, 3, 4, 5, 6, 7, 9, 10, 14, 22];

    public static TheoryData<int> QuickSeeds => [.. Seeds[..2]];

    public static TheoryData<int> FurtherSeeds => [.. Seeds[2..]];

    [Theory]
    [MemberData(nameof(QuickSeeds))]
    public void A_random_codec_with_a_wired_stage_equals_the_model_under_stress(int seed)
    {
        CodecPlan plan = Codecs.RandomWired(seed);
        Codecs.Lint(plan);
        StimulusPage[] pages = Stressed(plan, seed);

        Assert.Equal(pages.Length, Codecs.CosimulateDecoder(plan, pages, new CosimOptions { Seed = seed }).Frames);
    }

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(FurtherSeeds))]
    public void So_do_further_ones(int seed) => A_random_codec_with_a_wired_stage_equals_the_model_under_stress(seed);

    [Fact]
    public void The_random_codecs_reach_the_corners()
    {
        CodecPlan[] plans = [.. Seeds.Select(Codecs.RandomWired)];

        Assert.All(Seeds.Zip(plans), each =>
            Assert.Contains(Stressed(each.Second, each.First), page =>
                new ExpectedPage(each.Second).Decoded(page).Status.WiredSweeps > 0
            )
        );
        Assert.Contains(plans, plan => plan.OutOfOrder);
        Assert.Contains(plans, plan => !plan.OutOfOrder);
        Assert.Contains(plans, plan => plan.HasControl);
        Assert.Contains(plans, plan => plan.Code.Memory == 0);
        Assert.Contains(plans, plan => plan.Code.Memory > 1);
        Assert.Contains(plans, plan => plan.Code.Chains > 2);
        Assert.Contains(plans, plan => plan.Planes == 1);
        Assert.Contains(plans, plan => plan.Planes == 3);
        Assert.Contains(plans, plan => plan.Chunks > 1 && plan.Planes > 1);
        Assert.Contains(plans, plan => plan.Wired!.Turns == 1);
        Assert.Contains(plans, plan => plan.Wired!.LastLanes < plan.Wired.Lanes);
        Assert.Contains(plans, plan => plan.Formats.Any(format => format.Replicas < WiredPlan.LeastReplicas));
        Assert.Contains(plans, plan => plan.Formats.Any(format => format.Replicas > WiredPlan.LeastReplicas));
    }

    [Theory]
    [InlineData(ChannelKind.Hard, 0.02)]
    [InlineData(ChannelKind.Soft, 0.035)]
    public void The_cycle_model_covers_the_wired_stage(ChannelKind kind, double rber)
    {
        CodecPlan plan = Codecs.SmallWired;
        StimulusPage[] pages = [.. PageTraffic.FromChannel(plan, 0, plan.File.ChannelFor(kind), rber, seed: 1, 300)];
        PageWork[] work = [.. PageWork.Each(plan, pages)];

        CosimResult result = Codecs.CosimulateDecoder(plan, pages, new CosimOptions { Stalls = false });

        Assert.True(work.Count(page => page is { WiredSweeps: > 0, Core: null }) > 50);
        Assert.Contains(work, page => page.Core is not null);
        Assert.InRange(DecoderCycleModel.Predict(plan, work).CyclesPerFrame / result.CyclesPerFrame, 0.97, 1.03);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(
        "wired_column_3",
        "!(ends_slice && lane >= LAST_LANES)",
        "!(ends_slice && lane > LAST_LANES)",
        "idle lane"
    )]
    [InlineData("wired_ring", "^ parity_of(flips_i)", "^ parity_of(new_signs_i)", "status")]
    [InlineData("wired_ring", "(differs & carry)", "(differs & carry_in)", "wired sweep")]
    [InlineData("wired_stage", "sweeps_o == LAST_SWEEP", "sweeps_o > LAST_SWEEP", "wired")]
    [InlineData("page_checker", "wired_address_o <= flips_address_o", "wired_address_o <= flips_address_o + 1'b1", "")]
    public void A_planted_fault_is_caught(string module, string right, string wrong, string report) =>
        Assert.Matches(report, Codecs.MismatchOfFault(Codecs.SmallWired, module, right, wrong));

    [Fact]
    public void A_cell_has_the_model_s_confidence_under_every_table()
    {
        CodecPlan plan = Codecs.SmallWired;
        StimulusPage[] pages = WithEveryTable(plan);

        Assert.Equal(pages.Length, Codecs.CosimulateDecoder(plan, pages, new CosimOptions()).Frames);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("llr >= surest", "llr > surest")]
    [InlineData("llr >= 2'd3 * surest", "llr > 2'd3 * surest")]
    public void Those_tables_catch_a_fault_at_either_bound(string right, string wrong)
    {
        CodecPlan plan = Codecs.SmallWired;

        Assert.Matches(
            "wired sweep 0",
            Codecs.MismatchOfFault(plan, "wired_confidence", right, wrong, WithEveryTable(plan))
        );
    }

    private static StimulusPage[] WithEveryTable(CodecPlan plan)
    {
        int[] llrs = [.. Enumerable.Range(-1, plan.Core.Decoder.MaxLlr + 2)];
        sbyte[][] tables =
        [
            .. from sure in llrs
            from unsure in llrs
            select new[] { (sbyte)sure, (sbyte)unsure, (sbyte)-unsure, (sbyte)-sure },
        ];
        return
        [
            .. PageTraffic
                .FromChannel(plan, 0, plan.File.ChannelFor(ChannelKind.Soft), 0.035, seed: 1, tables.Length)
                .Zip(tables, (page, table) => page with { Table = table, Budget = 1 }),
        ];
    }

    private static StimulusPage[] Stressed(CodecPlan plan, int seed) =>
        [.. Codecs.Stressed(plan, rber: 0.02, seed, 6 * PageStress.Period)];
}
