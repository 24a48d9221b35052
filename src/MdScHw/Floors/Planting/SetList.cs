using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>The small sets that may make a decoder fail: absorbing sets, and what failed frames left wrong.</summary>
internal sealed class SetList(FloorTarget target)
{
    public const int MostBits = 16,
        MostCodewordBits = 64;
    private const int MostSearchedSize = 12,
        MostGrownOrbits = 60;
    private const double SearchWork = 4e6,
        GrowthWork = 4e8,
        MostPlanted = 12_000;

    private readonly List<PlantedSet> _sets = [];
    private readonly HashSet<string> _orbits = [];
    private readonly List<SetShape> _wholeShapes = [];
    private int _grown,
        _leftWrong;

    public IReadOnlyList<PlantedSet> Sets => _sets;

    /// <summary>Adds whole shapes while they fit, the rarest first, since those have the fewest odd checks.</summary>
    /// <param name="mostCopies">How many sets, rotations included, it may hold.</param>
    /// <param name="effort">Multiplies the work of the search.</param>
    /// <param name="cancellation">Ends it with an exception.</param>
    public void AddAbsorbingSets(double mostCopies, double effort, CancellationToken cancellation)
    {
        double room = Math.Min(MostPlanted, mostCopies / target.Rotations.Count) / target.Code.CouplingLength;
        var shapes = Search((int)room, SearchWork * Math.Sqrt(effort), cancellation).GroupBy(orbit => orbit.Shape);
        foreach (var alike in shapes.OrderBy(alike => alike.Count()).TakeWhile(alike => (room -= alike.Count()) >= 0))
        {
            _wholeShapes.Add(alike.Key);
            foreach (SetOrbit orbit in alike)
                Add(orbit.Bits);
        }
    }

    /// <summary>Adds the most harmful of the other absorbing sets that greedy growth finds.</summary>
    public void AddGrownSets(FrameRunner runner, double effort)
    {
        var growth = new GreedyGrowth(target.Code.Matrix, target.ChecksOfBit, runner.Random.Next);
        Dictionary<string, int[]> found = [];
        PriorityQueue<string, double> mildestFirst = new();

        // A small code has few sets, and they are soon found again.
        double work = Math.Sqrt(effort) * Math.Min(GrowthWork, 2e4 * target.Code.Matrix.Edges);
        while (growth.Work < work)
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            growth.Grow(MostBits, Offer);
        }

        foreach (int[] bits in found.OrderBy(set => set.Key, StringComparer.Ordinal).Select(set => set.Value))
            _grown += Add(bits) ? 1 : 0;

        void Offer(IReadOnlyList<int> set, int odd)
        {
            var shape = new SetShape(set.Count, odd);
            bool isFull = found.Count == MostGrownOrbits;
            bool isTooMild = isFull && mildestFirst.TryPeek(out _, out double least) && shape.Harm <= least;
            if (isTooMild || _wholeShapes.Contains(shape))
                return;
            int[] bits = [.. set.Order()];
            string orbit = OrbitOf(bits);
            if (!found.TryAdd(orbit, bits))
                return;
            mildestFirst.Enqueue(orbit, shape.Harm);
            if (isFull)
                found.Remove(mildestFirst.Dequeue());
        }
    }

    /// <summary>Adds the bits that a failed frame left wrong, if they are few and meet mostly even checks.</summary>
    public void AddWrongBits(int[] bits)
    {
        if (bits.Length is 0 or > MostCodewordBits)
            return;
        int odd = SetChecks.Of(target.ChecksOfBit, bits).Odd.Length,
            edges = bits.Sum(bit => target.ChecksOfBit.BitsOf(bit).Length);

        // A bit with one or two checks can stay wrong by itself.
        bool holds = 2 * odd < edges || edges <= 2;
        if ((odd == 0 || (bits.Length <= MostBits && holds)) && Add(bits))
            _leftWrong++;
    }

    public override string ToString()
    {
        string shapes = string.Join(", ", _wholeShapes.OrderBy(shape => shape.Size).ThenBy(shape => shape.Odd));
        return (shapes.Length > 0 ? $"every {shapes} absorbing set and, " : "")
            + $"up to symmetry, {_grown} sets grown greedily and {_leftWrong} that failed frames left wrong";
    }

    /// <summary>
    /// For each size, allows one more odd check at a time, until the sets are too many or too slow to find.
    /// </summary>
    private List<SetOrbit> Search(int room, double work, CancellationToken cancellation)
    {
        var search = new AbsorbingSets(target.Mother);
        List<SetOrbit> all = [];
        int mostOddOfBit = (target.Mother.MaxColumnDegree - 1) / 2;
        for (int size = 1; size <= MostSearchedSize && search.Work < work; size++)
        {
            for (int odd = 0; odd <= size * mostOddOfBit; odd++)
            {
                List<SetOrbit> found = [];
                double end = search.Work + (work / 4);
                search.MayGoOn = done => done < end && found.Count <= room && !cancellation.IsCancellationRequested;
                bool whole = search.Visit(new(size, odd), orbit => found.AddRange(orbit.Odd == odd ? [orbit] : []));
                cancellation.ThrowIfCancellationRequested();
                if (!whole && odd == 0)
                    return all;
                if (!whole)
                    break;
                all.AddRange(found);
            }
        }

        return all;
    }

    /// <summary>A name that a set shares with its rotations and translations alone.</summary>
    private string OrbitOf(int[] bits)
    {
        Rotations rotations = target.Rotations;
        int start = bits[0] - (bits[0] % target.Code.ReplicaLength);
        Rotations.Node[] places = [.. bits.Select(bit => rotations.Of(bit - start))];
        return places
            .Where(origin => origin.Block == places[0].Block)
            .Select(origin =>
                string.Join(' ', places.Select(bit => bit.Block + rotations.Between(origin, bit)).Order())
            )
            .Min(StringComparer.Ordinal)!;
    }

    /// <summary>Adds a set at every replica where it fits, unless it is known.</summary>
    private bool Add(int[] bits)
    {
        if (!_orbits.Add(OrbitOf(bits)))
            return false;
        int step = target.Code.ReplicaLength;
        for (int offset = -(bits[0] / step * step); bits[^1] + offset < target.Code.Length; offset += step)
        {
            int[] moved = [.. bits.Select(bit => bit + offset)];
            bool isShortened = moved.Any(bit => !target.IsSent[bit] && target.ChecksOfBit.BitsOf(bit).IsEmpty);
            if (!isShortened && moved.Any(bit => target.IsSent[bit]))
                _sets.Add(new PlantedSet(target, moved, _orbits.Count));
        }

        return true;
    }
}
