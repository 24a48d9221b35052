using MdScHw.Codes;
using MdScHw.Cycles;

namespace MdScHw.Design;

/// <summary>
/// Makes a regular code from its dimensions, choosing partition, powers and relocation for few short cycles.
/// </summary>
/// <param name="RowGroups">Gamma.</param>
/// <param name="ColumnGroups">Kappa.</param>
/// <param name="CirculantSize">z.</param>
/// <param name="Memory">m.</param>
/// <param name="CouplingLength">L.</param>
/// <param name="Coupling">L2, d and T.</param>
internal sealed record Construction(
    int RowGroups,
    int ColumnGroups,
    int CirculantSize,
    int Memory,
    int CouplingLength,
    ChainCoupling Coupling
)
{
    private const double AnnealingWork = 1.2e9;
    private const double PartitionShare = 0.05;
    private const double JointShare = 0.65;

    /// <summary>A partition to keep, row by row; by default the search chooses one.</summary>
    public int[]? Partition { get; init; }

    /// <summary>
    /// Whether the chains are to be sectors. The row groups before the last are then designed first, as a code of one
    /// chain, and only the last is relocated. This needs a <see cref="Partition"/>.
    /// </summary>
    public bool MakesSectors { get; init; }

    /// <summary>
    /// Whether every code of these dimensions has cycles-4. Two rows must tell all the columns apart by the differences
    /// of their labels, and so must two columns all the rows; the differences have only so many values.
    /// </summary>
    public bool MustHaveCycles4 =>
        Math.Min(RowGroups, ColumnGroups) >= 2
        && CouplingLength > Memory
        && Math.Max(RowGroups, ColumnGroups) > LabelDifferences;

    private long LabelDifferences =>
        ((2L * Memory) + 1) * CirculantSize * Math.Min(Coupling.Chains, (2L * (Coupling.Depth ?? Coupling.Chains)) - 1);

    /// <exception cref="BadInputException">A dimension is out of range, or the search would be too large.</exception>
    public MdScCode Run(Search search)
    {
        search.Validate();
        Validate();
        LabelSpace space = Coupling.Space(RowGroups * ColumnGroups) with
        {
            Components = Memory + 1,
            CirculantSize = CirculantSize,
        };
        WalkSet.RequireRoomForAll(RowGroups, ColumnGroups, search.CycleLength);

        var random = new Random(search.Seed);
        var best = new BestCode(search.CycleLength, labels => Build(labels, search.Name));
        Label[] kept = MakesSectors ? SectorLabels(search) : [];
        Label[] drawn = [.. kept, .. space.Draw((RowGroups * ColumnGroups) - kept.Length, random)];
        best.Offer(
            Partition is null ? drawn : [.. drawn.Zip(Partition, (label, given) => label with { Partition = given })]
        );
        List<WalkSet> walks = [];
        foreach (int length in CycleCounter.LengthsUpTo(search.CycleLength))
        {
            walks.Add(WalkSet.AllOf(RowGroups, ColumnGroups, length));
            search.InRounds(AnnealingWork, length, best, (work, spent) =>
            {
                if (Memory > 0 && Partition is null && !best.HasCyclesUpTo(length - 2))
                {
                    // The least overlap is only a start: the best powers often need a partition with more.
                    Label[] start = AnnealPartition(best.Labels, work * PartitionShare, spent);
                    best.Offer(new Annealer(walks, space, start, random).Run(work * JointShare, spent, search.Stop));
                    work *= 1 - PartitionShare - JointShare;
                }

                best.Offer(AnnealWithinPartition(best.Labels, work, spent));
            });
        }

        return best.Code;

        // The partition alone, for the fewest walks that it leaves to the powers: the paper's optimal overlap.
        Label[] AnnealPartition(Label[] labels, double work, Action<double> spent)
        {
            var components = new LabelSpace(Memory + 1, 1, 1, 1, labels.Length);
            Label[] chosen = new Annealer([walks[^1]], components, components.Draw(labels.Length, random), random).Run(
                work,
                spent,
                search.Stop
            );
            return WithPartition(labels, chosen);
        }

        // With the partition fixed, most walks drop out, and each of the rest has its exact number of copies.
        Label[] AnnealWithinPartition(Label[] labels, double work, Action<double> spent)
        {
            int[] partition = [.. labels.Select(label => label.Partition)];
            WalkSet[] closed = [.. walks.Select(set => set.ClosedBy(partition, CouplingLength))];
            Label[] start = WithPartition(labels, new Label[labels.Length]);
            var annealer = new Annealer(closed, space with { Components = 1 }, start, random, kept.Length);
            return WithPartition(annealer.Run(work, spent, search.Stop), labels);
        }
    }

    private static Label[] WithPartition(Label[] labels, Label[] source) =>
        [.. labels.Zip(source, (label, other) => label with { Partition = other.Partition })];

    private Label[] SectorLabels(Search search)
    {
        Construction sector = this with
        {
            RowGroups = RowGroups - 1,
            Coupling = new(Chains: 1),
            Partition = Partition![..^ColumnGroups],
            MakesSectors = false,
        };
        search.Progress("first a sector alone");
        Label[] labels = [.. CodeMatrices.Of(sector.Run(search)).Powers.Select(power => new Label(0, power, 0))];
        search.Progress("then the row group that ties the sectors");
        return labels;
    }

    private void Validate()
    {
        BadInputException.RequireRange("gamma", RowGroups, 1, Limits.Blocks);
        BadInputException.RequireRange("kappa", ColumnGroups, 1, Limits.Blocks / RowGroups);
        BadInputException.RequireRange("circulant_size", CirculantSize, 1, Limits.CirculantSize);
        BadInputException.RequireRange("memory", Memory, 0, Limits.Memory);
        BadInputException.RequireRange("coupling_length", CouplingLength, 1, Limits.Length);
        double lanes = (double)Coupling.Chains * CirculantSize,
            bits = lanes * CouplingLength * ColumnGroups;
        Limits.RequireSize(bits, lanes * (CouplingLength + Memory) * RowGroups, bits * RowGroups);
    }

    private MdScCode Build(Label[] labels, string name) =>
        new CodeMatrices(RowGroups, ColumnGroups, CirculantSize, [.. labels.Select(label => label.Power)])
        {
            Name = name,
            CouplingLength = CouplingLength,
            Chains = Coupling.Chains,
            Partition = [.. labels.Select(label => label.Partition)],
            Relocation = [.. labels.Select(label => label.Relocation)],
        }.ToCode();
}
