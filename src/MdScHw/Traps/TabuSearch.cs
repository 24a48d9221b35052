using System.Runtime.CompilerServices;
using MdScHw.Codes;

namespace MdScHw.Traps;

/// <summary>
/// Finds codewords and absorbing sets that growth alone misses, with no promise to find them all. A walk keeps a set
/// near one size: it drops the bits that leave the most checks odd, and adds those that close the most. A bit that has
/// just moved is <i>tabu</i>, and may not move back for a few steps.
/// </summary>
/// <param name="matrix">H.</param>
/// <param name="checksOfBit">Its transpose.</param>
/// <param name="draw">Gives a random number below its argument.</param>
internal sealed class TabuSearch(ParityCheckMatrix matrix, ParityCheckMatrix checksOfBit, Func<int, int> draw)
{
    private const int StepsOfWalk = 3000,
        DroppedAtOnce = 2,
        StepsHeld = 2,
        StepsBarred = 4,
        SampledBits = 16,
        WorkOfStep = 300;

    private readonly int _leastWeight = Enumerable
        .Range(0, matrix.Length)
        .Select(bit => checksOfBit.BitsOf(bit).Length)
        .Where(weight => weight > 0)
        .DefaultIfEmpty()
        .Min();
    private readonly int[] _oddChecksOfBit = new int[matrix.Length];
    private readonly long[] _tabuUntil = new long[matrix.Length];
    private readonly bool[] _isOdd = new bool[matrix.Checks],
        _isMember = new bool[matrix.Length],
        _isCloser = new bool[matrix.Length];
    private readonly List<int> _members = [],
        _oddChecks = [],
        _best = [];

    /// <summary>The bits that are in two odd checks or more, and some that were.</summary>
    private readonly List<int> _closers = [];
    private long _step;
    private int _bestScore;

    /// <summary>Roughly the edges visited so far.</summary>
    public long Work { get; private set; }

    /// <summary>Walks from a random bit, and visits each absorbing set on the way. A codeword ends the walk.</summary>
    /// <param name="size">The most bits in the set, above 2.</param>
    /// <param name="visit">Gets the bits, and the number of odd checks.</param>
    public void Walk(int size, Action<IReadOnlyList<int>, int> visit)
    {
        Move(draw(matrix.Length), visit);
        for (long end = _step + StepsOfWalk; _step < end && _oddChecks.Count > 0 && BestToAdd() is >= 0 and int bit; )
        {
            Move(bit, visit);
            bool isFull = _members.Count == size;
            for (int dropped = 0; isFull && dropped < DroppedAtOnce && _oddChecks.Count > 0; dropped++)
                Move(BestToDrop(obeyTabu: true), visit);
        }

        // A smaller set may lie under bits that only fill the size.
        while (_oddChecks.Count > 0)
            Move(BestToDrop(obeyTabu: false), visit);
        while (_members.Count > 0)
            Flip(_members[^1]);
        _step += 2 * StepsBarred;
    }

    /// <summary>By how many the odd checks fall if the bit joins or leaves.</summary>
    private int Gain(int bit) => (2 * _oddChecksOfBit[bit]) - checksOfBit.BitsOf(bit).Length;

    private bool MayJoin(int bit) => !_isMember[bit] && _tabuUntil[bit] <= _step;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int bit, Action<IReadOnlyList<int>, int> visit)
    {
        Flip(bit);
        _tabuUntil[bit] = ++_step + (_isMember[bit] ? StepsHeld : StepsBarred + draw(StepsBarred));
        foreach (int member in _members)
        {
            if (Gain(member) >= 0)
                return;
        }

        if (_members.Count > 0)
            visit(_members, _oddChecks.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int bit)
    {
        Toggle(_members, _isMember, bit);
        Work += WorkOfStep;
        int[] oddChecksOfBit = _oddChecksOfBit;
        foreach (int check in checksOfBit.BitsOf(bit))
        {
            int change = Toggle(_oddChecks, _isOdd, check) ? 1 : -1;
            ReadOnlySpan<int> bits = matrix.BitsOf(check);
            Work += bits.Length;
            foreach (int other in bits)
            {
                if ((oddChecksOfBit[other] += change) == 2 && !_isCloser[other])
                    Toggle(_closers, _isCloser, other);
            }
        }
    }

    private static bool Toggle(List<int> list, bool[] isListed, int node)
    {
        if (isListed[node] ^= true)
            list.Add(node);
        else
            list.Remove(node);
        return isListed[node];
    }

    /// <summary>-1 if none may join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestToAdd()
    {
        int kept = 0;
        Work += _closers.Count;
        for (int index = 0; index < _closers.Count; index++)
        {
            int bit = _closers[index];
            _isCloser[bit] = _oddChecksOfBit[bit] >= 2;
            if (!_isCloser[bit])
                continue;
            _closers[kept++] = bit;
            if (MayJoin(bit))
                Offer(bit, Gain(bit));
        }

        _closers.RemoveRange(kept, _closers.Count - kept);
        if (_best.Count > 0 && _bestScore > 2 - _leastWeight)
            return TakeBest();

        // No bit gains more than a light one in a single odd check, so prefer one that lets the next bit close some.
        if (TakeBest() is >= 0 and int closer)
            Offer(closer, Promise(closer));
        for (int sample = 0; sample < SampledBits; sample++)
        {
            ReadOnlySpan<int> bits = matrix.BitsOf(_oddChecks[draw(_oddChecks.Count)]);
            int bit = bits[draw(bits.Length)];
            if (MayJoin(bit))
                Offer(bit, Promise(bit));
        }

        return TakeBest();
    }

    /// <summary>
    /// Twice a bit's gain, and for each check that it would make odd, the most odd checks that another bit of it is in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Promise(int bit)
    {
        int sum = 2 * Gain(bit);
        foreach (int check in checksOfBit.BitsOf(bit))
        {
            ReadOnlySpan<int> bits = _isOdd[check] ? [] : matrix.BitsOf(check);
            Work += bits.Length;
            int most = 0;
            foreach (int other in bits)
                most = Math.Max(most, other == bit || _isMember[other] ? 0 : _oddChecksOfBit[other]);
            sum += most;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestToDrop(bool obeyTabu)
    {
        foreach (int bit in _members)
        {
            if (!obeyTabu || _tabuUntil[bit] <= _step)
                Offer(bit, Gain(bit));
        }

        return _best.Count > 0 ? TakeBest() : BestToDrop(obeyTabu: false);
    }

    private void Offer(int bit, int score)
    {
        if (_best.Count > 0 && score < _bestScore)
            return;
        if (score > _bestScore)
            _best.Clear();
        _bestScore = score;
        _best.Add(bit);
    }

    /// <summary>A random one of the best bits that were offered, or -1.</summary>
    private int TakeBest()
    {
        int bit = _best.Count == 0 ? -1 : _best[draw(_best.Count)];
        _best.Clear();
        return bit;
    }
}
