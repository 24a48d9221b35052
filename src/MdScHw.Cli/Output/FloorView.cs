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

        string level = results.Header.LevelKey == "ebn0" ? "Eb/N0" : "RBER";
        terminal.Table(
            [level, "estimated FER (95%)", "UBER", "rounds (effective)", "causes"],
            results.Points.Select(point =>
                new[]
                {
                    $"{point.Level:G6}",
                    point.FerText,
                    $"{point.Uber?.Rate:0.0e+0}",
                    $"{point.Rounds} ({point.Total.Effective:F0})",
                    string.Join(
                        "; ",
                        from part in point.Causes.Take(MostCauses)
                        where part.Share >= LeastShare
                        select $"{100 * part.Share:F0}% {part.Cause}"
                    ),
                }
            )
        );
        terminal.Output.WriteLine();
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
}
