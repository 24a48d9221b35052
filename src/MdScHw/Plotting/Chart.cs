using MdScHw.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MdScHw.Plotting;

/// <summary>
/// An x-y chart in the project's style. It needs at least one point, and positive values on a logarithmic axis.
/// </summary>
internal sealed record Chart(string? Title, ChartAxis X, ChartAxis Y, IReadOnlyList<ChartSeries> Series)
{
    private const int Width = 720,
        PlotHeight = 480,
        LegendLineHeight = 20;

    /// <summary>Okabe and Ito's colours, which stay distinct to colour-blind readers.</summary>
    private static readonly OxyColor[] Colours =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#555555", "#CC79A7", "#E69F00", "#56B4E9" }.Select(OxyColor.Parse),
    ];

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
    ];

    /// <summary>A bar with an arrow down from it, in units of the marker's size.</summary>
    private static readonly ScreenPoint[] Arrow =
    [
        new(-1.2, 0),
        new(1.2, 0),
        new(0, 0),
        new(0, 2.2),
        new(0.8, 2.2),
        new(0, 3.8),
        new(-0.8, 2.2),
        new(0, 2.2),
        new(0, 0),
    ];

    /// <summary>Small print above the legend.</summary>
    public string? Note { get; init; }

    public string ToSvg()
    {
        var model = new PlotModel
        {
            Title = Drawable(Title),
            TitleFontSize = 16,
            TitlePadding = 10,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(12, 12, 24, 8),
            Culture = System.Globalization.CultureInfo.InvariantCulture,
        };
        ChartPoint[] points = [.. Series.SelectMany(series => series.Points)];
        model.Axes.Add(CreateAxis(X, AxisPosition.Bottom, points.Select(point => point.X)));
        model.Axes.Add(
            CreateAxis(
                Y,
                AxisPosition.Left,
                points
                    .Select(point => point.Y)
                    .Concat(points.Where(point => point.IsUpperBound).Select(point => point.Y / 2))
            )
        );
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomLeft,
                LegendSymbolLength = 28,
                LegendLineSpacing = 8,

                // The empty line parts the note from the entries.
                LegendTitle = Note is null ? null : $"{Drawable(Note)}\n",
                LegendTitleFontSize = 11,
                LegendTitleFontWeight = FontWeights.Normal,
                LegendTitleColor = OxyColors.DimGray,
            }
        );
        foreach ((int index, ChartSeries series) in Series.Index())
        {
            int style = series.Style ?? index;
            Draw(model, series, Colours[style % Colours.Length], Markers[style % Markers.Length]);
        }

        var exporter = new SvgExporter
        {
            Width = Width,
            Height = PlotHeight + (Series.Count * LegendLineHeight),
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new RoomyText(),
        };
        return exporter.ExportToString(model).ReplaceLineEndings("\n").TrimStart('\uFEFF') + "\n";
    }

    /// <summary>A text keeps its line breaks, but other control characters become spaces.</summary>
    private static string? Drawable(string? text) =>
        text is null ? null : string.Join('\n', text.Split('\n').Select(Printable.Line));

    private static Axis CreateAxis(ChartAxis wanted, AxisPosition position, IEnumerable<double> values)
    {
        Axis axis = wanted.Logarithmic
            ? new DecadeAxis(values.Min(), values.Max()) { MinorGridlineStyle = LineStyle.Solid }
            : new LinearAxis
            {
                MinimumPadding = 0.05,
                MaximumPadding = 0.05,
                StringFormat = "#,0.########",
            };
        axis.MinorTickSize = 0;
        axis.MinorGridlineColor = OxyColor.FromRgb(244, 244, 244);
        axis.Title = Drawable(wanted.Title);
        axis.Position = position;
        axis.AxisTitleDistance = 10;
        axis.TicklineColor = OxyColors.Gray;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(218, 218, 218);
        return axis;
    }

    private static void Draw(PlotModel model, ChartSeries series, OxyColor colour, MarkerType marker)
    {
        var line = new LineSeries
        {
            Title = Drawable(series.Name),
            Color = colour,
            MarkerType = marker,
            MarkerFill = colour,
            MarkerSize = 3.5,
        };
        var bars = new LineSeries { Color = colour, StrokeThickness = 1 };
        var bounds = new LineSeries
        {
            MarkerType = MarkerType.Custom,
            MarkerOutline = Arrow,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerSize = 4,
        };
        line.LineStyle = series.Joined ? LineStyle.Solid : LineStyle.None;
        bounds.LineStyle = LineStyle.None;
        if (series.Dashed)
        {
            line.LineStyle = LineStyle.Dash;
            line.MarkerFill = OxyColors.White;
            line.MarkerStroke = colour;
            line.MarkerStrokeThickness = 1.5;
        }

        foreach (ChartPoint point in series.Points.OrderBy(point => point.X))
        {
            (point.IsUpperBound ? bounds : line).Points.Add(new DataPoint(point.X, point.Y));
            if (point.Interval is (double low, double high))
            {
                bars.Points.AddRange([new(point.X, low), new(point.X, high), DataPoint.Undefined]);
            }

            if (point.Label is null)
                continue;
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = Drawable(point.Label),
                    TextPosition = new DataPoint(point.X, point.Y),
                    Offset = new ScreenVector(0, -6),
                    FontSize = 11,
                    StrokeThickness = 0,
                    ClipByXAxis = false,
                    ClipByYAxis = false,
                }
            );
        }

        model.Series.Add(bars);
        model.Series.Add(line);
        model.Series.Add(bounds);
    }

    /// <summary>
    /// The viewer picks the font, and text is clipped to the size measured here, so this errs on the wide side.
    /// </summary>
    private sealed class RoomyText() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            string.IsNullOrEmpty(text)
                ? OxySize.Empty
                : new(0.64 * fontSize * text.Length, 0.8 * fontSize * text.Split('\n').Length);
    }
}
