using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>The small sets that may make a decoder fail: absorbing sets, and what failed frames left wrong.</summary>
internal sealed class SetList(FloorTarget target)
{
    public const int MostBits = 16,
        MostCodewordBits = 64;

    private readonly List<PlantedSet> _sets = [];
    private readonly HashSet<string> _orbits = [];
    private readonly List<SetShape> _wholeShapes = [];
    private int _grown,
        _leftWrong;

    public IReadOnlyList<PlantedSet> Sets => _sets;

    /// <summary>The shapes of which it holds every absorbing set.</summary>
    public IReadOnlyList<SetShape> WholeShapes => _wholeShapes;

    /// <summary>The orbits that only a tabu search found.</summary>
    public int FromTabuSearch { get; private set; }

    public void AddWholeShape(IGrouping<SetShape, SetOrbit> alike)
    {
        _wholeShapes.Add(alike.Key);
        foreach (SetOrbit orbit in alike)
            Add(orbit.Bits);
    }

    public void AddGrown(IEnumerable<int[]> sets) => _grown += sets.Count(Add);

    public void AddFromTabuSearch(IEnumerable<int[]> sets) => FromTabuSearch += sets.Count(Add);

    public bool Holds(int[] bits) => _orbits.Contains(OrbitOf(bits));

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
            + $"up to symmetry, {_grown} sets grown greedily"
            + (FromTabuSearch > 0 ? $", {FromTabuSearch} from tabu search" : "")
            + $" and {_leftWrong} that failed frames left wrong";
    }

    /// <summary>A name that a set shares with its rotations and translations alone.</summary>
    public string OrbitOf(int[] bits)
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
