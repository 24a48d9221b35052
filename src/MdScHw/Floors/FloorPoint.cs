using MdScHw.Floors.Planting;
using MdScHw.Simulation;

namespace MdScHw.Floors;

/// <summary>The estimate at one noise level, from the sums over its rounds.</summary>
public sealed record FloorPoint : IResultPoint
{
    /// <summary>The values of <see cref="PlanVersion"/>: without any set from a tabu search, and with some.</summary>
    internal const int FirstPlan = 1,
        TabuPlan = 2;

    private readonly int _frameLength,
        _payloadBits;

    internal FloorPoint(double level, int frameLength, int payloadBits) =>
        (Level, _frameLength, _payloadBits) = (level, frameLength, payloadBits);

    /// <summary>Eb/N0 in dB, or the raw bit error rate.</summary>
    public double Level { get; }

    /// <summary>The independent estimates that were averaged.</summary>
    public long Rounds { get; internal init; }

    /// <summary>How far the figures can be trusted.</summary>
    public FloorStatus Status =>
        Rounds == 0 ? FloorStatus.NoRounds
        : !Total.IsSound ? FloorStatus.Degenerate
        : Descents.IsSound ? FloorStatus.Estimated
        : Sets.Sum > Total.Sum / 2 ? FloorStatus.SetsOnly
        : FloorStatus.Degenerate;

    /// <summary>The frame error rate; null if the status allows no figure.</summary>
    public RateEstimate? Fer =>
        Status != FloorStatus.Degenerate && Total.Estimate(Rounds) is { } fer
            ? new(Math.Min(1, fer.Rate), Math.Min(1, fer.Low), Math.Min(1, fer.High))
            : null;

    /// <summary>The bit error rate, likewise.</summary>
    public RateEstimate? Ber => Fer is null ? null : BitErrors.Estimate(Rounds)?.Over(_frameLength);

    /// <summary>The uncorrectable bit error rate, likewise: failed frames over payload bits.</summary>
    public RateEstimate? Uber => Fer?.Over(_payloadBits);

    /// <summary>The part of the rate that the planted frames count, if it is sound. The whole is no less.</summary>
    public RateEstimate? PlantedFer => Sets.Estimate(Rounds);

    /// <summary>The causes of <see cref="Fer"/> with their shares, 0..1, largest first.</summary>
    public IReadOnlyList<(string Cause, double Share)> Causes =>
        Fer is null
            ? []
            : [.. from cause in CauseSums orderby cause.Value descending select (cause.Key, cause.Value / Total.Sum)];

    /// <summary>What the figure leaves out, or why there is none, in words fit to show to a user.</summary>
    public string Caveat =>
        Status switch
        {
            FloorStatus.NoRounds => "no figure: no round has ended, so no failure was observed",
            FloorStatus.Degenerate => "no figure: the weights are degenerate, "
                + $"with {Math.Min(Total.Effective, Descents.Effective):F1} "
                + $"effective rounds in {Rounds}; allow more time, or more effort if the rounds are many",
            FloorStatus.SetsOnly =>
                "the figure covers the planted sets only: the descents, which look for other causes, are degenerate",
            _ when PlantedFailures == 0 =>
                "no planted frame failed, so this is the descents' figure alone: a floor may lie above it",
            _ => "a floor from sets that were not planted shows only if a descent runs into one, which is rare",
        };

    internal string FerText =>
        Fer is { } fer
            ? $"{fer.Rate:0.0e+0} ({fer.Low:0.0e+0}..{fer.High:0.0e+0})"
                + (Status == FloorStatus.SetsOnly ? ", sets only" : "")
            : "no figure" + (PlantedFer is { } part ? $"; sets alone give {part.Rate:0.0e+0}" : "");

    /// <summary>The frames that were tried, those of planning aside.</summary>
    internal long Frames { get; init; }

    internal long PlantedFrames { get; init; }

    internal long PlantedFailures { get; init; }

    internal double Seconds { get; init; }

    /// <summary>Of the frame error rate.</summary>
    internal Moments Total { get; init; }

    /// <summary>Of the part of it that the planted frames count.</summary>
    internal Moments Sets { get; init; }

    /// <summary>Of the whole rate as the descents alone have it.</summary>
    internal Moments Descents { get; init; }

    /// <summary>Of the wrong bits in a frame.</summary>
    internal Moments BitErrors { get; init; }

    /// <summary>The parts of the sum in <see cref="Total"/>.</summary>
    internal IReadOnlyDictionary<string, double> CauseSums { get; init; } = new Dictionary<string, double>();

    /// <summary>Which sets were planted, in words.</summary>
    internal string PlantedSets { get; init; } = "";

    /// <summary>How they were looked for; none in a file of an earlier release.</summary>
    internal IReadOnlyList<SearchReport> Searches { get; init; } = [];

    /// <summary>
    /// Rounds of different versions are never added up: those that lack a set seldom see its failures, and would thin
    /// out those of the others.
    /// </summary>
    internal int PlanVersion { get; init; } = FirstPlan;

    internal bool KeepsFirstPlan => Rounds > 0 && PlanVersion == FirstPlan;

    internal FloorPoint Plus(FloorPoint other) =>
        this with
        {
            Rounds = Rounds + other.Rounds,
            Frames = Frames + other.Frames,
            PlantedFrames = PlantedFrames + other.PlantedFrames,
            PlantedFailures = PlantedFailures + other.PlantedFailures,
            Seconds = Seconds + other.Seconds,
            Total = Total.Plus(other.Total),
            Sets = Sets.Plus(other.Sets),
            Descents = Descents.Plus(other.Descents),
            BitErrors = BitErrors.Plus(other.BitErrors),
            CauseSums = CauseSums
                .Concat(other.CauseSums)
                .AggregateBy(cause => cause.Key, 0.0, (sum, cause) => sum + cause.Value)
                .ToDictionary(),
            PlantedSets = other.PlantedSets.Length > 0 ? other.PlantedSets : PlantedSets,
            Searches = other.Searches.Count > 0 ? other.Searches : Searches,
            PlanVersion = Math.Max(PlanVersion, other.PlanVersion),
        };
}
