using MdScHw.Codes;

namespace MdScHw.Traps;

/// <summary>A code's small absorbing sets, counted by shape. They are the connected, elementary ones.</summary>
public sealed class TrapCensus
{
    private readonly LdpcCode _code;
    private readonly ParityCheckMatrix _checksOfBit;
    private readonly AbsorbingSets _sets;
    private readonly Dictionary<SetShape, TrapCount> _counts = [];
    private readonly List<int> _nodes = [];

    private TrapCensus(LdpcCode code) => (_code, _checksOfBit, _sets) = (code, code.Matrix.Transposed(), new(code));

    /// <summary>One for each shape that was found, by size and then by odd checks.</summary>
    public IReadOnlyList<TrapCount> Counts => [.. _counts.Values.OrderBy(count => (count.Size, count.Odd))];

    /// <summary>
    /// The counts are exact up to this size. If the search was cancelled, those of the next are lower bounds.
    /// </summary>
    public int ExhaustiveSize { get; private set; }

    /// <summary>Roughly the share of the next size that has been searched.</summary>
    internal double ShareDone => _sets.Done;

    /// <summary>Counts the sets, smallest first. If cancelled, it returns the counts so far.</summary>
    /// <param name="code">The code.</param>
    /// <param name="maxSize">The most bits in a set, 1..32. The time grows steeply with it.</param>
    /// <param name="maxOdd">The most checks that meet a set once, 0..1000.</param>
    /// <param name="cancellation">Ends the search early.</param>
    /// <exception cref="BadInputException">A limit is out of range.</exception>
    public static TrapCensus Of(LdpcCode code, int maxSize, int maxOdd, CancellationToken cancellation = default) =>
        Of(code, new(maxSize, maxOdd), _ => !cancellation.IsCancellationRequested, visit: null);

    /// <summary>The same, asking now and then whether to go on, and showing each set up to symmetry.</summary>
    internal static TrapCensus Of(
        LdpcCode code,
        SetShape limit,
        Func<TrapCensus, bool> mayGoOn,
        Action<SetOrbit>? visit
    )
    {
        AbsorbingSets.Validated(limit);
        var census = new TrapCensus(code);
        census._sets.MayGoOn = _ => mayGoOn(census);
        for (int size = 1; size <= limit.Size && census._sets.Visit(new(size, limit.Odd), census.Add + visit); size++)
            census.ExhaustiveSize = size;
        return census;
    }

    private void Add(SetOrbit orbit)
    {
        TrapCount count = _counts.GetValueOrDefault(orbit.Shape) ?? new(orbit.Bits.Length, orbit.Odd, 0, 0, orbit.Bits);
        _counts[orbit.Shape] = count with
        {
            Count = count.Count + orbit.Copies,
            FullyAbsorbing = count.FullyAbsorbing + ((long)orbit.Rotations * FullyAbsorbingTranslations(orbit)),
        };
    }

    /// <summary>Near either end of the chain a set lacks some neighbours. Everywhere else it has the same.</summary>
    private int FullyAbsorbingTranslations(SetOrbit orbit)
    {
        int total = 0;
        for (int start = 0, alike; start < orbit.Translations; start += alike)
        {
            alike = start == _code.Memory ? Math.Max(1, orbit.Translations - (2 * _code.Memory)) : 1;
            int offset = start * _code.ReplicaLength;
            if (IsFullyAbsorbing(Array.ConvertAll(orbit.Bits, bit => bit + offset)))
                total += alike;
        }

        return total;
    }

    private bool IsFullyAbsorbing(int[] bits)
    {
        _nodes.Clear();
        foreach (int check in SetChecks.Of(_checksOfBit, bits).Odd)
            _nodes.AddRange(_code.Matrix.BitsOf(check));
        _nodes.Sort();
        for (int first = 0, end = 0; first < _nodes.Count; first = end)
        {
            while (end < _nodes.Count && _nodes[end] == _nodes[first])
                end++;

            // The set's own bits pass this test, since it is absorbing.
            if (2 * (end - first) >= _checksOfBit.BitsOf(_nodes[first]).Length)
                return false;
        }

        return true;
    }
}
