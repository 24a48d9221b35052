using System.Numerics;
using System.Runtime.CompilerServices;
using MdScHw.Channels;
using MdScHw.Floors.Sampling;

namespace MdScHw.Floors.Descents;

/// <summary>
/// Annealed importance sampling over failing frames. It counts failures at a high noise, and then lowers the noise
/// while a Markov chain keeps one frame failing. The product of the frame's likelihood ratios, step by step, is an
/// unbiased estimate of the error rate, however slowly the chain mixes. For one thread.
/// </summary>
internal sealed class Descent(FloorTarget target, FrameRunner runner)
{
    public const int CountedFailures = 8;

    private readonly byte[] _randomBytes = runner.NewFrame();
    private readonly int[] _histogram = new int[256];
    private byte[] _proposal = runner.NewFrame();
    private int _firstWrong;
    private bool _moved;

    /// <summary>The bins of a frame that fails with the runner's present word.</summary>
    public byte[] Frame { get; private set; } = runner.NewFrame();

    /// <summary>The logarithm of the estimate, at the last step.</summary>
    public double LogRate { get; private set; }

    /// <summary>Counts failures at the first noise of a schedule, and keeps the last failure.</summary>
    public void Start(NoiseDistribution firstNoise)
    {
        long frames = 0;
        for (int failures = 0; failures < CountedFailures; frames++)
        {
            runner.NextWord();
            runner.Draw(Frame, firstNoise.Probabilities);
            failures += runner.Fails(Frame, truncated: true) ? 1 : 0;
        }

        // The unbiased rate for a count that ends on a failure.
        LogRate = Math.Log((CountedFailures - 1.0) / (frames - 1));
        _firstWrong = runner.FirstWrongReplica;
        _moved = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepDown(AnnealingStep step)
    {
        if (_moved)
        {
            Array.Clear(_histogram);
            bool[] isSent = target.IsSent;
            for (int bit = 0; bit < isSent.Length; bit++)
                _histogram[Frame[bit]] += isSent[bit] ? 1 : 0;
            _moved = false;
        }

        for (int bin = 0; bin < step.LogRatios.Length; bin++)
            LogRate += _histogram[bin] * step.LogRatios[bin];
    }

    /// <summary>Redraws some of the bits, and keeps the result if it still fails.</summary>
    /// <param name="noise">The present step's.</param>
    /// <param name="redrawn">How many bits in 256 are redrawn, 1..255.</param>
    public bool Move(NoiseDistribution noise, int redrawn)
    {
        // Half the moves redraw every replica that is far from the failure. They are reversible because the failure
        // must stay as near to the centre as the centre was drawn to it.
        int centre = _firstWrong + runner.Random.Next(3) - 1,
            first = Math.Max(0, centre - target.Code.Memory - 1),
            end = Math.Min(target.Code.CouplingLength, centre + target.Reach + 1);
        bool local = runner.Random.Next(2) == 0 && target.Code.CouplingLength > target.Reach + target.Code.Memory + 2;
        int replica = target.Code.ReplicaLength;
        runner.Draw(_proposal, noise.Probabilities);
        RestoreUndrawn(local ? first * replica : 0, local ? end * replica : Frame.Length, redrawn);
        if (!runner.Fails(_proposal, truncated: true) || (local && Math.Abs(runner.FirstWrongReplica - centre) > 1))
            return false;
        (Frame, _proposal) = (_proposal, Frame);
        _firstWrong = runner.FirstWrongReplica;
        return _moved = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestoreUndrawn(int from, int to, int redrawn)
    {
        from &= -RandomBytes.Block;
        to = RandomBytes.RoundUp(to);
        runner.Random.Bytes.Fill(_randomBytes.AsSpan(from..to));
        var limit = new Vector<byte>((byte)redrawn);
        for (int bit = from; bit < to; bit += Vector<byte>.Count)
        {
            Vector<byte> isRedrawn = Vector.LessThan(new Vector<byte>(_randomBytes, bit), limit);
            Vector
                .ConditionalSelect(isRedrawn, new(_proposal, bit), new Vector<byte>(Frame, bit))
                .CopyTo(_proposal, bit);
        }
    }
}
