using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Rtl.Designs;

namespace MdScHw.Cli.Commands;

internal static class TimingCommand
{
    public static Command Create()
    {
        var command = new Command(
            "timing",
            "Predict a core's throughput and latency with the cycle model; needs no Verilator."
        );
        var traffic = new TrafficOptions(command, defaultFrames: 100);
        var coreOptions = new CoreOptions(command);
        command.SetAction(parsed =>
        {
            RtlDesign design = coreOptions.Read(parsed).Design;
            var terminal = new Terminal(parsed);
            TimingReport timing = design.PredictTiming(
                traffic.ReadWithStep(parsed, design, coreOptions.Format(parsed)),
                terminal.Progress.WriteLine
            );

            var report = new Report();
            report.AddLine("predicted for", timing.Conditions);
            foreach (TimingFigure figure in timing.Figures)
                report.Add(figure.Key, figure.Value, figure.Label, figure.Text);
            report.AddLatencies(timing.LatencyPercentiles);
            report.Print(terminal);
            return ExitCode.Done;
        });
        return command;
    }
}
