using MdScHw.Floors.Sampling;

namespace MdScHw.Floors.Descents;

/// <summary>A step down in noise.</summary>
/// <param name="Noise">Where it ends.</param>
/// <param name="LogRatios">For each bin, the logarithm of its probability here over that one step before.</param>
internal sealed record AnnealingStep(NoiseDistribution Noise, double[] LogRatios);

/// <summary>
/// Steps of like size, from a noise at which failures can be counted down through the levels.
/// </summary>
internal sealed class AnnealingSchedule
{
    private const int StepsPerDeviation = 24,
        Probes = 200;

    /// <param name="firstNoise">Where it starts.</param>
    /// <param name="levels">The noisiest first.</param>
    /// <param name="bits">The bits that meet noise.</param>
    public AnnealingSchedule(NoiseDistribution firstNoise, IReadOnlyList<BinnedChannel> levels, int bits)
    {
        FirstNoise = firstNoise;
        StepsToLevel =
        [
            .. levels.Select(
                (level, index) => Interpolate(index == 0 ? firstNoise : levels[index - 1].Noise, level, bits)
            ),
        ];
    }

    public NoiseDistribution FirstNoise { get; }

    /// <summary>For each level, the steps that lead to it from the one before. The first may have none.</summary>
    public AnnealingStep[][] StepsToLevel { get; }

    public int StepCount => StepsToLevel.Sum(steps => steps.Length);

    /// <summary>In deviations of a frame's noise.</summary>
    public double Length => (double)StepCount / StepsPerDeviation;

    private static AnnealingStep[] Interpolate(NoiseDistribution from, BinnedChannel to, int bits)
    {
        if (from == to.Noise)
            return [];
        NoiseDistribution[] probes =
        [
            .. Enumerable.Range(0, Probes + 1).Select(at => from.Towards(to.Noise, (double)at / Probes)),
        ];
        double[] lengths = RandomStream.RunningSums(probes.Zip(probes.Skip(1), StepLength).Prepend(0));
        var steps = new AnnealingStep[(int)(lengths[^1] * StepsPerDeviation) + 1];
        NoiseDistribution before = from;
        for (int index = 0, probe = 0; index < steps.Length; index++)
        {
            double length = lengths[^1] * (index + 1) / steps.Length;
            while (probe < Probes - 1 && lengths[probe + 1] < length)
                probe++;
            double share = (probe + ((length - lengths[probe]) / (lengths[probe + 1] - lengths[probe]))) / Probes;
            NoiseDistribution noise = index == steps.Length - 1 ? to.Noise : from.Towards(to.Noise, share);
            steps[index] = new(
                noise,
                [.. noise.Probabilities.Zip(before.Probabilities, (own, its) => Math.Log(own / its))]
            );
            before = noise;
        }

        return steps;

        // A failing frame keeps a few errors however rare they become, so their rate counts beside the frame's noise.
        double StepLength(NoiseDistribution one, NoiseDistribution next) =>
            double.Hypot(one.Distance(next, bits), Math.Log(one.Mean(to.SoftError) / next.Mean(to.SoftError)));
    }
}
