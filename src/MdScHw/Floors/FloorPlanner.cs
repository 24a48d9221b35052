using MdScHw.Floors.Descents;
using MdScHw.Floors.Planting;
using MdScHw.Floors.Sampling;

namespace MdScHw.Floors;

/// <summary>Makes a <see cref="FloorPlan"/> from pilot runs, which are then discarded. The seed decides it.</summary>
/// <param name="target">The code and decoder.</param>
/// <param name="levels">Channels with the same LLRs, the noisiest first.</param>
/// <param name="effort">Multiplies the work of planning and of a round.</param>
/// <param name="runner">For those channels.</param>
internal sealed class FloorPlanner(FloorTarget target, BinnedChannel[] levels, double effort, FrameRunner runner)
{
    /// <summary>No run reaches this round, so the plan's random numbers are its own.</summary>
    private const long PlanningRound = 1L << 41;

    /// <summary>Counting is cheaper than descending down to about 3 failures in this many frames.</summary>
    private const int MostCountedFrames = 1000;

    /// <summary>So many in a round are more precise than its descent.</summary>
    private const int MostPlantedFrames = 1500;

    /// <summary>The most sets that one search may list, each standing for its rotations.</summary>
    private const double MostPlanted = 12_000;

    /// <summary>Finding the first noise and counting there typically cost as much as so many failed frames.</summary>
    private const int CountingInFailures = 1500;

    private const int QuickFrames = 12,
        PilotMoves = 1800,
        FirstStages = 6,
        LaterStages = 2;

    // Work is roughly in seconds.
    private const double StageWork = 0.4,
        LeastDescentWork = 0.1,
        MostDescentWork = 3;

    /// <summary>The most that one planted frame may add to a round's estimate, as a multiple of the rate.</summary>
    private const double MostWeight = 2;

    private static readonly int[] RedrawnChoices = [4, 8, 16, 32, 64, 128];

    private readonly SetList _list = new(target);

    public required PlanningProgress Progress { get; init; }

    /// <summary>False to go on with a run that planted nothing from a tabu search.</summary>
    public bool PlantsFromTabuSearch { get; init; } = true;

    private double FittingWork => StageWork * effort * (FirstStages + (LaterStages * (levels.Length - 1)));

    public FloorPlan Plan()
    {
        // Its own random numbers leave the rest of the plan as it is, unless it finds something.
        var random = new RandomStream();
        random.Start(target.Simulator.Seed, PlanningRound + 1);
        var walks = new TabuWalks(target, random, Progress, runner.Cancellation);
        var sets = new SetSearch(target, _list, Room(), effort, Progress);
        var codewords = new CodewordSearch(target, _list, walks, Room(), effort);
        runner.Decoded = Progress.Tick;
        double failureWork = TimeFailures();
        sets.ExpectWork();
        Progress.Expect(PlanningStep.Codewords, codewords.FirstWork);
        Progress.Expect(PlanningStep.Counting, CountingInFailures * failureWork);
        Progress.Expect(PlanningStep.Descent, PilotMoves * failureWork);
        Progress.Expect(PlanningStep.Fitting, FittingWork);

        runner.Start(PlanningRound);
        List<SearchReport> searches = [sets.SearchExactly(runner.Cancellation), sets.Grow(runner)];
        if (sets.AreTooFew)
            searches.Add(sets.SearchFurther(walks, PlantsFromTabuSearch));
        bool lacksCodewords = !_list.WholeShapes.Any(shape => shape.Odd == 0);
        if (lacksCodewords)
            codewords.Search();
        else
            Progress.Expect(PlanningStep.Codewords, 0);

        Progress.Begin(PlanningStep.Counting, () => runner.Work);
        var schedule = new AnnealingSchedule(FindFirstNoise(), levels, target.Code.SentLength);
        PilotDescent pilot = TryDescent(schedule);

        // The variance of a descent's logarithm is about length squared over the frames renewed. The first count
        // varies far less, so the moves also get more work than it does.
        double wanted =
            2 * Math.Max(schedule.Length * schedule.Length / pilot.Renewal, pilot.CountWork / pilot.MoveWork);
        double moves = Math.Clamp(
            Math.Max(1, effort) * wanted,
            effort * LeastDescentWork / pilot.MoveWork,
            effort * MostDescentWork * levels.Length / pilot.MoveWork
        );
        double levelWork = (pilot.CountWork + (moves * pilot.MoveWork)) / levels.Length;
        (PlantingPlan[] plantings, double[] rates) = FitPlanting(new(target, _list, runner), pilot.Rates, levelWork);
        bool codewordsMatter = levels.Zip(rates).Any(at => codewords.Matter(at.First, at.Second));
        if (codewordsMatter && PlantsFromTabuSearch)
        {
            var fitter = new MixtureFitter(target, _list, runner) { CodewordShares = codewords.Plant(levels) };
            rates = [.. levels.Zip(pilot.Rates, (level, rate) => Math.Max(rate, codewords.Rate(level)))];
            plantings = FitPlanting(fitter, rates, levelWork).Plantings;
        }

        if (lacksCodewords)
            searches.Add(codewords.Report(isKeptOut: codewordsMatter && !PlantsFromTabuSearch));
        return new FloorPlan(
            levels,
            schedule,
            moves / Math.Max(1, schedule.StepCount),
            pilot.Redrawn,
            plantings,
            _list,
            [.. searches],
            Progress.SecondsToDecode((levelWork * levels.Length) + plantings.Sum(planting => planting.Work))
        );
    }

    /// <summary>
    /// How many orbits one search may list. Weighing a failed frame takes time for each set that holds one of its few
    /// unreliable bits.
    /// </summary>
    private double Room()
    {
        double unreliable = levels[0]
            .Noise.Mean([.. levels[0].IsUnreliable.Select(isUnreliable => isUnreliable ? 1.0 : 0)]);
        double copies = Math.Clamp(target.Code.Matrix.Edges, 300, 20_000) / (unreliable + (4.0 / target.Code.Length));
        return Math.Min(MostPlanted, copies / target.Rotations.Count) / target.Code.CouplingLength;
    }

    /// <summary>The work of a frame that fails, which is most of planning. The plan does not depend on it.</summary>
    private double TimeFailures()
    {
        runner.Start(PlanningRound);
        Progress.Begin(PlanningStep.Timing, () => runner.Work);
        NoiseDistribution noise = levels[0].Noise.Scaled(FailingFactor());
        (double work, long frames) = (runner.Work, runner.Frames);
        FailsThrice(noise, QuickFrames);
        return (runner.Work - work) / (runner.Frames - frames);
    }

    /// <summary>By how much the noise must be raised for frames to fail often.</summary>
    private double FailingFactor()
    {
        double factor = 1;
        while (!FailsThrice(levels[0].Noise.Scaled(factor), QuickFrames))
        {
            if ((factor *= 1.04) > 1e6)
                throw new BadInputException("no amount of noise makes this decoder fail often; use 'simulate'.");
        }

        return factor;
    }

    /// <summary>Raises the noise until frames fail, and lowers it for as long as failures are quick to count.</summary>
    private NoiseDistribution FindFirstNoise()
    {
        NoiseDistribution noisiest = levels[0].Noise;
        double factor = FailingFactor();
        for (double lower = factor; factor > 1; )
        {
            lower = Math.Max(1, lower / 1.001);
            if (lower > 1 && noisiest.Scaled(lower).Distance(noisiest.Scaled(factor), target.Code.SentLength) < 0.5)
                continue;
            (double work, long frames) = (runner.Work, runner.Frames);
            bool fails = FailsThrice(noisiest.Scaled(lower), MostCountedFrames);

            // A try that gives up is followed by a count of about this many frames.
            double framesLeft = (Descent.CountedFailures * MostCountedFrames / 3) + (fails ? MostCountedFrames : 0);
            Progress.Expect(PlanningStep.Counting, framesLeft * (runner.Work - work) / (runner.Frames - frames));
            if (!fails)
                return noisiest.Scaled(factor);
            factor = lower;
        }

        return noisiest;
    }

    private bool FailsThrice(NoiseDistribution noise, int frames)
    {
        byte[] bins = runner.NewFrame();
        int failures = 0;
        for (; frames > 0 && failures < 3; frames--)
        {
            runner.NextWord();
            runner.Draw(bins, noise.Probabilities);
            failures += runner.Fails(bins, truncated: true) ? 1 : 0;
        }

        return failures == 3;
    }

    /// <summary>A quick descent with moves of every size. What its frame leaves wrong joins the list.</summary>
    private PilotDescent TryDescent(AnnealingSchedule schedule)
    {
        var descent = new Descent(target, runner);
        double began = runner.Work;
        descent.Start(schedule.FirstNoise);
        Progress.Begin(PlanningStep.Descent, () => runner.Work);
        double counted = runner.Work,
            due = 0;
        int[] kept = new int[RedrawnChoices.Length];
        int moves = 0,
            measured = 0;
        List<double> rates = [];
        foreach (AnnealingStep[] steps in schedule.StepsToLevel)
        {
            foreach (AnnealingStep step in steps)
            {
                descent.StepDown(step);
                for (due += (double)PilotMoves / schedule.StepCount; moves < due; moves++)
                {
                    // At high noise almost any move is kept, which says little.
                    int choice = moves % kept.Length;
                    bool counts = moves >= PilotMoves / 3;
                    kept[choice] += descent.Move(step.Noise, RedrawnChoices[choice]) && counts ? 1 : 0;
                    measured += counts ? 1 : 0;
                    if (moves % (PilotMoves / 20) != 0)
                        continue;
                    ListWrongBits(descent.Frame);
                    if (moves > 0)
                        Progress.Expect(PlanningStep.Descent, (runner.Work - counted) / moves * (PilotMoves - moves));
                }
            }

            ListWrongBits(descent.Frame);
            rates.Add(Math.Exp(descent.LogRate));
        }

        // Two kept moves are set aside as luck.
        int best = Enumerable
            .Range(0, kept.Length)
            .MaxBy(choice => Math.Max(0, kept[choice] - 2) * RedrawnChoices[choice]);
        double renewal = RedrawnChoices[best] / 256.0 * (kept[best] + 1) * kept.Length / (measured + 1);
        double moveWork = (runner.Work - counted) / Math.Max(1, moves);
        return new PilotDescent(rates, RedrawnChoices[best], renewal, counted - began, moveWork);
    }

    private void ListWrongBits(byte[] failing)
    {
        if (runner.Fails(failing, truncated: target.IsCapped))
            _list.AddWrongBits(runner.WrongBits());
    }

    /// <summary>How each level is planted, and the larger of its rates from the pilot and from the fit.</summary>
    private (PlantingPlan[] Plantings, double[] Rates) FitPlanting(
        MixtureFitter fitter,
        IReadOnlyList<double> pilotRates,
        double work
    )
    {
        double[] rates = [.. pilotRates];
        if (_list.Sets.Count == 0)
            return ([], rates);
        Progress.Expect(PlanningStep.Fitting, FittingWork);
        Progress.Begin(PlanningStep.Fitting, () => runner.Work);
        var plantings = new PlantingPlan[levels.Length];
        foreach ((int index, BinnedChannel level) in levels.Index())
        {
            for (int left = index == 0 ? FirstStages : LaterStages; left > 0; left--)
                fitter.Stage(level, StageWork * effort, listWrongBits: left > 1);
            double rate = rates[index] = Math.Max(1e-290, Math.Max(fitter.Rate, rates[index]));
            double share = fitter.Rate > rate / 100 ? 1 : 0.2;
            int frames = (int)Math.Clamp(share * work / fitter.FrameWork, 1, MostPlantedFrames * Math.Max(1, effort));
            plantings[index] = new PlantingPlan(
                fitter.Mixture(level),
                frames,
                Math.Max(10, 1 / (MostWeight * rate * frames)),
                fitter.Rate,
                frames * fitter.FrameWork
            );
        }

        return (plantings, rates);
    }

    /// <param name="Rates">The estimate at each level.</param>
    /// <param name="Redrawn">The size of move that renewed the frame fastest.</param>
    /// <param name="Renewal">The share of the frame that such a move renews, those that are undone included.</param>
    /// <param name="CountWork">The work of counting failures at the first noise.</param>
    /// <param name="MoveWork">The mean work of a move.</param>
    private sealed record PilotDescent(
        List<double> Rates,
        int Redrawn,
        double Renewal,
        double CountWork,
        double MoveWork
    );
}
