using MdScHw.Channels;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Tests.Rtl.Codec;

public class NandCodecTests
{
    [Theory]
    [Trait("Category", "Long")]
    [InlineData("nand-4k")]
    [InlineData("nand-16k")]
    public void Every_format_equals_the_model_through_both_stages(string name)
    {
        CodecPlan plan = Codecs.Of(name);
        Codecs.Lint(plan);
        StimulusPage[] pages =
        [
            .. from format in Enumerable.Range(0, plan.Formats.Count)
            from page in Pages(plan, format, ChannelKind.Hard, 0.005, 1)
                .Concat(Pages(plan, format, ChannelKind.Soft, 0.012, 1))
            select page,
        ];

        CosimResult result = Codecs.Cosimulate(plan, pages, new CosimOptions());

        Assert.Equal(0, result.UndecodedFrames);
        Assert.True(result.EdgeUpdatesPerClock > 10);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Nand_4k_stands_stress_and_is_as_fast_as_its_cycle_model_says()
    {
        CodecPlan plan = Codecs.Of("nand-4k");
        Codecs.Cosimulate(plan, Codecs.Stressed(plan, rber: 0.002, seed: 1, PageStress.Period), new CosimOptions());
        IEnumerable<StimulusPage> pages = Pages(plan, format: 0, ChannelKind.Hard, 0.004, 40);

        CosimResult result = Codecs.Cosimulate(plan, pages, new CosimOptions { Stalls = false });

        Assert.True(result is { UserBitsPerClock: > 110, EncoderUserBitsPerClock: > 110 });
        Assert.InRange(
            DecoderCycleModel.Predict(plan, PageWork.Each(plan, pages)).CyclesPerFrame / result.CyclesPerFrame,
            0.97,
            1.03
        );
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Nand_4k_worn_equals_the_model_through_all_stages_and_is_as_fast_as_its_cycle_model_says()
    {
        CodecPlan plan = Codecs.Of("nand-4k-worn");
        Codecs.Lint(plan);
        StimulusPage[] pages =
        [
            .. Enumerable
                .Range(0, plan.Formats.Count)
                .SelectMany(format => Pages(plan, format, ChannelKind.Hard, 0.0065, 3)),
            .. Pages(plan, format: 0, ChannelKind.Hard, 0.008, 2),
            .. Pages(plan, format: 0, ChannelKind.Soft, 0.0135, 10),
        ];
        PageWork[] work = [.. PageWork.Each(plan, pages)];

        CosimResult result = Codecs.CosimulateDecoder(plan, pages, new CosimOptions { Stalls = false });

        Assert.Equal(0, result.UndecodedFrames);
        Assert.Contains(work, page => page.Core is not null);
        Assert.InRange(DecoderCycleModel.Predict(plan, work).CyclesPerFrame / result.CyclesPerFrame, 0.97, 1.03);
        Codecs.CosimulateDecoder(
            plan,
            Codecs.Stressed(plan, rber: 0.006, seed: 1, PageStress.Period),
            new CosimOptions()
        );
    }

    [Theory]
    [InlineData(ChannelKind.Soft, 0.0135, 40)]
    [InlineData(ChannelKind.Hard, 0.0065, 40)]
    [InlineData(ChannelKind.Hard, 0.003, 190)]
    public void Nand_4k_worn_keeps_its_bits_a_clock(ChannelKind kind, double rber, double least)
    {
        CodecPlan plan = Codecs.Of("nand-4k-worn");

        Assert.InRange(8 * 4096 / Predict(plan, Pages(plan, format: 0, kind, rber, 300)).CyclesPerFrame, least, 256);
    }

    [Fact]
    public void Nand_4k_worn_gives_up_early_and_holds_no_fresh_page_behind_a_bad_one()
    {
        CodecPlan plan = Codecs.Of("nand-4k-worn");
        StimulusPage bad = Pages(plan, format: 0, ChannelKind.Hard, 0.0085, 100)
            .Select(page => page with { Id = 255, Budget = 20 })
            .First(page => PageWork.Each(plan, [page]).Single().Core is not null);

        PageWork[] givenUp =
        [
            .. PageWork
                .Each(
                    plan,
                    Pages(plan, format: 0, ChannelKind.Hard, 0.012, 300).Select(page => page with { Budget = 1 })
                )
                .Where(page => page.Core is null),
        ];

        Assert.InRange(givenUp.Length, 294, 300);
        Assert.InRange(DecoderCycleModel.Predict(plan, givenUp).LatencyPercentiles!.Max, 1, 5000);
        Assert.InRange(
            Predict(plan, [bad, .. Pages(plan, format: 0, ChannelKind.Hard, 0.003, 200)]).LatencyPercentiles!.P99,
            1,
            5000
        );
        Assert.InRange(plan.Memories.All.Sum(memory => memory.TotalBits), 1, 3_000_000);
    }

    [Fact]
    public void Nand_4k_needs_at_most_64_macros() =>
        Assert.InRange(
            new MacroPlan(256, 32).MacrosOf(Codecs.Of("nand-4k").Memories.All).Sum(count => count.Instances),
            1,
            64
        );

    private static Timing Predict(CodecPlan plan, IEnumerable<StimulusPage> pages) =>
        DecoderCycleModel.Predict(plan, PageWork.Each(plan, pages));

    private static IEnumerable<StimulusPage> Pages(
        CodecPlan plan,
        int format,
        ChannelKind kind,
        double rber,
        int count
    ) => PageTraffic.FromChannel(plan, format, plan.File.ChannelFor(kind), rber, seed: 1, count);
}
