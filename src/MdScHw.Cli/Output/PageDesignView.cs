using MdScHw.CodeSearch;
using MdScHw.Pages;
using MdScHw.Simulation;
using MdScHw.Tuning;

namespace MdScHw.Cli.Output;

/// <summary>Shows the shapes that were tried for a page, why one was taken, and how far the code is safe.</summary>
internal static class PageDesignView
{
    private const string SafeConditions =
        "Measured with one hard read, independent errors and the whole codec, before tuning. "
        + "'floor' estimates rarer failures.";

    public static void Print(Terminal terminal, Report report, PageCode made)
    {
        PageDesign design = made.Design;
        report.Add("shape", Json(design.Shape), shown: design.Shape.ToString());
        report.AddJson("rber", design.Level);
        report.AddJson(
            "tried",
            design
                .Trials.Select(trial => new
                {
                    Shape = Json(trial.Shape),
                    trial.Count.Frames,
                    FrameErrors = trial.Count.Errors,
                })
                .ToArray()
        );
        report.AddJson("reasons", design.Reasons().ToArray());
        report.AddJson("safe", made.SafePoints.Select(Json).ToArray());
        if (made.File.Formats[0].Sectors > 1)
            report.AddJson("safe_sector", made.SafeSectorPoints.Select(Json).ToArray());
        report.Print(terminal);
        if (terminal.WantsJson)
            return;
        if (design.Trials.Count > 0)
            PrintTrials(terminal, design);
        terminal.Output.WriteLine();
        foreach (string reason in design.Reasons())
            terminal.Output.WriteLine(reason);
        terminal.Output.WriteLine();
        if (made.SafePoints.Any(point => point is not null))
            terminal.Output.WriteLine(SafeConditions);
        foreach ((int format, SimulationPoint? point) in made.SafePoints.Index())
        {
            PageLayout page = made.File.RequireCodec().Layout(format);
            terminal.Output.WriteLine(
                $"Format {format}, {page.PayloadBytes} bytes in {page.StoredBytes}, {Safety(point)}."
            );
            if (page.Sectors > 1)
                terminal.Output.WriteLine($"A sector of it, read alone, {Safety(made.SafeSectorPoints[format])}.");
        }
    }

    private static string Safety(SimulationPoint? point) =>
        point is null
            ? "has no measured safe RBER: the search ended before it found one. Use 'simulate'"
            : $"is safe up to RBER {point.Level}: none of {point.Frames} pages failed, "
                + $"so fewer than 1 in {Math.Floor(1 / point.FerInterval.High)} do, with 95% confidence";

    private static void PrintTrials(Terminal terminal, PageDesign design)
    {
        string heading =
            $"failed, hard reads at {design.Level}"
            + (design.SectorLevel is double level ? $"; sectors alone at {level}" : "");
        terminal.Output.WriteLine();
        terminal.Table(
            design.Trials,
            ("", trial => trial.Shape == design.Shape ? "taken" : ""),
            ("gamma", trial => trial.Shape.RowGroups),
            ("kappa", trial => trial.Shape.ColumnGroups),
            ("z", trial => trial.Shape.CirculantSize),
            ("m", trial => trial.Shape.Memory),
            ("L", trial => trial.Shape.CouplingLength),
            ("L2", trial => trial.Shape.Chains),
            ("window", trial => Window(trial.Shape)),
            ("posteriors", trial => trial.Shape.WindowBits),
            (heading, trial => Failed(trial.Count) + (trial.SectorCount is { } alone ? $"; {Failed(alone)}" : ""))
        );

        static string Failed(ErrorCount count) => $"{count.FrameErrorRate:0.0e0} ({count.Errors} of {count.Frames})";
    }

    private static object? Json(SimulationPoint? point) =>
        point is null
            ? null
            : new
            {
                Rber = point.Level,
                point.Frames,
                point.FrameErrors,
                FerHigh = point.FerInterval.High,
            };

    private static object Window(PageShape shape) => (object?)shape.Window ?? "block";

    private static object Json(PageShape shape) =>
        new
        {
            Gamma = shape.RowGroups,
            Kappa = shape.ColumnGroups,
            shape.CirculantSize,
            shape.Memory,
            shape.CouplingLength,
            shape.Chains,
            Window = Window(shape),
            shape.WindowBits,
        };
}
