using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Bench;

/// <summary>The simulation of worn pages, which the wired stage clears.</summary>
internal static class WiredSpeed
{
    public const double Rber = 0.0135;

    private const int Pages = 3000;

    /// <summary>The CPU time to draw and decode a page, and its wired sweeps.</summary>
    public static (double Microseconds, double Sweeps) Measure(int lanes)
    {
        CodeFile file = CodeFile.Load("nand-4k-worn");
        CodecSpec codec = file.RequireCodec();
        WiredRule rule = codec.Settings.Wired with { Lanes = lanes };
        var scheme = new PageScheme(codec.Layout(0), file.Decoder, codec.Settings with { Wired = rule });
        Channel channel = PageWords.ChannelOf(scheme, file.ChannelFor(ChannelKind.Soft), Rber);
        var source = new FrameSource(PageWords.Random(scheme.Layout, seed: 1), channel);
        var decoder = new FastPageDecoder(scheme);
        sbyte[] table = [.. channel.LlrTable];
        byte[] payload = new byte[scheme.Layout.PayloadBytes];

        // The first pages pay for compiling the code and for the codewords that the rest are sums of.
        MeanSweeps();
        TimeSpan before = Environment.CpuUsage.TotalTime;
        double sweeps = MeanSweeps();
        return ((Environment.CpuUsage.TotalTime - before).TotalMicroseconds / Pages, sweeps);

        double MeanSweeps() =>
            Enumerable
                .Range(0, Pages)
                .Average(page =>
                {
                    source.Draw(page);
                    return decoder.Decode(source.Regions, table, payload).WiredSweeps;
                });
    }
}
