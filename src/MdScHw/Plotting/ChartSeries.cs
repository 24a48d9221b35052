namespace MdScHw.Plotting;

/// <summary>Points of one colour and marker.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Points">In any order.</param>
/// <param name="Joined">Whether a line joins them from left to right.</param>
internal sealed record ChartSeries(string Name, IReadOnlyList<ChartPoint> Points, bool Joined = true);
