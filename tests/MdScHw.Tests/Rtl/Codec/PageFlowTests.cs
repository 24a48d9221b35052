using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Rtl;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Tests.Rtl.Codec;

/// <summary>Pages out of order, aborts and the idle output. One Verilator build serves the quick tests.</summary>
public class PageFlowTests
{
    private static readonly CodecPlan Plan = Codecs.SmallControlled;
    private static readonly CosimOptions NoStalls = new() { Stalls = false };

    /// <summary>Noise, which the window core works on until it gives up.</summary>
    private static StimulusPage Slow => Pages(Plan, ChannelKind.Soft, 0.2, 1).Single() with { Id = 255 };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fresh_nand_pages_pass_one_that_needs_the_window_core_only_out_of_order(bool outOfOrder)
    {
        HardwareSettings hardware = HardwareSettings.From(CodeFile.Load("nand-4k")) with { OutOfOrder = outOfOrder };
        CodecPlan plan = Codecs.Of("nand-4k", hardware);
        StimulusPage worn = Pages(plan, ChannelKind.Soft, 0.016, 1).Single() with { Id = 255 };
        PageWork[] work = [.. PageWork.Each(plan, [worn, .. Pages(plan, ChannelKind.Hard, 0.003, 200)])];

        LatencyPercentiles latency = DecoderCycleModel.Predict(plan, work).LatencyPercentiles!;

        Assert.NotNull(work[0].Core);
        Assert.True(outOfOrder == latency.P99 <= 5000, $"{latency}");
        Assert.True(latency.Max > 10_000, $"{latency}");
    }

    [Fact]
    public void Pages_pass_a_slow_one_unless_they_have_its_tid()
    {
        StimulusPage[] fresh = [.. Pages(Plan, ChannelKind.Hard, 0.001, 200)];
        long alone = Run([Slow]).LatencyPercentiles!.Max;

        LatencyPercentiles passing = RunAsPredicted([Slow, .. fresh]),
            waiting = RunAsPredicted([Slow, .. fresh.Select(page => page with { Id = Slow.Id })]);

        Assert.InRange(passing.Max, alone, 2 * alone);
        Assert.InRange(passing.P99, 1, alone / 4);
        Assert.InRange(waiting.P99, 3 * alone / 4, 2 * alone);
    }

    [Theory]
    [InlineData(false, 0.002)]
    [InlineData(false, 0.015)]
    [InlineData(true, 0.03)]
    public void The_cycle_model_is_within_3_percent(bool isSoft, double rber) =>
        RunAsPredicted([.. Pages(Plan, isSoft ? ChannelKind.Soft : ChannelKind.Hard, rber, 300)]);

    [Fact]
    public void A_page_can_be_aborted_at_every_clock_of_its_way_and_then_leaves_promptly()
    {
        StimulusPage slow = Slow with { Budget = 2, HoldsOutput = true };
        int alone = (int)Run([slow]).LatencyPercentiles!.Max,
            clean = (int)CodecBounds.Of(Plan, Plan.Formats[0]).CleanLatency;
        StimulusPage[] pages =
        [
            .. Enumerable
                .Range(0, alone + 10)
                .Select(clocks => slow with { Id = clocks % 256, Abort = (clocks % 256, clocks) }),
        ];

        // Those that it misses are the first few, which have no slot yet, and those whose payload has begun.
        Assert.InRange(Run(pages).AbortedPages, alone - clean, alone);
        foreach (int clocks in (int[])[alone / 2, 3 * alone / 4])
            Assert.InRange(Run([slow with { Abort = (slow.Id, clocks) }]).LatencyPercentiles!.Max - clocks, 1, 32);
    }

    [Fact]
    public void An_abort_spares_the_page_that_waits_for_the_core_and_the_one_that_is_in_it()
    {
        int alone = (int)Run([Slow]).LatencyPercentiles!.Max;

        foreach (int victim in (int[])[1, 2])
        {
            CosimResult result = Run([Slow with { Id = 1, Abort = (victim, alone / 2) }, Slow with { Id = 2 }]);

            Assert.Equal((1, 1), (result.AbortedPages, result.UndecodedFrames));
            Assert.InRange(result.LatencyPercentiles!.P50, 1, (alone / 2) + 32);
        }
    }

    [Fact]
    public void An_abort_that_names_no_page_or_comes_too_late_does_nothing()
    {
        CosimResult plain = Run([Slow]);

        Assert.Equal(plain, Run([Slow with { Abort = (Slow.Id - 1, 200) }]));
        Assert.Equal(plain, Run([Slow with { Abort = (Slow.Id, (int)plain.IdleLatencyCycles) }]));
    }

    [Fact]
    public void Stress_aborts_some_pages_and_harms_no_other()
    {
        CosimResult result = Run([.. Codecs.Stressed(Plan, rber: 0.02, seed: 1, 1000)], new CosimOptions());

        Assert.InRange(result.AbortedPages, 100, 400);
    }

    [Fact]
    public void No_output_depends_on_an_input_without_a_register()
    {
        Codecs.Lint(Plan);
        Assert.Empty(HdlTools.InputsThatReachOutputs(CodecEmitter.Emit(Plan), Plan.DecoderTop));
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("page_slots", "finished_q & ~held_back_q", "finished_q", "")]
    [InlineData("page_slots", "id_q[i] == abort_id_q", "id_q[i][6:0] == abort_id_q[6:0]", "aborted|model")]
    [InlineData("page_slots", "abort_q <= abort_i", "abort_q <= 1'b0 && abort_i", "model|does not leave")]
    [InlineData("page_slots", " && !leaving", "", "idle_o is high")]
    [InlineData("intake", "> ending_limit", ">= ending_limit", "")]
    public void A_planted_fault_is_caught(string module, string right, string wrong, string report) =>
        Assert.Matches(report, Codecs.MismatchOfFault(Plan, module, right, wrong));

    [Theory]
    [InlineData(1, 1, 1, 1)]
    [InlineData(100, 50, 99, 100)]
    [InlineData(101, 51, 100, 101)]
    [InlineData(20_000, 10_000, 19_800, 19_998)]
    public void Percentiles_go_by_nearest_rank(int count, long median, long p99, long p9999)
    {
        var counts = new LatencyCounts();
        for (int latency = count; latency > 0; latency--)
            counts.Add(latency);

        Assert.Equal(new LatencyPercentiles(median, p99, p9999, count), counts.Percentiles());
    }

    private static IEnumerable<StimulusPage> Pages(CodecPlan plan, ChannelKind kind, double rber, int count) =>
        PageTraffic.FromChannel(plan, 0, plan.File.ChannelFor(kind, decoder: plan.Core.Decoder), rber, seed: 1, count);

    private static CosimResult Run(StimulusPage[] pages, CosimOptions? options = null)
    {
        CosimResult result = CodecCosimulator.RunTop(
            Plan,
            CodecEmitter.Emit(Plan),
            pages,
            options ?? NoStalls,
            isDecoder: true
        );
        Assert.True(result.Mismatches == 0, result.FirstMismatch);
        Assert.Equal(pages.Length, result.Frames);
        return result;
    }

    private static LatencyPercentiles RunAsPredicted(StimulusPage[] pages)
    {
        CosimResult measured = Run(pages);
        Timing predicted = DecoderCycleModel.Predict(Plan, PageWork.Each(Plan, pages));

        Assert.InRange(predicted.CyclesPerFrame / measured.CyclesPerFrame, 0.97, 1.03);
        Assert.InRange((double)predicted.LatencyPercentiles!.P50 / measured.LatencyPercentiles!.P50, 0.97, 1.03);
        Assert.InRange((double)predicted.LatencyPercentiles.Max / measured.LatencyPercentiles.Max, 0.97, 1.03);
        return measured.LatencyPercentiles;
    }
}
