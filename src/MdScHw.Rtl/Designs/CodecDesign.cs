using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Synthesis;
using MdScHw.Rtl.Tools;

namespace MdScHw.Rtl.Designs;

/// <summary>A page encoder, and a page decoder around a window core.</summary>
internal sealed class CodecDesign(CodecPlan plan) : RtlDesign(plan.File, plan.Core)
{
    /// <summary>So many, since a few slow pages decide the throughput.</summary>
    private const int PagesForVariants = 400;

    public override CodecSpec Pages => plan.Spec;

    public override bool TakesReads => true;

    public override bool HasBuiltInTables => true;

    public override IReadOnlyList<TopModule> Tops => [plan.Ports.Encoder, plan.Ports.Decoder];

    public override IReadOnlyList<Circuit> Circuits =>
        [
            new(Core.Prefix, plan.Ports.Encoder, Verilog, plan.Memories.OfEncoder) { IsEncoder = true },
            new(Core.Prefix, plan.Ports.Decoder, Verilog, plan.Memories.OfDecoder),
        ];

    public override IEnumerable<(string Label, object? Value)> Summary =>
        [
            ("top modules", $"{plan.EncoderTop}, {plan.DecoderTop}; bare: {Core.Top}"),
            (
                "formats",
                string.Join(", ", plan.Formats.Select(page => $"{page.PayloadBytes} bytes in {page.StoredBytes}"))
            ),
            ("bus", $"{plan.Bus} bits"),
            ("flip stage", $"{plan.Slice} bits a clock"),
            .. plan.Wired is { } wired
                ? [("wired stage", $"{wired.StepBits} bits a clock")]
                : Array.Empty<(string, object?)>(),
            ("window core", $"{Core.Geometry.Banks * Core.Geometry.Lanes} edges a clock"),
            ("memory", $"{plan.Memories.All.Sum(memory => memory.TotalBits)} bits, for {plan.Slots} pages"),
        ];

    public override Area EstimatedArea => AreaEstimate.Of(plan);

    public override FolderExtras Extras() => CodecFolder.Extras(plan);

    public override CosimResult Cosimulate(
        Traffic traffic,
        ExistingCore? folder,
        CosimOptions options,
        CancellationToken cancellation
    ) =>
        CodecCosimulator.Run(
            plan,
            folder?.VerilogFor(plan) ?? Verilog,
            traffic.Pages(plan),
            options with
            {
                Manifest = folder?.Manifest,
            },
            cancellation
        );

    public override TimingReport PredictTiming(ChannelTraffic traffic, Action<string> progress)
    {
        var work = new FrameProgress(progress).Watch(PageWork.Each(plan, traffic.Pages(plan)), "timed");
        int count = traffic.Count;
        long sweeps = 0,
            wiredSweeps = 0,
            slowPages = 0;
        Timing timing = DecoderCycleModel.Predict(plan, work.Select(Counted));
        FormatPlan format = plan.Formats[traffic.Format];
        double payloadBits = 8.0 * format.PayloadBytes;
        return new TimingReport(
            $"format {traffic.Format}, {traffic.Description}",
            [
                new("user_bits_per_clock", payloadBits / timing.CyclesPerFrame, "user bits per clock"),
                new(
                    "encoder_user_bits_per_clock",
                    payloadBits / EncoderCycleModel.CyclesPerPage(plan, format, count),
                    "the encoder's"
                ),
                new("cycles_per_frame", timing.CyclesPerFrame, "cycles per page, back to back"),
                new("coded_bits_per_clock", format.Layout.StoredBits / timing.CyclesPerFrame, "coded bits per clock"),
                new("worst_cycles_per_frame", CodecBounds.Of(plan, format).WorstCycles, "cycles per page, worst case"),
                new("latency_cycles", timing.LatencyCycles, "first output, back to back"),
                new("idle_latency_cycles", timing.IdleLatencyCycles, "first output, idle decoder"),
                new("mean_sweeps", (double)sweeps / count, "sweeps of the flip stage"),
                new("mean_wired_sweeps", (double)wiredSweeps / count, "sweeps of the wired stage"),
                new("window_core_pages", slowPages, "pages left to the window core")
                {
                    Text = $"{slowPages} of {count}",
                },
            ]
        )
        {
            LatencyPercentiles = timing.LatencyPercentiles,
        };

        PageWork Counted(PageWork page)
        {
            sweeps += page.Sweeps;
            wiredSweeps += page.WiredSweeps;
            slowPages += page.Core is null ? 0 : 1;
            return page;
        }
    }

    public override IEnumerable<TimedDesign> TimeVariants(
        DecoderSettings decoder,
        IEnumerable<HardwareSettings> hardware,
        ChannelTraffic traffic
    )
    {
        traffic = traffic with { Count = Math.Min(PagesForVariants, traffic.Count) };
        PageWork[]? work = null;
        foreach (CodecPlan variant in hardware.Select(settings => new CodecPlan(File, Pages, decoder, settings)))
        {
            work ??= [.. PageWork.Each(variant, traffic.Pages(variant))];
            PageLayout layout = variant.Formats[traffic.Format].Layout;
            double clocks = DecoderCycleModel.Predict(variant, work).CyclesPerFrame;
            yield return new(new CodecDesign(variant), layout.StoredBits / clocks, 8.0 * layout.PayloadBytes / clocks);
        }
    }

    protected override IReadOnlyDictionary<string, string> Emit() => CodecEmitter.Emit(plan);
}
