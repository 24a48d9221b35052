namespace MdScHw.Plotting;

/// <summary>One mark of a <see cref="Chart"/>.</summary>
internal sealed record ChartPoint(double X, double Y)
{
    /// <summary>The ends of a vertical error bar.</summary>
    public (double Low, double High)? Interval { get; init; }

    /// <summary>
    /// Whether the true value lies somewhere below. Such a point is an arrow, and off its series' line.
    /// </summary>
    public bool IsUpperBound { get; init; }

    /// <summary>Text to set beside it.</summary>
    public string? Label { get; init; }
}
