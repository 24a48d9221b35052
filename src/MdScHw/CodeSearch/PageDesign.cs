using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Design;
using MdScHw.Pages;
using MdScHw.Tuning;

namespace MdScHw.CodeSearch;

/// <summary>How a quickly made code of a shape did on hard reads.</summary>
internal sealed record ShapeTrial(PageShape Shape, ErrorCount Count);

/// <summary>Chooses a page's dimensions by short simulations, and makes the code.</summary>
internal sealed class PageDesign
{
    private const double TrialBits = 1.5e8,
        QuickEffort = 0.02;
    private const int TrialErrors = 200;

    /// <summary>A cheaper shape is taken if it fails at most this many times as often as the best.</summary>
    private const double Tolerance = 1.3;

    private readonly IReadOnlyList<PageFormat> _formats;
    private readonly ChainCoupling _coupling;
    private readonly Search _search;
    private readonly int _lightColumns;

    /// <param name="goal">The page, which becomes format 0.</param>
    /// <param name="further">More formats, which have no say in the dimensions.</param>
    /// <param name="coupling">The depth and density of the relocations.</param>
    /// <param name="search">How the code is searched for.</param>
    /// <exception cref="BadInputException">No code fits the page.</exception>
    public PageDesign(PageGoal goal, IEnumerable<PageFormat> further, ChainCoupling coupling, Search search)
    {
        search.Validate();
        _formats = [goal.Format, .. further];
        _coupling = coupling;
        _search = search;
        _lightColumns = goal.LightColumns;
        var quick = new Search
        {
            Seed = search.Seed,
            CycleLength = 4,
            Effort = QuickEffort,
        };
        var entrants = (
            from shape in goal.Shortlist().TakeWhile(_ => !search.Stop.IsCancellationRequested)
            let layout = Layout(shape, Construct(shape, new ChainCoupling(shape.Chains), quick))
            where layout is not null
            let bench = new FrameBench(layout, CodecSettings.MostBudget, search.Seed, Environment.ProcessorCount)
            {
                Stop = search.Stop,
            }
            select (Shape: shape, Code: layout.Code.Original, Bench: bench)
        ).ToArray();
        search.Stop.ThrowIfCancellationRequested();
        if (entrants.Length == 0)
            throw ShortOfRank();

        // Compare them where the strongest fails often enough to count.
        Level = entrants.Max(entrant =>
            Waterfall.Find(entrant.Bench, QuickDecoder(entrant.Shape), HardReads, oneIn: 12)
        );
        int frames = (int)Math.Clamp(TrialBits / (8.0 * goal.Format.StoredBytes), 300, 4000);
        List<ShapeTrial> trials = [];
        foreach ((PageShape shape, _, FrameBench bench) in entrants)
        {
            ErrorCount count = bench.Count(QuickDecoder(shape), HardReads, Level, frames, TrialErrors);
            search.Progress($"{shape}: {count.Errors} of {count.Frames} pages fail at RBER {Level}");
            trials.Add(new ShapeTrial(shape, count));
        }

        Trials = trials;
        double best = trials.Min(trial => trial.Count.FrameErrorRate);
        Shape = trials.First(trial => trial.Count.FrameErrorRate <= Tolerance * best).Shape;

        if (_lightColumns > LightColumns.Most(Shape))
        {
            throw new BadInputException(
                $"`light_columns` is {_lightColumns}; with {Shape} use 0..{LightColumns.Most(Shape)}."
            );
        }

        // A further format that cannot fit is refused before the long search.
        Codec(entrants.First(entrant => entrant.Shape == Shape).Code).Schemes(Decoder);
    }

    /// <summary>The tables that <c>tune</c> starts from.</summary>
    public static ChannelSettings HardReads { get; } = new() { Kind = ChannelKind.Hard, LlrTable = [10, -10] };

    /// <summary>The raw bit error rate of the trials.</summary>
    public double Level { get; }

    public IReadOnlyList<ShapeTrial> Trials { get; }

    public PageShape Shape { get; }

    public DecoderSettings Decoder => DecoderFor(Shape);

    /// <summary>Why <see cref="Shape"/> was taken.</summary>
    public IEnumerable<string> Reasons()
    {
        ShapeTrial taken = Trials.First(trial => trial.Shape == Shape);
        yield return (
            Trials.Count == 1 ? "It is the one shape that fits."
            : Trials.All(trial => trial.Count.FrameErrorRate >= taken.Count.FrameErrorRate)
                ? $"It failed least of the {Trials.Count} shapes tried."
            : $"It is the first shape, by cost, that fails at most {Tolerance} times as often as the best."
        );
        if (Shape.Memory > 0)
        {
            yield return $"With {Shape.CouplingLength} replicas the middle of "
                + $"the chain has rate {Shape.MiddleRate:F3}. "
                + "Fewer would spend more parity on the ends; more would each average over fewer errors.";
        }

        yield return Shape.Window is { } window
            ? $"A window of {window} is the widest that fits; the core holds {Shape.WindowBits} posteriors."
            : $"The block decoder sees the whole page at once; the core holds {Shape.WindowBits} posteriors.";
        yield return $"With {Shape.Chains} {(Shape.Chains == 1 ? "chain" : "chains")}, "
            + $"the flip stage judges {Shape.ColumnGroups * Shape.CirculantSize} bits a clock.";
    }

    /// <summary>Makes the code, with few short cycles.</summary>
    /// <exception cref="BadInputException">Its parity takes more columns than the page has room for.</exception>
    public MdScCode Run()
    {
        MdScCode code = Construct(Shape, _coupling with { Chains = Shape.Chains }, _search);
        code = LightColumns.Apply(code, Shape, _lightColumns);
        return Layout(Shape, code) is null ? throw ShortOfRank() : code;
    }

    public CodecSpec Codec(MdScCode code) => new(code, _formats, CodecSettings.DefaultFor(code));

    private static BadInputException ShortOfRank() =>
        new("the code's parity needs more block columns than the page has room for; try another `seed`.");

    /// <summary>Null if, by bad luck in its rank, the code's parity leaves no room for the shape's replicas.</summary>
    private PageLayout? Layout(PageShape shape, MdScCode code)
    {
        try
        {
            return new PageLayout(code, _formats[0]) is var layout && layout.Replicas >= shape.CouplingLength
                ? layout
                : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static MdScCode Construct(PageShape shape, ChainCoupling coupling, Search search) =>
        new Construction(
            shape.RowGroups,
            shape.ColumnGroups,
            shape.CirculantSize,
            shape.Memory,
            shape.CouplingLength,
            coupling
        )
        {
            Partition = PagePartition.Draw(shape.RowGroups, shape.ColumnGroups, shape.Memory, new Random(search.Seed)),
        }.Run(search);

    private static DecoderSettings QuickDecoder(PageShape shape) =>
        DecoderFor(shape) with
        {
            Iterations = TableSearch.MostIterations,
        };

    private static DecoderSettings DecoderFor(PageShape shape) =>
        new()
        {
            Window = shape.Window ?? DecoderSettings.Block,
            Iterations = 100,
            LlrBits = 5,
            MessageBits = 5,
            Correction = [0, 0, 2, 2, 3, 4, 5, 5, 6, 7, 8, 9, 10, 11, 13, 15],
            TieMargin = 3,
        };
}
