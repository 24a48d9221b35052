using System.Globalization;
using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Simulation;

namespace MdScHw.CodeSearch;

/// <summary>Finds a raw bit error rate of hard reads at which the whole codec loses none of many pages.</summary>
internal static class SafeRber
{
    private const double MostBits = 5e8;
    private const int MostPages = 10_000,
        LeastPages = 300,
        RoughPages = 16,
        RoughStride = 6,
        SingleSteps = 12;

    /// <summary>Falling in steps of about 5%, from 0.3 to 1e-6, with two digits each.</summary>
    private static readonly double[] Levels =
    [
        .. Enumerable
            .Range(0, 247)
            .Select(step => (0.3 * Math.Pow(0.95, step)).ToString("G2", CultureInfo.InvariantCulture))
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .Distinct(),
    ];

    /// <summary>
    /// The counts of the first level at which no page failed. Null if there is none, or if it is stopped before it has
    /// enough pages of one.
    /// </summary>
    public static SimulationPoint? Measure(
        CodeFile file,
        int format,
        int seed,
        int threads,
        Action<string> progress,
        CancellationToken stop,
        int? sector = null
    )
    {
        if (stop.IsCancellationRequested)
            return null;
        PageScheme scheme = (file.RequireCodec() with { Sector = sector }).Scheme(format, file.Decoder);
        var simulator = new Simulator(file.Code, file.Decoder, file.ChannelFor(ChannelKind.Hard), seed, scheme)
        {
            Threads = threads,
        };
        string name = sector is null ? $"format {format}" : $"format {format}, a sector alone";
        int pages = (int)Math.Clamp(MostBits / simulator.FrameLength, LeastPages, MostPages) / 100 * 100;
        progress($"{name}: looking for an RBER at which none of {pages} pages fails");
        int step = 0;
        while (step < Levels.Length && Run(step, RoughPages).FrameErrors > 0)
            step += RoughStride;
        step = Math.Max(0, step - RoughStride + 1);

        // A code that needs many steps is on an error floor, where they gain little each.
        for (int tries = 1; step < Levels.Length; step += tries++ < SingleSteps ? 1 : RoughStride)
        {
            SimulationPoint point = Run(step, pages);
            if (point.FrameErrors == 0)
                return point.Frames >= LeastPages ? point : null;
            if (point.Frames > RoughPages)
                progress($"{name}: page {point.Frames} fails at RBER {point.Level}");
        }

        return null;

        SimulationPoint Run(int level, int frames) =>
            simulator.Run(Levels[level], new() { Frames = frames, FrameErrors = 1 }, stop);
    }
}
