using MdScHw.Channels;
using MdScHw.Encoding;
using MdScHw.Formats;
using MdScHw.Plotting;
using MdScHw.Rtl;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Bench;

/// <summary>
/// User bits a clock against the raw bit error rate, from the cycle model, as <c>timing</c> gives them.
/// </summary>
internal static class ThroughputPlot
{
    /// <summary>Where few pages need the window core, it takes many to meet them.</summary>
    private const int ManyPages = 600,
        FewPages = 30,
        Frames = 20;
    private const double MostlySlow = 0.0074;

    private static readonly double[] Hard = [0.001, 0.002, 0.003, 0.004, 0.005, 0.0055, 0.006, 0.0065, 0.007];
    private static readonly double[] Soft = [0.001, 0.003, 0.005, 0.006, 0.007, 0.008, 0.01, 0.0125, 0.015];

    public static string Svg() =>
        new Chart(
            "Decoder throughput",
            new ChartAxis("raw bit error rate"),
            new ChartAxis("user bits a clock (cycle model)", Logarithmic: true),
            [
                .. BothReads("nand-4k-worn", style: 0, Codec),
                .. BothReads("nand-4k", style: 1, Codec),
                .. BothReads("flash-4k", style: 2, Core),
            ]
        )
        {
            Note = "The default codecs, and flash-4k's default core, which has no encoder.",
        }.ToSvg();

    private static IEnumerable<ChartSeries> BothReads(
        string code,
        int style,
        Func<CodeFile, ChannelKind, double, double> speed
    )
    {
        CodeFile file = CodeFile.Load(code);
        yield return Series("hard reads", ChannelKind.Hard, Hard);
        yield return Series("three reads", ChannelKind.Soft, Soft) with
        {
            Dashed = true,
        };

        ChartSeries Series(string reads, ChannelKind kind, double[] levels) =>
            new($"{code}, {reads}", [.. levels.Select(rber => new ChartPoint(rber, speed(file, kind, rber)))])
            {
                Style = style,
            };
    }

    private static double Codec(CodeFile file, ChannelKind kind, double rber)
    {
        var plan = new CodecPlan(file, file.RequireCodec(), file.Decoder, HardwareSettings.From(file));
        int count = rber < MostlySlow || plan.Wired is not null ? ManyPages : FewPages;
        var pages = PageTraffic.FromChannel(plan, format: 0, file.ChannelFor(kind), rber, seed: 1, count);
        return 8.0
            * plan.Formats[0].PayloadBytes
            / DecoderCycleModel.Predict(plan, PageWork.Each(plan, pages)).CyclesPerFrame;
    }

    private static double Core(CodeFile file, ChannelKind kind, double rber)
    {
        var plan = new CorePlan(file.Code, file.Decoder, HardwareSettings.From(file));
        var source = FrameSource.Create(file.Code, file.Decoder, file.ChannelFor(kind), rber, seed: 1);
        return new SystematicEncoder(file.Code).InformationLength
            / CycleModel.Predict(plan, FrameWork.Of(plan, source, Frames)).CyclesPerFrame;
    }
}
