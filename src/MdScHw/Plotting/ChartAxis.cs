namespace MdScHw.Plotting;

/// <summary>An axis of a <see cref="Chart"/>. It fits itself to the points; if logarithmic, to whole decades.</summary>
internal sealed record ChartAxis(string Title, bool Logarithmic = false);
