using System.Diagnostics;
using MdScHw.Codes;
using MdScHw.Cycles;

namespace MdScHw.Design;

/// <summary>Joins L2 copies of a constituent SC code by choosing which circulants to relocate, and where to.</summary>
internal sealed class RelocationDesign
{
    public const int DefaultMaxLeaves = 256;

    private const double AnnealingWork = 9e8;

    private readonly MdScCode _constituent;
    private readonly CodeMatrices _chained;
    private readonly LabelSpace _space;
    private readonly int? _density;
    private readonly Search _search;
    private readonly Dictionary<int, WalkSet> _cycles = [];
    private readonly List<VoteLevel> _levels = [];

    /// <summary>Prepares a design.</summary>
    /// <param name="constituent">The code of one chain. Any chains and relocations that it has are replaced.</param>
    /// <param name="coupling">L2, d and T.</param>
    /// <param name="search">The cycles to remove, and how hard to try.</param>
    public RelocationDesign(MdScCode constituent, ChainCoupling coupling, Search search)
    {
        search.Validate();
        _constituent = constituent;
        _density = coupling.Density;
        _search = search;
        _space = coupling.Space(constituent.Circulants().Count());
        _chained = CodeMatrices.Of(constituent).Constituent() with { Name = search.Name, Chains = coupling.Chains };

        // Refuses a code that is too large before any time is spent on it.
        _chained.ToCode();
    }

    /// <summary>The most solutions that voting keeps at a level of its tree.</summary>
    public int MaxLeaves { get; init; } = DefaultMaxLeaves;

    /// <summary>The levels of the last vote's tree.</summary>
    public IReadOnlyList<VoteLevel> Levels => _levels;

    /// <summary>The paper's construction. Of the final leaves, it takes the one with the fewest cycles-k.</summary>
    public MdScCode Vote() => Build(VoteLabels());

    /// <summary>
    /// Starts from the vote's result and keeps it unless annealing finds better, shortest cycles first.
    /// </summary>
    public MdScCode Anneal()
    {
        var random = new Random(_search.Seed);
        var best = new BestCode(_search.CycleLength, Build);
        best.Offer(VoteLabels());
        foreach (int length in CycleCounter.LengthsUpTo(_search.CycleLength).Where(length => Cycles(length).Count > 0))
        {
            WalkSet[] cycles = [.. CycleCounter.LengthsUpTo(length).Select(Cycles).Where(set => set.Count > 0)];
            _search.InRounds(AnnealingWork, length, best, (work, spent) =>
                best.Offer(new Annealer(cycles, _space, best.Labels, random).Run(work, spent, _search.Stop))
            );
        }

        return best.Code;
    }

    /// <summary>The paper's baseline, MD-SC-Code 10: T circulants drawn uniformly, the same in every chain.</summary>
    public MdScCode Random() => (_chained with { Relocation = DrawRelocation(new Random(_search.Seed)) }).ToCode();

    /// <summary>
    /// The paper's other baseline, MD-SC-Code 9: each chain draws its own relocations. The chains then differ, so the
    /// result is a plain matrix, in stream order.
    /// </summary>
    public MatrixCode RandomPerChain()
    {
        var random = new Random(_search.Seed);
        ParityCheckMatrix[] drawn =
        [
            .. Enumerable
                .Range(0, _space.Chains)
                .Select(_ => (_chained with { Relocation = DrawRelocation(random) }).ToCode().Matrix),
        ];

        // The columns of chain a come from the a-th matrix.
        int[][] checks =
        [
            .. Enumerable
                .Range(0, drawn[0].Checks)
                .Select(check =>
                    drawn
                        .SelectMany(
                            (matrix, chain) => matrix.BitsOf(check).ToArray().Where(bit => ChainOf(bit) == chain)
                        )
                        .ToArray()
                ),
        ];
        var joined = ParityCheckMatrix.FromChecks(drawn[0].Length, checks);
        return new MatrixCode(_chained.Name, joined, "its chains have different relocations");

        int ChainOf(int bit) => bit / _chained.CirculantSize % _space.Chains;
    }

    private Label[] VoteLabels()
    {
        if (MaxLeaves < 1)
            throw new BadInputException($"`max_leaves` is {MaxLeaves}; use 1 or more.");
        int length = _search.CycleLength;
        WalkSet cycles = Cycles(length);
        _levels.Clear();
        var clock = Stopwatch.StartNew();
        List<int[]> leaves = new ScoreVoting(cycles, _space.Chains, _space.Depth).Run(
            _space.Density,
            MaxLeaves,
            LevelDone,
            _search.Stop
        );

        // Two turns round cycles of half the length or less can also make a cycle-k, which only a full count sees.
        bool onlyActiveCyclesRemain = !(CycleCounter.Girth(_constituent) <= length / 2);
        int[] winner = leaves
            .TakeWhile((_, index) => index == 0 || !_search.Stop.IsCancellationRequested)
            .MinBy(Total)!;
        return [.. winner.Select(relocation => new Label(0, 0, relocation))];

        long Total(int[] leaf) =>
            onlyActiveCyclesRemain
                ? Enumerable
                    .Range(0, cycles.Count)
                    .Where(cycle => RelocatedCycle.ChainShift(cycles[cycle], leaf, _space.Chains) == 0)
                    .Sum(cycle => cycles.Weights[cycle])
                : CycleCounter.Count((_chained with { Relocation = leaf }).ToCode(), length);

        void LevelDone(VoteLevel level)
        {
            _levels.Add(level);
            if (clock.Elapsed.TotalSeconds > 2)
            {
                _search.Progress($"vote, relocation {level.Relocations}: {level.ActiveCycles} active cycles-{length}");
            }
        }
    }

    private int[] DrawRelocation(Random random)
    {
        int[] relocation = new int[_chained.Powers.Length];
        (int Row, int Column)[] circulants = [.. _constituent.Circulants()];
        random.Shuffle(circulants);

        // With no density given, each of the d options gets a like share. Moving all alike would change nothing.
        int count = _density ?? (int)((long)circulants.Length * (_space.Depth - 1) / _space.Depth);
        foreach ((int row, int column) in circulants.Take(_space.Depth > 1 ? count : 0))
        {
            relocation[(row * _chained.ColumnGroups) + column] = random.Next(1, _space.Depth);
        }

        return relocation;
    }

    private WalkSet Cycles(int length) =>
        _cycles.TryGetValue(length, out WalkSet? known)
            ? known
            : _cycles[length] = WalkSet.CyclesOf(_constituent, length);

    private MdScCode Build(Label[] labels) =>
        (_chained with { Relocation = [.. labels.Select(label => label.Relocation)] }).ToCode();
}
