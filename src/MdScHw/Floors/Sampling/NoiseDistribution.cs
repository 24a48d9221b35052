using MathNet.Numerics;

namespace MdScHw.Floors.Sampling;

/// <summary>
/// A distribution over the bins of <see cref="BinnedChannel"/>, given by where the bins part a standard normal
/// variable. On a Gaussian channel, dividing those limits is the same as adding noise.
/// </summary>
internal sealed class NoiseDistribution
{
    private const double Least = 1e-300;

    private readonly double[] _limits;

    private NoiseDistribution(double[] limits)
    {
        _limits = limits;
        double[] edges = [double.NegativeInfinity, .. limits, double.PositiveInfinity];
        Probabilities =
        [
            .. edges.Zip(edges.Skip(1), (low, high) =>
                Math.Max(Least, high > 0 ? Tail(low) - Tail(high) : Tail(-high) - Tail(-low))
            ),
        ];
    }

    public double[] Probabilities { get; }

    /// <summary>From the probability of each bin but the first, or a worse one.</summary>
    public static NoiseDistribution FromTails(IEnumerable<double> tails) =>
        new([.. tails.Select(tail => Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * tail))]);

    /// <summary>With the deviation times a factor.</summary>
    public NoiseDistribution Scaled(double factor) => new([.. _limits.Select(limit => limit / factor)]);

    public NoiseDistribution Towards(NoiseDistribution other, double share) =>
        new([.. _limits.Zip(other._limits, (own, its) => own + (share * (its - own)))]);

    public double Mean(double[] values) => Probabilities.Zip(values, (share, value) => share * value).Sum();

    /// <summary>By how many deviations a frame of so many bits differs from one of a noise that is close.</summary>
    public double Distance(NoiseDistribution other, int bits) =>
        2
        * Math.Sqrt(
            bits
                * Probabilities
                    .Zip(other.Probabilities, (own, its) => Math.Pow(Math.Sqrt(own) - Math.Sqrt(its), 2))
                    .Sum()
        );

    private static double Tail(double limit) => SpecialFunctions.Erfc(limit / Math.Sqrt(2)) / 2;
}
