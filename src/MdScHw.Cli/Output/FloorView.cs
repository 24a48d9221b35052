using MdScHw.Floors;
using MdScHw.Simulation;

namespace MdScHw.Cli.Output;

/// <summary>Prints the estimates of floor and merge.</summary>
internal static class FloorView
{
    private const int MostCauses = 4;
    private const double LeastShare = 0.005;

    public static void Print(Terminal terminal, Results<FloorPoint> results)
    {
        if (terminal.WantsJson)
        {
            terminal.Json(FloorFormat.Instance.ToJson(results));
            return;
        }

        terminal.Table(
            results.Points,
            (results.Header.LevelKey == "ebn0" ? "Eb/N0" : "RBER", point => $"{point.Level:G6}"),
            ("estimated FER (95%)", point => point.FerText),
            ("UBER", point => $"{point.Uber?.Rate:0.0e+0}"),
            ("rounds (effective)", point => $"{point.Rounds} ({point.Total.Effective:F0})"),
            ("causes", point => string.Join("; ", MainCauses(point)))
        );
        terminal.Output.WriteLine();
        foreach (
            string method in results.Points.SelectMany(point => point.Searches).Select(one => one.Method).Distinct()
        )
        {
            Explain(point =>
                point.Searches.FirstOrDefault(search => search.Method == method) is { } search
                    ? $"{method} for {search.Scope}: found {search.Found}"
                    : ""
            );
        }

        Explain(point => point.PlantedSets.Length > 0 ? $"planted {point.PlantedSets}" : "");
        Explain(point => point.Caveat);

        void Explain(Func<FloorPoint, string> remark)
        {
            foreach (var alike in results.Points.GroupBy(remark).Where(alike => alike.Key.Length > 0))
            {
                terminal.Output.WriteLine(
                    $"{string.Join(", ", alike.Select(point => $"{point.Level:G6}"))}: {alike.Key}."
                );
            }
        }
    }

    private static IEnumerable<string> MainCauses(FloorPoint point) =>
        from part in point.Causes.Take(MostCauses)
        where part.Share >= LeastShare
        select $"{100 * part.Share:F0}% {part.Cause}";
}
