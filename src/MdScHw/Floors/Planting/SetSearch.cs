using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>Fills a list with absorbing sets: exactly, then by greedy growth, and if need be by tabu search.</summary>
/// <param name="target">The code.</param>
/// <param name="list">Receives the sets.</param>
/// <param name="room">How many orbits the exact search may list.</param>
/// <param name="effort">Multiplies the work.</param>
/// <param name="progress">Told of it.</param>
internal sealed class SetSearch(FloorTarget target, SetList list, double room, double effort, PlanningProgress progress)
{
    private const int MostSearchedSize = 12,
        MostSampledOrbits = 60;

    /// <summary>In a heavier column a bit must close four checks, which greedy growth seldom brings about.</summary>
    private const int MostGrownWeight = 5;

    private const double WorkOfGrownEdge = 4e-9;

    private static readonly int[] WalkSizes = [12, 14, SetList.MostBits];

    /// <summary>Whether the exact search and the growth leave the list in need of a tabu search.</summary>
    public bool AreTooFew => list.Sets.Count == 0 || HasHeavyColumns;

    private bool HasHeavyColumns => target.Mother.Matrix.Edges > (long)MostGrownWeight * target.Mother.Length;

    private double TriedBits => 4e6 * Math.Sqrt(effort);

    private double WorkOfTriedBit =>
        1e-7 + (2e-9 * target.Code.Matrix.Edges / target.Code.Length * target.Code.Matrix.Edges / target.Code.Checks);

    /// <summary>A small code has few sets, and they are soon found again.</summary>
    private double GrownEdges => Math.Sqrt(effort) * Math.Min(4e8, 2e4 * target.Code.Matrix.Edges);

    private double FurtherWork => 6 * TabuWalks.UnitWork(target, effort);

    public void ExpectWork()
    {
        progress.Expect(PlanningStep.ExactSearch, TriedBits * WorkOfTriedBit);
        progress.Expect(PlanningStep.Growth, GrownEdges * WorkOfGrownEdge);
        progress.Expect(PlanningStep.FurtherSets, HasHeavyColumns ? FurtherWork : 0);
    }

    /// <summary>Adds whole shapes while they fit, the rarest first, since those have the fewest odd checks.</summary>
    public SearchReport SearchExactly(CancellationToken cancellation)
    {
        List<SetShape> reach = [];
        var shapes = Search(reach, cancellation).GroupBy(orbit => orbit.Shape).ToList();
        double left = room;
        foreach (var alike in shapes.OrderBy(alike => alike.Count()).TakeWhile(alike => (left -= alike.Count()) >= 0))
            list.AddWholeShape(alike);
        SetShape[] unlisted = [.. shapes.Select(alike => alike.Key).Except(list.WholeShapes)];
        return new(
            "exact search",
            Scope(reach),
            (shapes.Count == 0 ? SearchReport.None : $"{shapes.Sum(alike => alike.Count())} up to symmetry")
                + (unlisted.Length > 0 ? $"; the {Names(unlisted)} sets are too many to plant" : "")
        );
    }

    /// <summary>Adds the most harmful of the other absorbing sets that greedy growth finds.</summary>
    public SearchReport Grow(FrameRunner runner)
    {
        var growth = new GreedyGrowth(target.Code.Matrix, target.ChecksOfBit, runner.Random.Next);
        var found = new MostHarmful(list);
        progress.Begin(PlanningStep.Growth, () => growth.Work * WorkOfGrownEdge);
        long starts = 0;
        for (; growth.Work < GrownEdges; starts++)
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            growth.Grow(SetList.MostBits, found.Offer);
            progress.Tick();
        }

        list.AddGrown(found.Sets);
        return new("greedy growth", $"other sets of up to {SetList.MostBits} bits, from {starts} starts", $"{found}");
    }

    /// <summary>The same by tabu search.</summary>
    /// <param name="walks">Runs it.</param>
    /// <param name="plants">False if they are only reported.</param>
    public SearchReport SearchFurther(TabuWalks walks, bool plants)
    {
        var found = new MostHarmful(list);
        int count = walks.Run(PlanningStep.FurtherSets, FurtherWork, WalkSizes, found.Offer);
        bool isKeptOut = !plants && !found.Sets.All(list.Holds);
        if (plants)
            list.AddFromTabuSearch(found.Sets);
        return new(
            "tabu search",
            $"other sets of up to {SetList.MostBits} bits, in {count} walks",
            $"{found}" + (isKeptOut ? $"; {SearchReport.KeptOut}" : "")
        );
    }

    private static string Names(IEnumerable<SetShape> shapes) => string.Join(", ", shapes);

    private int MostOdd(int size) => size * ((target.Mother.MaxColumnDegree - 1) / 2);

    private string Scope(List<SetShape> reach)
    {
        int whole = reach.TakeWhile((shape, index) => shape == new SetShape(index + 1, MostOdd(index + 1))).Count();
        return $"absorbing sets of up to {whole} bits"
            + (whole < reach.Count ? $", and larger ones up to {Names(reach[whole..])}" : "");
    }

    /// <summary>
    /// For each size, allows one more odd check at a time, until the sets are too many or too slow to find.
    /// </summary>
    /// <param name="reach">Receives each size with the most odd checks that were searched to the end.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    private List<SetOrbit> Search(List<SetShape> reach, CancellationToken cancellation)
    {
        var search = new AbsorbingSets(target.Mother);
        List<SetOrbit> all = [];
        long tried = 0;
        progress.Begin(PlanningStep.ExactSearch, () => tried * WorkOfTriedBit);
        for (int size = 1; size <= MostSearchedSize && search.Work < TriedBits; size++)
        {
            int odd = 0;
            for (; odd <= MostOdd(size); odd++)
            {
                List<SetOrbit> found = [];
                double end = search.Work + (TriedBits / 4);
                search.MayGoOn = done =>
                {
                    tried = done;
                    progress.Tick();
                    return done < end && found.Count <= (int)room && !cancellation.IsCancellationRequested;
                };
                bool whole = search.Visit(new(size, odd), orbit => found.AddRange(orbit.Odd == odd ? [orbit] : []));
                cancellation.ThrowIfCancellationRequested();
                if (!whole)
                    break;
                all.AddRange(found);
            }

            if (odd == 0)
                break;
            reach.Add(new(size, odd - 1));
        }

        return all;
    }

    /// <summary>Keeps the most harmful orbits that it is offered, but for those of the list's whole shapes.</summary>
    private sealed class MostHarmful(SetList list)
    {
        private readonly SortedDictionary<string, (int[] Bits, SetShape Shape)> _found = new(StringComparer.Ordinal);
        private readonly PriorityQueue<string, double> _mildestFirst = new();

        public IEnumerable<int[]> Sets => _found.Values.Select(set => set.Bits);

        public void Offer(IReadOnlyList<int> set, int odd)
        {
            var shape = new SetShape(set.Count, odd);
            bool isFull = _found.Count == MostSampledOrbits;
            bool isTooMild = isFull && _mildestFirst.TryPeek(out _, out double least) && shape.Harm <= least;
            if (isTooMild || list.WholeShapes.Contains(shape))
                return;
            int[] bits = [.. set.Order()];
            string orbit = list.OrbitOf(bits);
            if (!_found.TryAdd(orbit, (bits, shape)))
                return;
            _mildestFirst.Enqueue(orbit, shape.Harm);
            if (isFull)
                _found.Remove(_mildestFirst.Dequeue());
        }

        public override string ToString() =>
            _found.Count == 0
                ? SearchReport.None
                : $"{_found.Count}{(_found.Count == MostSampledOrbits ? " or more" : "")} up to symmetry, the worst "
                    + $"being {_found.Values.MaxBy(set => set.Shape.Harm).Shape}";
    }
}
