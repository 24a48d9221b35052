using System.Diagnostics;
using MdScHw.Cycles;

namespace MdScHw.Design;

/// <summary>How a design is searched for. The seed and the effort decide the result.</summary>
internal sealed record Search
{
    private const double MostEffort = 1e4;
    private static readonly TimeSpan ProgressPeriod = TimeSpan.FromSeconds(3);

    /// <summary>k, the longest cycles to remove.</summary>
    public int CycleLength { get; init; } = 6;

    /// <summary>The result's name. If it is empty, the code takes the name of the file that it is written to.</summary>
    public string Name { get; init; } = "";

    public int Seed { get; init; } = 1;

    /// <summary>Multiplies the work that annealing does.</summary>
    public double Effort { get; init; } = 1;

    /// <summary>Receives a line now and then.</summary>
    public Action<string> Progress { get; init; } = _ => { };

    /// <summary>Ends the search early with the best code so far.</summary>
    public CancellationToken Stop { get; init; }

    public void Validate()
    {
        CycleCounter.RequireLength(CycleLength);
        if (Effort is not (> 0 and <= MostEffort))
        {
            throw new BadInputException($"`effort` is {Effort}; use a number above 0, up to {MostEffort}.");
        }
    }

    /// <summary>
    /// Spends the work in rounds of at most <paramref name="work"/>, so that a long search reports as it goes.
    /// </summary>
    /// <param name="work">The work at effort 1.</param>
    /// <param name="length">The cycles that this stage removes; it ends early when none is left.</param>
    /// <param name="best">Holds the result.</param>
    /// <param name="round">Does a given amount of work, and tells of each part that it has spent.</param>
    public void InRounds(double work, int length, BestCode best, Action<double, Action<double>> round)
    {
        // What a shorter cycle survived cannot be traded away, so little is left to gain on longer ones.
        if (best.HasCyclesUpTo(length - 2))
            work /= 8;
        int rounds = (int)Math.Ceiling(Effort);
        for (int done = 1; done <= rounds && best.HasCyclesUpTo(length) && !Stop.IsCancellationRequested; done++)
        {
            string stage = $"cycles-{length}, round {done} of {rounds}";
            double share = work * Effort / rounds,
                spent = 0;
            var sinceLine = Stopwatch.StartNew();
            round(share, part =>
            {
                spent += part;
                if (sinceLine.Elapsed < ProgressPeriod)
                    return;
                Progress($"{stage}: {Math.Min(100, 100 * spent / share):F0}%");
                sinceLine.Restart();
            });
            Progress($"{stage}: the best code has {best}");
        }
    }
}
