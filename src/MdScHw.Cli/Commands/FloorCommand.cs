using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Floors;
using MdScHw.Simulation;

namespace MdScHw.Cli.Commands;

internal static class FloorCommand
{
    /// <summary>Fewer than a simulation's, since these frames are kept in memory.</summary>
    private const int MostFailures = 10_000;

    public static Command Create()
    {
        var command = new Command("floor", "Estimate error rates too low to count, by importance sampling.");
        var sweep = new SweepOptions(
            command,
            "round",
            [
                ("time", "T", "The most time for a level, planning aside: 90, 90s, 15m, 2h or 1d. With no limit: 60s."),
                ("rounds", "N", "The most rounds for a level. Each is an independent estimate."),
                (
                    "effort",
                    "X",
                    "Multiplies the work of planning and of a round. Default 1, or less in under a minute."
                ),
                ("max_failures", "N", "How many failed frames of a level are saved, one a round. Default 100."),
            ]
        );
        command.SetAction(parsed =>
        {
            (Simulator simulator, double[] levels) = sweep.Read(parsed, MostFailures);
            var estimator = new FloorEstimator(simulator)
            {
                Rounds = sweep.Find(parsed, "rounds")?.Count(FloorEstimator.MostRounds),
                Time = sweep.Find(parsed, "time")?.Duration(),
                Effort = sweep.Find(parsed, "effort")?.Number(),
                FailuresKept = sweep.SavesFailures(parsed) ? simulator.FailuresKept : 0,
            };

            // A level that cannot be estimated is refused before anything is saved or submitted.
            Array.ForEach(levels, level => estimator.Target.ChannelAt(level));
            return sweep.Run(parsed, new FloorMeasurement(estimator), levels, FloorView.Print);
        });
        return command;
    }
}
