namespace MdScHw.Floors;

/// <summary>An estimated rate.</summary>
/// <param name="Rate">The mean over the rounds.</param>
/// <param name="Low">The lower end of its approximate 95% interval.</param>
/// <param name="High">The upper end.</param>
public sealed record RateEstimate(double Rate, double Low, double High)
{
    internal RateEstimate Over(double divisor) => new(Rate / divisor, Low / divisor, High / divisor);
}
