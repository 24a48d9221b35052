using MdScHw.Channels;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Tuning;

/// <summary>What the flip stage made of a page.</summary>
/// <param name="FirstWeight">The checks that the read failed.</param>
/// <param name="Sweeps">The sweeps run.</param>
/// <param name="LastWeight">The checks that still fail.</param>
/// <param name="Flips">The flips made, which cost power.</param>
internal readonly record struct FlipOutcome(int FirstWeight, int Sweeps, int LastWeight, int Flips);

/// <summary>Runs flip rules on the same hard reads, so that two rules differ by more than their luck.</summary>
internal sealed class FlipBench
{
    private readonly IFlipper _flipper;
    private readonly FrameSource _source;
    private readonly byte[] _word;
    private readonly Dictionary<long, byte[]> _syndromes = [];

    public FlipBench(PageScheme scheme, FlipRule rule, ChannelSettings channel, double rber, int seed)
        : this(scheme, rule, new(PageWords.Random(scheme.Layout, seed), PageWords.ChannelOf(scheme, channel, rber))) { }

    public FlipBench(PageScheme scheme, FlipRule rule, FrameSource source)
    {
        _flipper = IFlipper.For(scheme.Layout, rule);
        _source = source;
        _word = new byte[scheme.Layout.Code.Length];
    }

    /// <summary>Drops the pages drawn so far.</summary>
    public void Forget() => _syndromes.Clear();

    /// <summary>Stops early if the rule runs away and makes the page much worse.</summary>
    public FlipOutcome Run(FlipRule rule, long page, int mostSweeps)
    {
        if (_syndromes.TryGetValue(page, out byte[]? syndrome))
        {
            _flipper.Resume(syndrome);
        }
        else
        {
            _source.Draw(page);
            ByteVectors.MarkAbove(_source.Regions, (byte)((_source.Channel.LlrTable.Count - 1) / 2), _word);
            _flipper.Start(_word);
            _syndromes[page] = _flipper.SaveSyndrome();
        }

        _flipper.Rule = rule;
        int first = _flipper.SyndromeWeight,
            sweeps = 0,
            flips = 0;
        for (; _flipper.SyndromeWeight > 0 && sweeps < mostSweeps; sweeps++)
        {
            flips += _flipper.Sweep(sweeps);
            if (_flipper.SyndromeWeight > 16 + (1.4 * first))
                return new FlipOutcome(first, mostSweeps, _flipper.SyndromeWeight, flips);
        }

        return new FlipOutcome(first, sweeps, _flipper.SyndromeWeight, flips);
    }
}
