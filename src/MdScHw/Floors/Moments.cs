using MathNet.Numerics.Distributions;

namespace MdScHw.Floors;

/// <summary>The sums of independent estimates of one rate, and of their squares.</summary>
internal readonly record struct Moments(double Sum, double Squares)
{
    /// <summary>
    /// With fewer effective rounds, a few large weights decide the mean, and larger ones may be missing.
    /// </summary>
    public const double LeastEffective = 4;

    /// <summary>How many equal estimates would be spread as these are.</summary>
    public double Effective => double.IsNormal(Squares) ? Sum * Sum / Squares : 0;

    public bool IsSound => Effective >= LeastEffective;

    public static Moments Of(double value) => new(value, value * value);

    public Moments Plus(Moments other) => new(Sum + other.Sum, Squares + other.Squares);

    /// <summary>The mean with an approximate 95% interval, taken on the logarithm; null unless it is sound.</summary>
    public RateEstimate? Estimate(long rounds)
    {
        if (!IsSound)
            return null;
        double relative = Math.Sqrt(Math.Max(0, (rounds / Effective) - 1) / (rounds - 1));
        double factor = Math.Exp(relative * StudentT.InvCDF(0, 1, Math.Min(Effective, 1000) - 1, 0.975));
        return new RateEstimate(Sum / rounds, Sum / rounds / factor, Sum / rounds * factor);
    }
}
