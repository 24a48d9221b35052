using MdScHw.Floors.Descents;
using MdScHw.Floors.Planting;
using MdScHw.Floors.Sampling;
using MdScHw.Simulation;
using MdScHw.Traps;

namespace MdScHw.Floors;

/// <summary>
/// Runs rounds. A round is one descent and some planted frames, and gives each level one unbiased estimate that is
/// independent of every other round's. For one thread.
/// </summary>
internal sealed class FloorRound(FloorTarget target, FloorPlan plan, FrameRunner runner)
{
    private const string Waterfall = "waterfall",
        UnlistedSets = "few bits left wrong, in no listed set";

    /// <summary>A descent's frame is attributed to a set if planting makes it this many times as likely.</summary>
    private const double LeastAttributedRatio = 10;

    private const int CappedSamples = 10,
        MovesBetweenSamples = 20;

    private readonly Descent _descent = new(target, runner);
    private readonly SetSampler _sampler = new(target, runner);
    private readonly byte[] _bins = runner.NewFrame();

    /// <summary>
    /// Returns, for each level, a point of one round and the failed frame that weighs the most in it.
    /// </summary>
    /// <param name="round">Its number, from 0.</param>
    /// <param name="keepFrames">Whether failed frames are wanted.</param>
    public (FloorPoint Point, FailedFrame? Frame)[] Run(long round, bool keepFrames)
    {
        runner.Start(round);
        Tally[] tallies = [.. plan.Levels.Select(_ => new Tally(runner, keepFrames))];
        Descend(tallies);
        foreach ((int index, PlantingPlan planting) in plan.Plantings.Index())
            Plant(planting, tallies[index]);
        return
        [
            .. tallies.Zip(plan.Levels, (tally, level) =>
                (tally.ToPoint(target.EmptyPoint(level.Channel.Level)), tally.Heaviest)
            ),
        ];
    }

    private static string Name(SetShape shape) =>
        shape.Odd == 0 ? $"codewords of weight {shape.Size}" : $"{shape} sets";

    private void Descend(Tally[] tallies)
    {
        _descent.Start(plan.Schedule.FirstNoise);
        double due = 0;
        long counted = 0;
        foreach ((int index, Tally tally) in tallies.Index())
        {
            foreach (AnnealingStep step in plan.Schedule.StepsToLevel[index])
            {
                _descent.StepDown(step);
                for (due += plan.MovesPerStep; due >= 1; due--)
                    Move(step.Noise);
            }

            // The chain holds frames that fail truncated decoding. Samples tell how many fail full decoding.
            int samples = target.IsCapped ? CappedSamples : 1;
            for (int sample = 0; sample < samples; sample++)
            {
                for (due += sample == 0 ? 0 : MovesBetweenSamples; due >= 1; due--)
                    Move(plan.Levels[index].Noise);
                if (runner.Fails(_descent.Frame, truncated: false))
                    CountDescent(Math.Exp(_descent.LogRate) / samples, plan.Plantings.ElementAtOrDefault(index), tally);
            }

            tally.Frames += runner.Frames - counted;
            counted = runner.Frames;
        }
    }

    private void Move(NoiseDistribution noise) => _descent.Move(noise, plan.Redrawn >> runner.Random.Next(2));

    private void CountDescent(double weight, PlantingPlan? planting, Tally tally)
    {
        int[] wrong = runner.WrongBits();
        double ratio = planting is null ? 0 : _sampler.LikelihoodRatio(planting.Mixture, _descent.Frame);
        tally.Descent += weight;
        tally.Add(
            ratio > LeastAttributedRatio ? Cause(wrong) : Unlisted(wrong.Length),
            weight / (1 + (ratio / (planting?.DefensiveWeight ?? 1)))
        );
    }

    private void Plant(PlantingPlan planting, Tally tally)
    {
        tally.Frames += planting.Frames;
        tally.Planted = planting.Frames;
        for (int frame = 0; frame < planting.Frames; frame++)
        {
            runner.NextWord();
            if (!_sampler.Draw(planting.Mixture, _bins, out _) || !runner.Fails(_bins, target.IsCapped))
                continue;
            double weight = 1 / (_sampler.LikelihoodRatio(planting.Mixture, _bins) + planting.DefensiveWeight);
            if (target.IsCapped)
            {
                // Of the frames that weigh little, a few are decoded to the end and stand for the rest.
                double raised = Math.Max(weight, planting.MeanWeight);
                if (runner.Random.NextDouble() * raised >= weight || !runner.Fails(_bins, truncated: false))
                    continue;
                weight = raised;
            }

            weight /= planting.Frames;
            tally.Add(Cause(runner.WrongBits()), weight);
            tally.Sets += weight;
            tally.PlantedFailures++;
        }
    }

    /// <summary>
    /// Names the set that was hit the hardest in the frame that was just weighed, if it was hit at all.
    /// </summary>
    private string Cause(int[] wrong)
    {
        if (wrong.Length is > 0 and <= SetList.MostCodewordBits && SetChecks.Of(target.ChecksOfBit, wrong).Odd is [])
            return Name(new(wrong.Length, 0));
        SetTerm? term = _sampler.Terms.Count == 0 ? null : _sampler.Terms.MaxBy(term => term.LikelihoodRatio);
        return term is { } hit && (wrong.Length <= SetList.MostBits || hit.Observed.Members > 0.5)
            ? Name(hit.Set.Shape)
            : Unlisted(wrong.Length);
    }

    private static string Unlisted(int wrongBits) => wrongBits > SetList.MostBits ? Waterfall : UnlistedSets;

    private sealed class Tally(FrameRunner runner, bool keepFrames)
    {
        private readonly Dictionary<string, double> _causes = [];
        private double _sum,
            _bitErrors,
            _largest = -1;

        public FailedFrame? Heaviest { get; private set; }

        public double Descent { get; set; }

        public double Sets { get; set; }

        public long Frames { get; set; }

        public long Planted { get; set; }

        public long PlantedFailures { get; set; }

        /// <summary>Counts the frame that just failed.</summary>
        public void Add(string cause, double weight)
        {
            _causes[cause] = _causes.GetValueOrDefault(cause) + weight;
            _sum += weight;
            _bitErrors += weight * runner.BitErrors;
            if (!keepFrames || weight <= _largest)
                return;
            _largest = weight;
            Heaviest = runner.LastFrame();
        }

        public FloorPoint ToPoint(FloorPoint empty) =>
            empty with
            {
                Rounds = 1,
                Frames = Frames,
                PlantedFrames = Planted,
                PlantedFailures = PlantedFailures,
                Total = Moments.Of(_sum),
                Sets = Moments.Of(Sets),
                Descents = Moments.Of(Descent),
                BitErrors = Moments.Of(_bitErrors),
                CauseSums = _causes,
            };
    }
}
