namespace MdScHw.Simulation;

/// <summary>What a run has found at one noise level.</summary>
internal interface IResultPoint
{
    double Level { get; }
}

/// <summary>A curve of counts or of estimates, with a point for each level.</summary>
internal sealed record Results<TPoint>(RunHeader Header, IReadOnlyList<TPoint> Points)
    where TPoint : class, IResultPoint
{
    /// <summary>The level of a states file is computed, so its last digits may differ between releases.</summary>
    public TPoint? At(double level) =>
        Points.FirstOrDefault(point => Math.Abs(point.Level - level) <= 1e-11 * Math.Abs(level));

    /// <summary>These results with a point added, or put in the place of the one at its level.</summary>
    public Results<TPoint> With(TPoint point) =>
        this with
        {
            Points = Points.Any(old => old.Level == point.Level)
                ? [.. Points.Select(old => old.Level == point.Level ? point : old)]
                : [.. Points, point],
        };
}
