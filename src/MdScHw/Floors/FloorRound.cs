using MdScHw.Simulation;
using MdScHw.Traps;

namespace MdScHw.Floors;

/// <summary>
/// Runs rounds. A round is one descent and some planted frames, and gives each level one unbiased estimate that is
/// independent of every other round's. For one thread.
/// </summary>
internal sealed class FloorRound(FloorTarget target, FloorPlan plan, Workbench bench)
{
    private const string Waterfall = "waterfall",
        UnlistedSets = "few bits left wrong, in no listed set";

    /// <summary>A descent's frame is put down to a set if planting makes it this many times as likely.</summary>
    private const double TellingOdds = 10;

    private const int CappedLooks = 10,
        MovesBetweenLooks = 20;

    private readonly Descent _descent = new(target, bench);
    private readonly SetSampler _sampler = new(target, bench);
    private readonly byte[] _grades = bench.NewFrame();

    /// <summary>
    /// Returns, for each level, a point of one round and the failed frames that weigh the most in it.
    /// </summary>
    /// <param name="round">Its number, from 0.</param>
    /// <param name="keepFrames">Whether failed frames are wanted.</param>
    public (FloorPoint Point, FailedFrame? Frame)[] Run(long round, bool keepFrames)
    {
        bench.Start(round);
        Tally[] tallies = [.. plan.Levels.Select(_ => new Tally(bench, keepFrames))];
        Descend(tallies);
        foreach ((int index, Planting planting) in plan.Plantings.Index())
            Plant(planting, tallies[index]);
        return
        [
            .. tallies.Zip(plan.Levels, (tally, level) =>
                (tally.ToPoint(target.EmptyPoint(level.Channel.Level)), tally.Weightiest)
            ),
        ];
    }

    private static string Name(SetShape shape) =>
        shape.Odd == 0 ? $"codewords of weight {shape.Size}" : $"{shape} sets";

    private void Descend(Tally[] tallies)
    {
        _descent.Start(plan.Ladder.Top);
        double due = 0;
        long counted = 0;
        foreach ((int index, Tally tally) in tallies.Index())
        {
            foreach (Rung rung in plan.Ladder.Flights[index])
            {
                _descent.StepDown(rung);
                for (due += plan.MovesPerRung; due >= 1; due--)
                    Move(rung.Noise);
            }

            // The chain holds frames that fail in a hurry. Several of them tell how many fail for good.
            int looks = target.IsCapped ? CappedLooks : 1;
            for (int look = 0; look < looks; look++)
            {
                for (due += look == 0 ? 0 : MovesBetweenLooks; due >= 1; due--)
                    Move(plan.Levels[index].Noise);
                if (bench.Fails(_descent.Frame, hurry: false))
                    CountDescent(Math.Exp(_descent.LogRate) / looks, plan.Plantings.ElementAtOrDefault(index), tally);
            }

            tally.Frames += bench.Frames - counted;
            counted = bench.Frames;
        }
    }

    private void Move(Noise noise) => _descent.Move(noise, plan.Redrawn >> bench.Dice.Next(2));

    private void CountDescent(double weight, Planting? planting, Tally tally)
    {
        int[] wrong = bench.WrongBits();
        double odds = planting is null ? 0 : _sampler.Odds(planting.Mixture, _descent.Frame);
        tally.Descent += weight;
        tally.Add(
            odds > TellingOdds ? Cause(wrong) : Unlisted(wrong.Length),
            weight / (1 + (odds / (planting?.Balance ?? 1)))
        );
    }

    private void Plant(Planting planting, Tally tally)
    {
        tally.Frames += planting.Frames;
        tally.Planted = planting.Frames;
        for (int frame = 0; frame < planting.Frames; frame++)
        {
            bench.NextWord();
            if (!_sampler.Draw(planting.Mixture, _grades, out _) || !bench.Fails(_grades, target.IsCapped))
                continue;
            double weight = 1 / (_sampler.Odds(planting.Mixture, _grades) + planting.Balance);
            if (target.IsCapped)
            {
                // Of the frames that weigh little, a few are decoded to the end and stand for the rest.
                double raised = Math.Max(weight, planting.MeanWeight);
                if (bench.Dice.NextDouble() * raised >= weight || !bench.Fails(_grades, hurry: false))
                    continue;
                weight = raised;
            }

            weight /= planting.Frames;
            tally.Add(Cause(bench.WrongBits()), weight);
            tally.Sets += weight;
            tally.PlantedFailures++;
        }
    }

    /// <summary>
    /// Names the set that was hit the hardest in the frame that was just weighed, if it was hit at all.
    /// </summary>
    private string Cause(int[] wrong)
    {
        if (wrong.Length is > 0 and <= SetLibrary.MostCodewordBits && SetChecks.Of(target.ChecksOfBit, wrong).Odd is [])
            return Name(new(wrong.Length, 0));
        SetTerm? term = _sampler.Terms.Count == 0 ? null : _sampler.Terms.MaxBy(term => term.Odds);
        return term is { } hit && (wrong.Length <= SetLibrary.MostBits || hit.Seen.Members > 0.5)
            ? Name(hit.Set.Shape)
            : Unlisted(wrong.Length);
    }

    private static string Unlisted(int wrongBits) => wrongBits > SetLibrary.MostBits ? Waterfall : UnlistedSets;

    private sealed class Tally(Workbench bench, bool keepFrames)
    {
        private readonly Dictionary<string, double> _causes = [];
        private double _sum,
            _bitErrors,
            _largest = -1;

        public FailedFrame? Weightiest { get; private set; }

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
            _bitErrors += weight * bench.BitErrors;
            if (!keepFrames || weight <= _largest)
                return;
            _largest = weight;
            Weightiest = bench.Keep();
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
