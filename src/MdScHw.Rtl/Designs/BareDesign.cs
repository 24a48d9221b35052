using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Synthesis;

namespace MdScHw.Rtl.Designs;

/// <summary>The window decoder alone, which takes frames of LLRs or reads.</summary>
internal sealed class BareDesign(CodeFile file, CorePlan core) : RtlDesign(file, core)
{
    private const int FramesForVariants = 40;

    public override CodecSpec? Pages => null;

    public override bool TakesReads => Core.Ports.TakesReads;

    public override bool HasBuiltInTables => false;

    public override IReadOnlyList<TopModule> Tops => [Core.Ports.Top];

    public override IReadOnlyList<Circuit> Circuits => [new(Core.Prefix, Core.Ports.Top, Verilog, Core.Memories.All)];

    public override IEnumerable<(string Label, object? Value)> Summary =>
        [
            ("top module", Core.Top),
            ("edges a clock", Core.Geometry.Banks * Core.Geometry.Lanes),
            (
                "input",
                $"{Core.Ports.LlrsPerBeat} {(TakesReads ? "reads" : "LLRs")} of {Core.Ports.SymbolBits} bits a beat"
            ),
            ("output", $"{Core.Ports.BitsPerBeat} bits a beat"),
            ("memory", $"{Core.Memories.All.Sum(memory => memory.TotalBits)} bits"),
        ];

    public override Area EstimatedArea => AreaEstimate.Of(Core);

    public override FolderExtras Extras() => new(CoreDatasheet: $"{Core.Prefix}_datasheet.md", Core.Memories.All);

    public override CosimResult Cosimulate(
        Traffic traffic,
        ExistingCore? folder,
        CosimOptions options,
        CancellationToken cancellation
    ) => Cosimulator.Run(Core, folder?.VerilogFor(Core) ?? Verilog, traffic.Frames(Core), options, cancellation);

    public override TimingReport PredictTiming(ChannelTraffic traffic, Action<string> progress)
    {
        FrameSource source = traffic.Source(Core.Code);
        var window = TimingStudy.Of(Core, source, traffic.Count, progress);
        var block = TimingStudy.Of(TimingStudy.BlockCounterpart(Core), source, traffic.Count, progress);
        double ratio = TimingStudy.PaperRatio(Core);
        return new TimingReport(
            traffic.Description,
            [
                new("cycles_per_frame", window.BackToBack.CyclesPerFrame, "cycles per frame, back to back"),
                new(
                    "coded_bits_per_clock",
                    Core.Code.Length / window.BackToBack.CyclesPerFrame,
                    "coded bits per clock"
                ),
                new("worst_cycles_per_frame", window.Worst.CyclesPerFrame, "cycles per frame, worst case"),
                new("latency_cycles", window.BackToBack.LatencyCycles, "first output, back to back"),
                new("mean_idle_latency_cycles", window.IdleLatency, "first output, idle core"),
                new("worst_idle_latency_cycles", window.Worst.LatencyCycles, "first output, idle core, worst case"),
                new("block_idle_latency_cycles", block.IdleLatency, "block decoder's first output, idle core"),
                new(
                    "block_worst_idle_latency_cycles",
                    block.Worst.LatencyCycles,
                    "block decoder's first output, worst case"
                ),
                new("paper_latency_ratio", ratio, "the paper's bound, (W+m)/L"),
                new("paper_bound_cycles", ratio * block.IdleLatency, "that share of the block decoder's mean"),
            ]
        );
    }

    public override IEnumerable<TimedDesign> TimeVariants(
        DecoderSettings decoder,
        IEnumerable<HardwareSettings> hardware,
        ChannelTraffic traffic
    )
    {
        FrameWork[]? work = null;
        foreach (CorePlan plan in hardware.Select(settings => new CorePlan(Core.Code, decoder, settings)))
        {
            work ??= FrameWork.Of(plan, traffic.Source(plan.Code), FramesForVariants);
            yield return new(
                new BareDesign(File, plan),
                plan.Code.Length / CycleModel.Predict(plan, work).CyclesPerFrame
            );
        }
    }

    protected override IReadOnlyDictionary<string, string> Emit() => VerilogEmitter.Emit(Core);
}
