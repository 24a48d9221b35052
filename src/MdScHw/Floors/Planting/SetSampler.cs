using System.Runtime.CompilerServices;
using MdScHw.Floors.Sampling;

namespace MdScHw.Floors.Planting;

/// <summary>One set's term in a frame's likelihood ratio.</summary>
/// <param name="Set">The set.</param>
/// <param name="LikelihoodRatio">The term.</param>
/// <param name="Observed">The noise in and around it.</param>
internal readonly record struct SetTerm(PlantedSet Set, double LikelihoodRatio, SetBias Observed);

/// <summary>Draws frames from a mixture, and gives their likelihood ratios to the channel. For one thread.</summary>
internal sealed class SetSampler(FloorTarget target, FrameRunner runner)
{
    private const double MostLogRatio = 600;

    private readonly Rotations _rotations = target.Rotations;
    private readonly Dictionary<int, PlantedSet.CheckCounts> _countsOfBit = [];
    private readonly double[] _softError = new double[target.Code.Length],
        _checkSoftError = new double[target.Code.Checks];
    private readonly List<int> _active = [];
    private readonly List<SetTerm> _terms = [];
    private byte[] _unreliable = [];

    /// <summary>The terms of the last <see cref="LikelihoodRatio"/>, but for negligible ones.</summary>
    public IReadOnlyList<SetTerm> Terms => _terms;

    /// <summary>
    /// Draws a frame. False if too few of the set's bits came out unreliable, so that it counts as nothing.
    /// </summary>
    public bool Draw(SetMixture mixture, byte[] bins, out PlantedSet set)
    {
        int index = runner.Random.Pick(mixture.RunningShares);
        Rotations.Node rotation = _rotations.Of(runner.Random.Next(_rotations.Count));
        Tilt tilt = mixture.Tilts[index];
        set = mixture.Sets[index];
        runner.Draw(bins, tilt.Others.Probabilities);
        _countsOfBit.Clear();
        AddNeighbours(set.OddChecks, rotation, new(1, 0));
        AddNeighbours(set.EvenChecks, rotation, new(0, 1));
        foreach ((int bit, PlantedSet.CheckCounts counts) in _countsOfBit)
            bins[bit] = (byte)runner.Random.Pick(tilt.Neighbours(counts).RunningSums);
        int unreliable = 0;
        foreach (Rotations.Node member in set.Members)
        {
            int bin = runner.Random.Pick(tilt.Members.RunningSums);
            bins[_rotations.Rotate(member, rotation)] = (byte)bin;
            unreliable += mixture.Channel.IsUnreliable[bin] ? 1 : 0;
        }

        runner.Work += 2e-6 + (6e-8 * _countsOfBit.Count);
        return unreliable >= set.LeastUnreliable;
    }

    /// <summary>The probability that <see cref="Draw"/> gives this frame and true, over the channel's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LikelihoodRatio(SetMixture mixture, byte[] bins)
    {
        BinnedChannel channel = mixture.Channel;
        double frame = SumSoftErrors(channel, bins),
            nominal = channel.Noise.Mean(channel.SoftError),
            total = 0;
        FindActive(mixture, bins);
        _terms.Clear();
        foreach (int copy in _active)
        {
            int index = copy / _rotations.Count;
            Rotations.Node rotation = _rotations.Of(copy);
            PlantedSet set = mixture.Sets[index];
            double errorLlr = 0,
                own = 0,
                odd = SumOver(set.OddChecks, rotation),
                even = SumOver(set.EvenChecks, rotation);
            for (int member = 0; member < set.Members.Length; member++)
            {
                int bit = _rotations.Rotate(set.Members[member], rotation);
                errorLlr += channel.ErrorLlr[bins[bit]];
                own += _softError[bit];
                odd -= set.MemberChecks[member].Odd * _softError[bit];
                even -= set.MemberChecks[member].Even * _softError[bit];
            }

            Tilt tilt = mixture.Tilts[index];
            double log =
                (tilt.Member * errorLlr) + (tilt.Odd * odd) + (tilt.Even * even) + (tilt.Frame * (frame - own));
            double ratio = Math.Exp(Math.Min(MostLogRatio, log + mixture.LogFactors[index]));
            total += ratio;
            if (ratio <= total * 1e-3)
                continue;
            var observed = new SetBias(
                own / set.Members.Length,
                Multiple(odd, set.OddNeighbours),
                Multiple(even, set.EvenNeighbours),
                Multiple(frame - own, target.Code.SentLength - set.Members.Length)
            );
            _terms.Add(new SetTerm(set, ratio, observed));
        }

        _terms.RemoveAll(term => term.LikelihoodRatio <= total * 1e-3);
        runner.Work += (1e-9 * target.Code.Matrix.Edges) + (1e-7 * _active.Count);
        return total;

        double Multiple(double sum, int bits) => bits == 0 ? 1 : sum / (bits * nominal);
    }

    private void AddNeighbours(Rotations.Node[] checks, Rotations.Node rotation, PlantedSet.CheckCounts counts)
    {
        foreach (Rotations.Node check in checks)
        {
            foreach (int bit in target.Code.Matrix.BitsOf(_rotations.Rotate(check, rotation)))
                _countsOfBit[bit] = _countsOfBit.GetValueOrDefault(bit).Plus(counts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumSoftErrors(BinnedChannel channel, byte[] bins)
    {
        double frame = 0;
        for (int bit = 0; bit < _softError.Length; bit++)
            frame += _softError[bit] = target.IsSent[bit] ? channel.SoftError[bins[bit]] : 0;
        for (int check = 0; check < _checkSoftError.Length; check++)
        {
            double sum = 0;
            foreach (int bit in target.Code.Matrix.BitsOf(check))
                sum += _softError[bit];
            _checkSoftError[check] = sum;
        }

        return frame;
    }

    private double SumOver(Rotations.Node[] checks, Rotations.Node rotation)
    {
        double sum = 0;
        foreach (Rotations.Node check in checks)
            sum += _checkSoftError[_rotations.Rotate(check, rotation)];
        return sum;
    }

    /// <summary>Lists the rotations of sets that have enough unreliable members, as set x count + rotation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindActive(SetMixture mixture, byte[] bins)
    {
        int count = _rotations.Count,
            copies = mixture.Sets.Length * count;
        if (_unreliable.Length < copies)
            _unreliable = new byte[copies];
        Array.Clear(_unreliable);
        _active.Clear();
        for (int bit = 0; bit < _softError.Length; bit++)
        {
            if (!mixture.Channel.IsUnreliable[bins[bit]])
                continue;
            Rotations.Node place = _rotations.Of(bit);
            SetMixture.Member[] members = mixture.MembersOfBlock[bit / count];
            foreach (ref readonly SetMixture.Member member in members.AsSpan())
            {
                int copy = (member.Set * count) + _rotations.Between(member.Bit, place);
                if (++_unreliable[copy] == member.LeastUnreliable)
                    _active.Add(copy);
            }

            runner.Work += 3e-9 * members.Length;
        }
    }
}
