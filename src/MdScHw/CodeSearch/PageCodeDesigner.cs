using MdScHw.Design;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Simulation;

namespace MdScHw.CodeSearch;

/// <summary>
/// Makes a code for a page size, as the construct command does. The same settings always give the same code, unless
/// <see cref="Time"/> cuts the search short.
/// </summary>
/// <param name="name">The name of the codes that it makes.</param>
public sealed class PageCodeDesigner(string name)
{
    // The shares of the time after which the trials and the annealing end. The rest is for the safe RBER.
    private const double EndOfTrials = 0.4,
        EndOfAnnealing = 0.75;

    private static readonly Search Defaults = new();

    /// <summary>The most posteriors that the core may hold. The default, null, is the whole page.</summary>
    public int? WindowBits { get; init; }

    /// <summary>How many block columns get weight gamma - 1, which helps soft reads; default 0.</summary>
    public int LightColumns { get; init; }

    /// <summary>Fixes gamma, the weight of a column: 2..16.</summary>
    public int? RowGroups { get; init; }

    /// <summary>Fixes m: 0..8, where 0 is a block code.</summary>
    public int? Memory { get; init; }

    /// <summary>Fixes z: 1..4096.</summary>
    public int? CirculantSize { get; init; }

    /// <summary>Fixes L2, the number of coupled chains: 1..1024.</summary>
    public int? Chains { get; init; }

    /// <inheritdoc cref="CodeDesigner.Depth"/>
    public int? Depth { get; init; }

    /// <inheritdoc cref="CodeDesigner.Density"/>
    public int? Density { get; init; }

    /// <inheritdoc cref="CodeDesigner.CycleLength"/>
    public int CycleLength { get; init; } = Defaults.CycleLength;

    /// <inheritdoc cref="CodeDesigner.Seed"/>
    public int Seed { get; init; } = Defaults.Seed;

    /// <inheritdoc cref="CodeDesigner.Effort"/>
    public double Effort { get; init; } = Defaults.Effort;

    /// <summary>About the most wall-clock time, above 0. The default, null, is no limit.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>For the simulations, 1..1024; by default one for each core. The code does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Receives a line now and then.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>Chooses the dimensions, removes short cycles, and measures up to which RBER the code is safe.</summary>
    /// <param name="formats">1 to 16 pages. The first picks the dimensions, and the others must fit them.</param>
    /// <param name="cancellation">Throws while the dimensions are chosen; later it gives the best code so far.</param>
    /// <exception cref="BadInputException">
    /// A value is out of range, or no code fits. The message names the nearest sizes that do.
    /// </exception>
    public PageCode Construct(IReadOnlyList<PageFormat> formats, CancellationToken cancellation = default)
    {
        if (formats.Count is < 1 or > CodecSpec.MostFormats)
            throw new BadInputException($"{formats.Count} formats cannot be used; give 1..{CodecSpec.MostFormats}.");
        int threads = Threads ?? Math.Min(Environment.ProcessorCount, Simulator.MostThreads);
        if (threads is < 1 or > Simulator.MostThreads)
            throw new BadInputException($"`threads` is {threads}; use 1..{Simulator.MostThreads}.");
        var goal = new PageGoal(formats[0])
        {
            WindowBits = WindowBits,
            LightColumns = LightColumns,
            RowGroups = RowGroups,
            Memory = Memory,
            CirculantSize = CirculantSize,
            Chains = Chains,
        };
        var search = new Search
        {
            Name = name,
            CycleLength = CycleLength,
            Seed = Seed,
            Effort = Effort,
            Progress = Progress ?? Defaults.Progress,
            Stop = cancellation,
        };

        using var limit = new TimeLimit(Time, cancellation);
        var coupling = new ChainCoupling(Chains ?? 1, Depth, Density);
        var design = new PageDesign(goal, formats.Skip(1), coupling, search, threads, limit.After(EndOfTrials));
        CancellationToken endOfAnnealing = limit.After(EndOfAnnealing),
            end = limit.After(1);
        CodeFile file = design.Run(endOfAnnealing);
        return new PageCode(
            design,
            file,
            isCutShort: design.TrialsCutShort || endOfAnnealing.IsCancellationRequested,
            [.. formats.Select((_, format) => SafeRber.Measure(file, format, Seed, threads, search.Progress, end))]
        )
        {
            SafeSectorPoints =
            [
                .. formats.Select(
                    (page, format) =>
                        page.Sectors > 1
                            ? SafeRber.Measure(file, format, Seed, threads, search.Progress, end, sector: 0)
                            : null
                ),
            ],
        };
    }
}
