using MdScHw.Channels;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Tests.Rtl.Codec;

public class WiredCodecTests
{
    private const int QuickCodecs = 2,
        AllCodecs = 14;

    public static TheoryData<int> QuickSeeds => [.. Enumerable.Range(1, QuickCodecs)];

    public static TheoryData<int> FurtherSeeds => [.. Enumerable.Range(1 + QuickCodecs, AllCodecs - QuickCodecs)];

    [Theory]
    [MemberData(nameof(QuickSeeds))]
    public void A_random_codec_with_a_wired_stage_equals_the_model_under_stress(int seed)
    {
        CodecPlan plan = Codecs.RandomWired(seed);
        Codecs.Lint(plan);
        StimulusPage[] pages = [.. Codecs.Stressed(plan, rber: 0.02, seed, 6 * PageStress.Period)];

        CosimResult result = Codecs.CosimulateDecoder(plan, pages, new CosimOptions { Seed = seed });

        Assert.Equal(pages.Length, result.Frames);
        var golden = new ExpectedPage(plan);
        Assert.Contains(pages, page => golden.Decoded(page).Status.WiredSweeps > 0);
    }

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(FurtherSeeds))]
    public void So_do_further_ones(int seed) => A_random_codec_with_a_wired_stage_equals_the_model_under_stress(seed);

    [Fact]
    public void The_random_codecs_reach_the_corners()
    {
        CodecPlan[] plans = [.. Enumerable.Range(1, AllCodecs).Select(Codecs.RandomWired)];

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
}
