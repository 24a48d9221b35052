using MdScHw.Plotting;

namespace MdScHw.Rtl.Exploration;

/// <summary>
/// The front as throughput against area, with a series for each decoder and its error rate in the legend.
/// </summary>
internal static class ParetoChart
{
    public static string Svg(string title, IReadOnlyList<Candidate> front)
    {
        var series =
            from candidate in front
            group candidate by candidate.Plan.Decoder into decoder
            let first = decoder.First()
            orderby first.Errors.Fer descending
            select new ChartSeries(
                $"window {first.Window}, {decoder.Key.MessageBits}-bit messages, FER {first.FerText}",
                [.. decoder.Select(PointOf)],
                Joined: false
            );
        string area = front.All(candidate => candidate.IsSynthesised) ? "LUTs" : "LUTs (estimated)";
        var chart = new Chart(
            title,
            new(area, true),
            new($"{front[0].BitKind} bits a clock (cycle model)", true),
            [.. series]
        )
        {
            Note = "The Pareto front. Labels are parallel columns x parallel chains.",
        };
        return chart.ToSvg();

        // Cores that differ only in their window lie close together, so only the fastest is labelled.
        ChartPoint PointOf(Candidate candidate)
        {
            Candidate? fastest = front
                .Where(other => other.Plan.Hardware == candidate.Plan.Hardware)
                .Where(other => other.Plan.Widths.Magnitude == candidate.Plan.Widths.Magnitude)
                .MaxBy(other => other.BitsPerClock);
            string label = $"{candidate.Plan.Geometry.Banks}x{candidate.Plan.Geometry.Chains}";
            return new(candidate.Area.Luts, candidate.BitsPerClock) { Label = candidate == fastest ? label : null };
        }
    }
}
