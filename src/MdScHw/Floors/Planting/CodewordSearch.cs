using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>
/// Looks for codewords beyond the reach of the exact search. Each fails about as often as another of its weight, so
/// where they matter, it goes on until it has nearly all of the lightest.
/// </summary>
/// <param name="target">The code.</param>
/// <param name="list">Receives them.</param>
/// <param name="walks">Runs the search.</param>
/// <param name="room">How many orbits it may list.</param>
/// <param name="effort">Multiplies the work.</param>
internal sealed class CodewordSearch(FloorTarget target, SetList list, TabuWalks walks, double room, double effort)
{
    /// <summary>Codewords are planted if the best decoder would lose this share of a level's rate to them.</summary>
    private const double LeastShare = 0.01;

    /// <summary>The search has gone far enough once this share of its finds was met only once.</summary>
    private const double MostUnseenShare = 0.02;

    private const int LeastFinds = 20,
        LongerSearch = 30;

    private static readonly int[] WalkSizes = [12, 16, 20, 24, 28, 32];

    private readonly Dictionary<string, Codeword> _found = [];
    private int _walks;
    private bool _isPlanted;

    public double FirstWork => TabuWalks.UnitWork(target, effort);

    private bool AreAllListed => _found.Values.All(word => list.Holds(word.Bits));

    private int LeastWeight => _found.Values.Min(word => word.Bits.Length);

    private Codeword[] Lightest => [.. _found.Values.GroupBy(word => word.Bits.Length).MinBy(alike => alike.Key)!];

    public void Search() => _walks += walks.Run(PlanningStep.Codewords, FirstWork, WalkSizes, Offer);

    /// <summary>About the rate at which the best decoder would take one of them for the word that was sent.</summary>
    public double Rate(BinnedChannel level) => RatesOfWeights(level).Sum(part => part.Value);

    /// <summary>Whether they are worth planting at a level whose rate is about this without them.</summary>
    public bool Matter(BinnedChannel level, double rate) =>
        Rate(level) * UnseenFactor() > LeastShare * rate && !AreAllListed;

    /// <summary>Searches on, and lists those that count. Returns each weight's share of their rate.</summary>
    /// <param name="levels">The noisiest first.</param>
    public Dictionary<SetShape, double> Plant(BinnedChannel[] levels)
    {
        // A walk finds most at the size of the codeword. Every fourth looks for other weights.
        int least = Math.Max(LeastWeight, 4);
        int[] sizes = [.. WalkSizes.SelectMany(size => (int[])[least, least, least, size])];
        _walks += walks.Run(PlanningStep.Codewords, LongerSearch * FirstWork, sizes, Offer, HasEnough);
        Dictionary<int, double> rates = RatesOfWeights(levels[0]);
        double total = rates.Values.Sum();
        least = LeastWeight;
        list.AddFromTabuSearch(
            _found
                .Values.Select(word => word.Bits)
                .Where(bits => bits.Length == least || rates[bits.Length] >= LeastShare * total)
                .OrderBy(bits => bits.Length)
                .Take((int)Math.Max(1, room))
        );
        _isPlanted = true;
        return rates.ToDictionary(part => new SetShape(part.Key, 0), part => part.Value / total);
    }

    /// <param name="isKeptOut">Whether they matter, and yet could not be planted.</param>
    public SearchReport Report(bool isKeptOut)
    {
        List<string> found = [_found.Count == 0 ? SearchReport.None : Count()];
        if (_found.Count > 0 && Lightest.Count(word => word.Finds == 1) is > 0 and int once)
            found.Add($"it met {once} of the lightest only once, so there may be more");
        if (!_isPlanted && !AreAllListed)
            found.Add(isKeptOut ? SearchReport.KeptOut : "not planted, since they would add too little");
        int? listed = list.Sets.Where(set => set.Shape.Odd == 0).Min(set => (int?)set.Shape.Size);
        if (listed < (_found.Count == 0 ? int.MaxValue : LeastWeight))
            found.Add($"growth or failed frames gave weight {listed}");
        return new("codeword search", $"weights of up to {WalkSizes[^1]}, in {_walks} walks", string.Join("; ", found));

        string Count() =>
            $"{Lightest.Length} of weight {LeastWeight}"
            + (_found.Count - Lightest.Length is > 0 and int heavier ? $" and {heavier} heavier" : "")
            + ", up to symmetry";
    }

    private void Offer(IReadOnlyList<int> set, int odd)
    {
        if (odd > 0)
            return;
        int[] bits = [.. set.Order()];
        string orbit = list.OrbitOf(bits);
        _found[orbit] = new(bits, (_found.GetValueOrDefault(orbit)?.Finds ?? 0) + 1);
    }

    /// <summary>By Good and Turing, the share of finds that were met once is about that of the unseen.</summary>
    private bool HasEnough()
    {
        Codeword[] lightest = Lightest;
        int finds = lightest.Sum(word => word.Finds);
        return lightest.Length >= room
            || (finds >= LeastFinds && lightest.Count(word => word.Finds == 1) <= MostUnseenShare * finds);
    }

    /// <summary>Chao's estimate of the lightest orbits, over those that were found.</summary>
    private double UnseenFactor()
    {
        Codeword[] lightest = _found.Count == 0 ? [] : Lightest;
        double once = lightest.Count(word => word.Finds == 1),
            twice = lightest.Count(word => word.Finds == 2);
        return 1 + (once * (once - 1) / (2 * (twice + 1)) / Math.Max(1, lightest.Length));
    }

    private Dictionary<int, double> RatesOfWeights(BinnedChannel level) =>
        _found
            .Values.AggregateBy(
                word => word.Bits.Length,
                0.0,
                (sum, word) =>
                    sum + (Copies(word.Bits) * level.PairwiseError(word.Bits.Count(bit => target.IsSent[bit])))
            )
            .ToDictionary();

    /// <summary>Too many if a rotation maps the codeword to itself.</summary>
    private double Copies(int[] bits)
    {
        int replica = target.Code.ReplicaLength;
        return (double)target.Rotations.Count
            * (target.Code.CouplingLength - (bits[^1] / replica) + (bits[0] / replica));
    }

    private sealed record Codeword(int[] Bits, int Finds);
}
