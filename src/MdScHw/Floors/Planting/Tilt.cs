using System.Collections.Concurrent;
using MdScHw.Channels;
using MdScHw.Floors.Sampling;

namespace MdScHw.Floors.Planting;

/// <summary>
/// The exponential tilts of a channel that give a <see cref="SetBias"/>. A member's bin is weighted by exp(Member x
/// error LLR), which on AWGN shifts its mean. Any other bit's is weighted by exp(t x soft error), where t is Frame,
/// plus Odd or Even for each of the set's checks that the bit is in. Safe for many threads.
/// </summary>
internal sealed class Tilt
{
    private const double MostExponent = 30;

    private readonly BinnedChannel _channel;
    private readonly ConcurrentDictionary<PlantedSet.CheckCounts, Weighted> _neighbours = [];

    public Tilt(BinnedChannel channel, SetBias bias)
    {
        _channel = channel;
        double nominal = channel.Noise.Mean(channel.SoftError);
        Member = Solve(channel.ErrorLlr, bias.Members, 0, 3);
        Frame = Solve(channel.SoftError, bias.Frame * nominal, -MostExponent, MostExponent);
        Odd = Solve(channel.SoftError, bias.Odd * nominal, -MostExponent, MostExponent) - Frame;
        Even = Solve(channel.SoftError, bias.Even * nominal, -MostExponent, MostExponent) - Frame;
        Members = Weigh(channel.ErrorLlr, Member);
        Others = Weigh(channel.SoftError, Frame);
    }

    public double Member { get; }

    public double Odd { get; }

    public double Even { get; }

    public double Frame { get; }

    public Weighted Members { get; }

    public Weighted Others { get; }

    public Weighted Neighbours(PlantedSet.CheckCounts counts) =>
        _neighbours.GetOrAdd(
            counts,
            static (counts, tilt) =>
                tilt.Weigh(tilt._channel.SoftError, tilt.Frame + (counts.Odd * tilt.Odd) + (counts.Even * tilt.Even)),
            this
        );

    /// <summary>The logarithm of the normalising constant of a whole frame around a set.</summary>
    public double LogTotal(PlantedSet set, int sentBits) =>
        (sentBits * Others.LogTotal)
        + (set.Members.Length * (Members.LogTotal - Others.LogTotal))
        + set.Neighbours.Sum(alike => alike.Count * (Neighbours(alike.CheckCounts).LogTotal - Others.LogTotal));

    private double Solve(double[] scores, double softError, double least, double most)
    {
        return Excess(least) >= 0 ? least
            : Excess(most) <= 0 ? most
            : Bisection.Root(Excess, least, most);

        double Excess(double exponent) =>
            Weigh(scores, exponent).Probabilities.Zip(_channel.SoftError, (share, own) => share * own).Sum()
            - softError;
    }

    private Weighted Weigh(double[] scores, double exponent)
    {
        double[] logs =
        [
            .. _channel.Noise.Probabilities.Zip(scores, (own, score) => Math.Log(own) + (exponent * score)),
        ];
        double largest = logs.Max(),
            logTotal = largest + Math.Log(logs.Sum(log => Math.Exp(log - largest)));
        return new Weighted([.. logs.Select(log => Math.Exp(log - logTotal))], logTotal);
    }

    /// <summary>A tilted distribution over the bins, and the logarithm of what it was divided by.</summary>
    public sealed record Weighted(double[] Probabilities, double LogTotal)
    {
        public double[] RunningSums { get; } = RandomStream.RunningSums(Probabilities);
    }
}
