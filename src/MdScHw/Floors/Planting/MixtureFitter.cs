using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>
/// Fits a <see cref="SetMixture"/> to the frames that fail, by the cross-entropy method: plant frames, weigh the
/// failures as the channel would, and move each shape's bias and share towards them. Its fit at one level is
/// its start at the next. A poor fit costs precision, but the estimate stays unbiased.
/// </summary>
internal sealed class MixtureFitter(FloorTarget target, SetList list, FrameRunner runner)
{
    private const int FailuresPerStage = 1500,
        ListedPerStage = 20,
        TriesBeforeIncrease = 10;

    /// <summary>The old bias counts as this many failures.</summary>
    private const double PriorWeight = 3;

    /// <summary>The parts of all frames that go to every shape alike, and to single orbits by their weight.</summary>
    private const double EvenShare = 0.25,
        OrbitShare = 0.25;

    private readonly SetSampler _sampler = new(target, runner);
    private readonly Dictionary<SetShape, SetBias> _biases = [];
    private Dictionary<SetShape, double> _shapeWeights = [];
    private Dictionary<int, double> _orbitWeights = [];

    /// <summary>Shapes of codewords that get as many frames again as all the shapes, in shares that sum to 1.</summary>
    public IReadOnlyDictionary<SetShape, double> CodewordShares { get; init; } = new Dictionary<SetShape, double>();

    /// <summary>A low estimate, from the last stage, of the rate of failures that the sets cause.</summary>
    public double Rate { get; private set; }

    /// <summary>The mean work of a frame in the last stage.</summary>
    public double FrameWork { get; private set; }

    public SetMixture Mixture(BinnedChannel channel)
    {
        PlantedSet[] sets = [.. list.Sets];
        var ofShape = sets.CountBy(set => set.Shape).ToDictionary();
        var ofOrbit = sets.CountBy(set => set.Orbit).ToDictionary();
        foreach (SetShape shape in ofShape.Keys)
            _biases.TryAdd(shape, CodewordShares.ContainsKey(shape) ? SetBias.Halfway : SetBias.Initial);
        return new SetMixture(target, channel, sets, Array.ConvertAll(sets, Share), _biases);

        double Share(PlantedSet set) =>
            (EvenShare / ofShape.Count / ofShape[set.Shape])
            + ((1 - EvenShare - OrbitShare) * _shapeWeights.GetValueOrDefault(set.Shape) / ofShape[set.Shape])
            + (OrbitShare * _orbitWeights.GetValueOrDefault(set.Orbit) / ofOrbit[set.Orbit])
            + (CodewordShares.GetValueOrDefault(set.Shape) / ofShape[set.Shape]);
    }

    /// <summary>Plants frames for so much work, and fits the mixture to those that fail.</summary>
    /// <param name="channel">The level.</param>
    /// <param name="work">By <see cref="FloorTarget.Work"/>.</param>
    /// <param name="listWrongBits">Whether what the heaviest failures left wrong joins the list.</param>
    public void Stage(BinnedChannel channel, double work, bool listWrongBits)
    {
        SetMixture mixture = Mixture(channel);
        byte[] bins = runner.NewFrame();
        List<Failure> failures = [];
        Dictionary<SetShape, int> tries = [];
        double began = runner.Work;
        int frames = 0;
        for (; frames == 0 || (runner.Work < began + work && failures.Count < FailuresPerStage); frames++)
        {
            runner.NextWord();
            bool counts = _sampler.Draw(mixture, bins, out PlantedSet set);
            tries[set.Shape] = tries.GetValueOrDefault(set.Shape) + 1;
            if (counts && runner.Fails(bins, truncated: target.IsCapped))
                failures.Add(new(_sampler.LikelihoodRatio(mixture, bins), [.. _sampler.Terms], runner.WrongBits()));
        }

        FrameWork = (runner.Work - began) / frames;
        failures = [.. failures.OrderBy(failure => failure.LikelihoodRatio)];
        Rate = failures.Skip(2).Sum(failure => 1 / failure.LikelihoodRatio) / frames;
        Fit(failures, tries, channel);
        foreach (Failure failure in failures.Take(listWrongBits ? ListedPerStage : 0))
            list.AddWrongBits(failure.WrongBits);
    }

    /// <summary>Cuts the largest weights down, so that no single frame decides a fit.</summary>
    private static List<(SetTerm Term, double Weight)> Clipped(IEnumerable<(SetTerm Term, double Weight)> terms)
    {
        List<(SetTerm Term, double Weight)> sorted = [.. terms.OrderByDescending(term => term.Weight)];
        double most = sorted.Count == 0 ? 0 : sorted[(int)Math.Sqrt(sorted.Count) / 2].Weight;
        return [.. sorted.Select(term => (term.Term, Math.Min(1, term.Weight / most)))];
    }

    private static Dictionary<TKey, double> Weights<TKey>(
        List<(SetTerm Term, double Weight)> terms,
        Func<PlantedSet, TKey> key
    )
        where TKey : notnull
    {
        double total = terms.Sum(term => term.Weight);
        return terms
            .AggregateBy(term => key(term.Term.Set), 0.0, (sum, term) => sum + (term.Weight / total))
            .ToDictionary();
    }

    private void Fit(List<Failure> failures, Dictionary<SetShape, int> tries, BinnedChannel channel)
    {
        List<(SetTerm Term, double Weight)> terms =
        [
            .. from failure in failures
            from term in failure.Terms
            select (term, term.LikelihoodRatio / failure.LikelihoodRatio / failure.LikelihoodRatio),
        ];
        var ofShape = terms.ToLookup(term => term.Term.Set.Shape);
        foreach ((SetShape shape, int count) in tries)
        {
            if (ofShape.Contains(shape))
                _biases[shape] = Fitted(_biases[shape], Clipped(ofShape[shape]));
            else if (count >= TriesBeforeIncrease)
                _biases[shape] = Increased(_biases[shape], channel);
        }

        terms = Clipped(terms);
        _shapeWeights = Weights(terms, set => set.Shape);
        _orbitWeights = Weights(terms, set => set.Orbit);
    }

    private static SetBias Fitted(SetBias bias, List<(SetTerm Term, double Weight)> terms)
    {
        double total = PriorWeight;
        foreach ((SetTerm term, double weight) in terms)
            bias = bias.Towards(term.Observed, weight / (total += weight));

        // Frames that are milder than the channel's around the set would leave the rest with large weights.
        return new(
            Math.Min(bias.Members, 0.95),
            Math.Max(bias.Odd, 1),
            Math.Max(bias.Even, 0.3),
            Math.Max(bias.Frame, 1)
        );
    }

    /// <summary>
    /// A step towards more failures: a quarter of an error more on each odd check, and a noisier frame.
    /// </summary>
    private SetBias Increased(SetBias bias, BinnedChannel channel)
    {
        double nominal = channel.Noise.Mean(channel.SoftError),
            ofCheck = nominal * target.Code.Matrix.Edges / target.Code.Checks,
            deviation = 1 / Math.Sqrt(Math.Max(1, nominal * target.Code.SentLength));
        return bias.Towards(new(0.95, 1 + (1 / ofCheck), 0.5, 1 + (3 * deviation)), 0.35);
    }

    private sealed record Failure(double LikelihoodRatio, SetTerm[] Terms, int[] WrongBits);
}
