using MdScHw.Channels;
using MdScHw.Pages;
using MdScHw.Pages.Fast;
using MdScHw.Simulation;

namespace MdScHw.Tuning;

/// <summary>How a codec with a wired stage fares on a kind of read. Means and shares are of all pages.</summary>
internal sealed record StageFigures(
    string Channel,
    double Rber,
    int Pages,
    double MeanSweeps,
    double MeanWiredSweeps,
    double WiredShare,
    double CoreShare,
    double EstimatedClocks
);

/// <summary>Shares the work out among the flip stage, the wired stage and the window core.</summary>
/// <param name="bench">Runs the pages.</param>
/// <param name="scheme">The format, with the rules of both stages.</param>
internal sealed class StageTuner(FrameBench bench, PageScheme scheme)
{
    /// <summary>Searches use the pages from here on, and measurements those before.</summary>
    public const int FirstSearchPage = 4000;

    private const double SampledBits = 1e8;

    private readonly int _pages = (int)Math.Clamp(SampledBits / scheme.Layout.Code.Length, 500, FirstSearchPage);
    private readonly StageClocks _clocks = new(scheme);

    /// <summary>Chooses the limits that give the least product of the clocks for a page at each level.</summary>
    /// <param name="levels">The reads to serve.</param>
    /// <param name="parts">Whose limits may move: the flip stage's, the wired stage's, or both.</param>
    public CodecSettings ChooseLimits(IEnumerable<ReadLevel> levels, TunedParts parts)
    {
        Needs[][] samples = [.. levels.Select(Sample)];
        CodecSettings best = scheme.Settings;
        for (int round = 0; round < 2; round++)
        {
            if (parts.HasFlag(TunedParts.Wired))
                best = Least(CodecSettings.MostSweeps, last => best with { Wired = best.Wired with { Sweeps = last } });
            if (parts.HasFlag(TunedParts.Flips))
            {
                best = Least(CodecSettings.MostSweeps, sweeps => best with { FlipSweeps = sweeps });
                best = Least(100, limit => best with { FlipLimit = limit });
            }
        }

        return best;

        CodecSettings Least(int most, Func<int, CodecSettings> with) =>
            Enumerable
                .Range(1, most)
                .Select(with)
                .MinBy(limits =>
                    samples.Sum(pages => Math.Log(_clocks.PerPage(pages.Select(page => Under(limits, page)))))
                )!;
    }

    /// <summary>Runs the whole codec, on pages that no search saw.</summary>
    public StageFigures Measure(ReadLevel level)
    {
        Channel channel = level.For(scheme);
        sbyte[] table = [.. channel.LlrTable];
        PageStatus[] pages = bench.Prepare<PageStatus>(channel, source =>
        {
            var decoder = new FastPageDecoder(scheme);
            byte[] payload = new byte[scheme.Layout.PayloadBytes];
            return page =>
            {
                source.Draw(page);
                return decoder.Decode(source.Regions, table, payload);
            };
        })(FrameBench.Consecutive(0, _pages));
        return new StageFigures(
            level.Channel.Kind.ToString().ToLowerInvariant(),
            level.Rber,
            pages.Length,
            pages.Average(page => page.Sweeps),
            pages.Average(page => page.WiredSweeps),
            pages.Average(page => page.WiredSweeps > 0 ? 1 : 0),
            pages.Average(page => page.Iterations > 0 ? 1 : 0),
            Math.Round(_clocks.PerPage(pages))
        );
    }

    /// <summary>Every stage starts from the read, so what each needs does not depend on the limits.</summary>
    private Needs[] Sample(ReadLevel level)
    {
        long[] pages = FrameBench.Consecutive(FirstSearchPage, _pages);
        Channel channel = level.For(scheme);
        WiredRule unlimited = scheme.Settings.Wired with { Sweeps = CodecSettings.MostSweeps };
        FlipOutcome[] flips = bench.Prepare<FlipOutcome>(channel, source =>
        {
            var flipBench = new FlipBench(scheme, scheme.Settings.Flip, source);
            return page =>
            {
                flipBench.Forget();
                return flipBench.Run(scheme.Settings.Flip, page, CodecSettings.MostSweeps);
            };
        })(pages);
        int?[] wired = WiredBench.Prepare(bench, scheme.Layout, unlimited, channel)(pages);
        FrameOutcome[] core = bench.Prepare(scheme.Decoder, level.Channel, level.Rber)(pages);
        return
        [
            .. flips.Select(
                (flip, page) =>
                    new Needs(
                        flip.FirstWeight,
                        flip.LastWeight == 0 ? flip.Sweeps : int.MaxValue,
                        wired[page] ?? int.MaxValue,
                        core[page].Iterations
                    )
            ),
        ];
    }

    private PageStatus Under(CodecSettings limits, Needs page)
    {
        bool flips = page.Weight <= scheme.FlipWeightAt(limits.FlipLimit);
        if (flips && page.Sweeps <= limits.FlipSweeps)
            return new PageStatus { Sweeps = page.Sweeps };
        return new PageStatus
        {
            Sweeps = flips ? limits.FlipSweeps : 0,
            WiredSweeps = Math.Min(page.WiredSweeps, limits.Wired.Sweeps),
            Iterations = page.WiredSweeps <= limits.Wired.Sweeps ? 0 : page.Iterations,
        };
    }

    /// <summary>A page's syndrome weight, and the work in which each stage alone would clear it.</summary>
    private readonly record struct Needs(int Weight, int Sweeps, int WiredSweeps, int Iterations);
}
