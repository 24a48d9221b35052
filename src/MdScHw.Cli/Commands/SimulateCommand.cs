using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Simulation;

namespace MdScHw.Cli.Commands;

internal static class SimulateCommand
{
    private const long MostFrames = 1_000_000_000_000_000;
    private const int MostFailures = 100_000;

    public static Command Create()
    {
        var command = new Command(
            "simulate",
            "Measure error rates with a fast decoder that equals the core bit for bit."
        );
        var sumProduct = new Option<bool>("--sum-product")
        {
            Description = "Decode in floating point, with true LLRs, as a yardstick.",
        };
        var sweep = new SweepOptions(
            command,
            "frame",
            [
                ("frames", "N", "The most frames for a point, such as 1e9. With no limit: 1e5 frames or 100 errors."),
                ("frame_errors", "N", "The most frame errors for a point."),
                ("time", "T", "The most time for a point: 90, 90s, 15m, 2h or 1d."),
                ("max_failures", "N", "How many failed frames of a point are noted and saved. Default 100."),
            ],
            sumProduct
        );
        command.SetAction(parsed =>
        {
            (Simulator simulator, double[] levels) = sweep.Read(parsed, MostFailures, parsed.GetValue(sumProduct));
            var limits = new SimulationLimits
            {
                Frames = sweep.Find(parsed, "frames")?.Count(MostFrames),
                FrameErrors = sweep.Find(parsed, "frame_errors")?.Count(MostFrames),
                Time = sweep.Find(parsed, "time")?.Duration(),
            };
            return sweep.Run(parsed, new CountingMeasurement(simulator, limits), levels, SimulationView.Print);
        });
        return command;
    }
}
