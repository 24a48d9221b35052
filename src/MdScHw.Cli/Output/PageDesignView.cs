using MdScHw.CodeSearch;

namespace MdScHw.Cli.Output;

/// <summary>Shows the shapes that were tried for a page, and why one was taken.</summary>
internal static class PageDesignView
{
    public static void Print(Terminal terminal, Report report, PageDesign design)
    {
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
        report.Print(terminal);
        if (terminal.WantsJson)
            return;
        terminal.Output.WriteLine();
        terminal.Table(
            [
                "",
                "gamma",
                "kappa",
                "z",
                "m",
                "L",
                "L2",
                "window",
                "posteriors",
                $"failed, hard reads at {design.Level}",
            ],
            from trial in design.Trials
            let shape = trial.Shape
            select (string[])
                [
                    shape == design.Shape ? "taken" : "",
                    $"{shape.RowGroups}",
                    $"{shape.ColumnGroups}",
                    $"{shape.CirculantSize}",
                    $"{shape.Memory}",
                    $"{shape.CouplingLength}",
                    $"{shape.Chains}",
                    $"{Window(shape)}",
                    $"{shape.WindowBits}",
                    $"{trial.Count.FrameErrorRate:0.0e0} ({trial.Count.Errors} of {trial.Count.Frames})",
                ]
        );
        terminal.Output.WriteLine();
        foreach (string reason in design.Reasons())
            terminal.Output.WriteLine(reason);
    }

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
