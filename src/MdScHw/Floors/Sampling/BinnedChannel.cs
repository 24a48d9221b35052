using MathNet.Numerics;
using MdScHw.Channels;

namespace MdScHw.Floors.Sampling;

/// <summary>
/// A channel as noise that is alike for every bit. A bit's noise falls in a <i>bin</i>, 0 being the mildest, and its
/// chain and the value sent turn the bin into a region. On a symmetric channel the bin is the region of a 0.
/// </summary>
internal sealed class BinnedChannel
{
    private const int MostBins = 255;
    private const double SameTail = 1e-9,
        SurestLlr = 60,
        UnreliableLlr = 1;

    public BinnedChannel(Channel channel)
    {
        Channel = channel;
        int last = channel.LlrTable.Count - 1;
        double[][] tails = [.. from page in channel.Pages from bit in Enumerable.Range(0, 2) select Tails(page, bit)];
        List<double> cuts = [1];
        foreach (double tail in tails.SelectMany(some => some).Where(tail => tail > 1e-290).OrderDescending())
        {
            if (tail < cuts[^1] * (1 - SameTail))
                cuts.Add(tail);
        }

        if (cuts.Count > MostBins)
        {
            throw new BadInputException(
                $"this channel has {cuts.Count} distinct outcomes over its chains, and a floor can be estimated for "
                    + $"{MostBins}; lower `llr_bits`, or give fewer distinct factors in `chain_noise`."
            );
        }

        Noise = NoiseDistribution.FromTails(cuts.Skip(1));
        Regions = [.. tails.Select((own, index) => cuts.Select(cut => Region(own, cut, index % 2)).ToArray())];
        ErrorLlr =
        [
            .. cuts.Select((_, bin) => Regions.Select((own, index) => LlrAgainst(own[bin], index % 2)).Average()),
        ];
        SoftError = [.. ErrorLlr.Select(errorLlr => 1 / (1 + Math.Exp(-errorLlr)))];
        IsUnreliable = [.. ErrorLlr.Select(errorLlr => errorLlr > -UnreliableLlr)];
        if (ErrorLlr[^1] <= 0 || (channel.Level == 0 && channel.Settings.Kind != ChannelKind.Awgn))
        {
            throw new BadInputException(
                $"at `{channel.Settings.LevelKey}` {channel.Level} no bit is ever read wrong; give a noisier level."
            );
        }

        IsSymmetric =
            Regions is [byte[] zero, byte[] one]
            && Enumerable.Range(0, cuts.Count).All(bin => zero[bin] == bin && one[bin] == last - bin);

        double[] Tails(CellPage page, int bit)
        {
            double[] regions = page.Regions(bit, channel.Thresholds);
            if (bit == 1)
                Array.Reverse(regions);
            return [.. Enumerable.Range(1, last).Select(first => regions[first..].Reverse().Sum())];
        }

        byte Region(double[] own, double cut, int bit)
        {
            int distance = own.Count(tail => tail >= cut * (1 - SameTail));
            return (byte)(bit == 0 ? distance : last - distance);
        }

        double LlrAgainst(int region, int bit) =>
            double.IsNaN(channel.ExactLlrs[region])
                ? 0
                : Math.Clamp(channel.ExactLlrs[region] * ((2 * bit) - 1), -SurestLlr, SurestLlr);
    }

    public Channel Channel { get; }

    public NoiseDistribution Noise { get; }

    /// <summary>At index 2 x page + the bit sent, the region of each bin.</summary>
    public byte[][] Regions { get; }

    /// <summary>Whether a 0's region is its bin, and a 1's the mirror image, in every chain.</summary>
    public bool IsSymmetric { get; }

    /// <summary>Each bin's true LLR for the value that was not sent.</summary>
    public double[] ErrorLlr { get; }

    /// <summary>Each bin's posterior probability of the value that was not sent: a soft count of errors.</summary>
    public double[] SoftError { get; }

    /// <summary>The bins that are wrong or nearly so.</summary>
    public bool[] IsUnreliable { get; }

    /// <summary>
    /// About the probability that a word which differs in so many bits is likelier than the one sent. It is that of the
    /// Gaussian channel with the same Bhattacharyya parameter.
    /// </summary>
    public double PairwiseError(int weight)
    {
        double bhattacharyya = Math.Min(1, Noise.Mean([.. ErrorLlr.Select(errorLlr => Math.Exp(errorLlr / 2))]));
        return SpecialFunctions.Erfc(Math.Sqrt(-weight * Math.Log(bhattacharyya))) / 2;
    }

    /// <summary>Whether each bin gives the decoder the same LLR, so that one descent serves both levels.</summary>
    public bool HasSameLlrs(BinnedChannel other) =>
        Channel.LlrTable.SequenceEqual(other.Channel.LlrTable)
        && Regions.Zip(other.Regions).All(pair => pair.First.SequenceEqual(pair.Second));
}
