using MdScHw.Rtl.Exploration;

namespace MdScHw.Cli.Output;

/// <summary>
/// Prints what <c>explore</c> found. <paramref name="optionsOf"/> gives the options that generate a candidate.
/// </summary>
internal sealed class ExplorePrinter(Terminal terminal, Func<Candidate, string> optionsOf)
{
    public void Print(
        string title,
        IReadOnlyList<Candidate> all,
        IReadOnlyList<Candidate> front,
        bool hasTarget,
        Candidate? chosen
    )
    {
        if (terminal.WantsJson)
        {
            terminal.Json(
                new
                {
                    Configurations = all.Select(Describe),
                    Front = front.Select(Describe),
                    Smallest = chosen is null ? null : Describe(chosen),
                }
            );
            return;
        }

        terminal.Output.WriteLine($"{title}: {front.Count} of {all.Count} configurations are on the Pareto front.\n");
        terminal.Table(
            front,
            ("window", c => c.Window),
            ("bits", c => c.Plan.Decoder.MessageBits),
            ("columns", c => c.Plan.Geometry.Banks),
            ("chains", c => c.Plan.Geometry.Chains),
            ("FER", c => c.FerText),
            ($"{all[0].BitKind} bits a clock", c => $"{c.BitsPerClock:F2}"),
            ("LUTs", c => $"{Mark(c)}{c.Area.Luts}"),
            ("block RAMs", c => $"{Mark(c)}{c.Area.BlockRams}")
        );
        terminal.Output.WriteLine(
            "\nFER is simulated and throughput comes from the cycle model. ~ marks an estimate; --synth runs Yosys."
        );
        if (!hasTarget)
            return;
        terminal.Output.WriteLine(
            chosen is null
                ? "No configuration meets the target; widen the sweep, or give more --frames to show a low error rate."
                : $"The smallest that meets the target has {Mark(chosen)}{chosen.Area.Luts} LUTs, "
                    + $"{chosen.BitsPerClock:F2} bits a clock and FER {chosen.FerText}:\n"
                    + $"  {(optionsOf(chosen) is { Length: > 0 } options ? options : "the code's own settings")}"
        );
    }

    private static string Mark(Candidate candidate) => candidate.IsSynthesised ? "" : "~";

    private object Describe(Candidate candidate) =>
        new
        {
            candidate.Window,
            candidate.Plan.Decoder.LlrBits,
            candidate.Plan.Decoder.MessageBits,
            ParallelColumns = candidate.Plan.Geometry.Banks,
            ParallelChains = candidate.Plan.Geometry.Chains,
            candidate.Errors.Frames,
            candidate.Errors.FrameErrors,
            candidate.Errors.Fer,
            candidate.Timed.CodedBitsPerClock,
            candidate.Timed.UserBitsPerClock,
            candidate.Area.Luts,
            candidate.Area.BlockRams,
            AreaIsEstimate = !candidate.IsSynthesised,
            Options = optionsOf(candidate),
        };
}
