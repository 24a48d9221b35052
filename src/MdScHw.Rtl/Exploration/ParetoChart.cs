using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MdScHw.Rtl.Exploration;

/// <summary>Throughput against area, with a colour for each decoder and its error rate in the legend.</summary>
internal static class ParetoChart
{
    public static string Svg(string title, IReadOnlyList<Candidate> candidates)
    {
        var model = new PlotModel { Title = title, TitleFontSize = 15, Subtitle = "Filled points are the Pareto front", Background = OxyColors.White };
        model.Axes.Add(Axis(AxisPosition.Bottom, candidates.All(candidate => candidate.IsSynthesised) ? "LUTs" : "LUTs (estimated)"));
        model.Axes.Add(Axis(AxisPosition.Left, "coded bits a clock (cycle model)"));
        model.Legends.Add(new Legend { LegendPosition = LegendPosition.BottomRight, LegendBackground = OxyColors.White });
        IReadOnlyList<Candidate> front = Explorer.Front(candidates);
        foreach ((int index, var decoder) in candidates.GroupBy(candidate => candidate.Plan.Decoder).Index())
        {
            OxyColor colour = model.DefaultColors[index % model.DefaultColors.Count];
            Candidate first = decoder.First();
            var best = new LineSeries
            {
                Title = $"W = {first.Window}, {decoder.Key.MessageBits} bits, FER {first.FerText}",
                Color = colour,
                StrokeThickness = 1,
                MarkerType = MarkerType.Circle,
                MarkerFill = colour,
            };
            best.Points.AddRange(front.Intersect(decoder).Select(candidate => new DataPoint(candidate.Area.Luts, candidate.BitsPerClock)));
            var beaten = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 2.5, MarkerFill = OxyColors.White, MarkerStroke = colour };
            beaten.Points.AddRange(decoder.Except(front).Select(candidate => new ScatterPoint(candidate.Area.Luts, candidate.BitsPerClock)));
            model.Series.Add(beaten);
            model.Series.Add(best);
        }

        return SvgExporter.ExportToString(model, 760, 520, isDocument: true);
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        MajorGridlineStyle = LineStyle.Solid,
        MinorGridlineStyle = LineStyle.Dot,
        MinimumPadding = 0.05,
        MaximumPadding = 0.05,
    };
}
