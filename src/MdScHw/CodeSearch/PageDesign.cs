using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Design;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;
using MdScHw.Tuning;

namespace MdScHw.CodeSearch;

/// <summary>How a quickly made code of a shape did on hard reads.</summary>
internal sealed record ShapeTrial(PageShape Shape, ErrorCount Count, ErrorCount? SectorCount = null)
{
    /// <summary>Ranks the shapes. A factor lost on sectors alone weighs as much as one lost on pages.</summary>
    public double Failures => Count.FrameErrorRate * (SectorCount?.FrameErrorRate ?? 1);
}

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
    private readonly PageGoal _goal;
    private readonly List<ShapeTrial> _trials = [];

    /// <param name="goal">The page, which becomes format 0.</param>
    /// <param name="further">More formats, which have no say in the dimensions.</param>
    /// <param name="coupling">The depth and density of the relocations.</param>
    /// <param name="search">How the code is searched for. If it is stopped, this throws.</param>
    /// <param name="threads">For the trials.</param>
    /// <param name="endOfTrials">Takes the best shape so far.</param>
    /// <exception cref="BadInputException">No code fits the page.</exception>
    public PageDesign(
        PageGoal goal,
        IEnumerable<PageFormat> further,
        ChainCoupling coupling,
        Search search,
        int threads,
        CancellationToken endOfTrials
    )
    {
        search.Validate();
        _goal = goal;
        _formats = [goal.Format, .. further];
        _coupling = coupling;
        _search = search;
        List<Entrant> entrants = Entrants(goal, endOfTrials);
        if (entrants.Count == 0 && goal.BlockFallback is { HasShapes: true } block)
            entrants = Entrants(block, endOfTrials);
        if (entrants.Count == 0)
            throw ShortOfRank();

        // What no shape can do is refused before the trials, and what the winner cannot before the long search.
        if (entrants.All(entrant => Objection(entrant) is not null))
            throw Objection(entrants[0])!;
        try
        {
            RunTrials(entrants, threads, endOfTrials);
        }
        catch (OperationCanceledException) when (!search.Stop.IsCancellationRequested)
        {
            TrialsCutShort = true;
        }

        double best = _trials.Select(trial => trial.Failures).DefaultIfEmpty().Min();
        Shape = _trials.Find(trial => trial.Failures <= Tolerance * best)?.Shape ?? entrants[0].Shape;
        if (Objection(entrants.First(entrant => entrant.Shape == Shape)) is { } objection)
            throw objection;
    }

    /// <summary>The tables that <c>tune</c> starts from.</summary>
    private static ChannelSettings HardReads { get; } = new() { Kind = ChannelKind.Hard, LlrTable = [10, -10] };

    /// <summary>The raw bit error rate of the trials; null if they were ended before it was found.</summary>
    public double? Level { get; private set; }

    /// <summary>The same for the trials of a sector alone.</summary>
    public double? SectorLevel { get; private set; }

    public IReadOnlyList<ShapeTrial> Trials => _trials;

    public bool TrialsCutShort { get; }

    public PageShape Shape { get; }

    private bool HasSectors => _goal.Format.Sectors > 1;

    /// <summary>Why <see cref="Shape"/> was taken.</summary>
    public IEnumerable<string> Reasons()
    {
        if (_goal.Memory is null && Shape.Memory == 0)
            yield return "No coupled code fits this page, so it is a block code.";
        ShapeTrial? taken = _trials.Find(trial => trial.Shape == Shape);
        yield return (
            taken is null ? "It is the cheapest shape; the time ran out before any was tried."
            : TrialsCutShort ? $"It is the best for its cost of the {Trials.Count} that there was time to try."
            : Trials.Count == 1 ? "It is the one shape that fits."
            : Trials.All(trial => trial.Failures >= taken.Failures)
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

    /// <summary>Makes the code, with few short cycles, and the settings that <c>tune</c> starts from.</summary>
    /// <param name="stop">Takes the best code so far.</param>
    /// <exception cref="BadInputException">Its parity takes more columns than the page has room for.</exception>
    public CodeFile Run(CancellationToken stop)
    {
        _search.Progress($"removing short cycles from {Shape}");
        MdScCode code = Construct(Shape, _coupling with { Chains = Shape.Chains }, _search with { Stop = stop });
        code = LightColumns.Apply(code, Shape, _goal.LightColumns, HasSectors);
        return Layout(Shape, code) is null
            ? throw ShortOfRank()
            : new CodeFile(code)
            {
                Decoder = DecoderFor(Shape),
                Codec = Codec(code),
                Channel = new() { ["hard_llrs"] = new Setting(string.Join(',', HardReads.LlrTable!), "hard_llrs") },
            };
    }

    private CodecSpec Codec(MdScCode code) => new(code, _formats, CodecSettings.DefaultFor(code));

    /// <summary>A quickly made code of each shortlisted shape, or of at least one if time is short.</summary>
    private List<Entrant> Entrants(PageGoal goal, CancellationToken end)
    {
        IReadOnlyList<PageShape> shapes = goal.Shortlist();
        _search.Progress($"making a quick code of {(shapes.Count == 1 ? "1 shape" : $"{shapes.Count} shapes")}");
        var quick = new Search
        {
            Seed = _search.Seed,
            CycleLength = 4,
            Effort = QuickEffort,
        };
        List<Entrant> entrants = [];
        foreach (PageShape shape in shapes.TakeWhile(_ => entrants.Count == 0 || !end.IsCancellationRequested))
        {
            _search.Stop.ThrowIfCancellationRequested();
            if (Layout(shape, Construct(shape, new ChainCoupling(shape.Chains), quick)) is { } layout)
                entrants.Add(new Entrant(shape, layout));
        }

        return entrants;
    }

    /// <summary>Why the rest of what the user asks cannot be done with a shape; null if it can.</summary>
    private BadInputException? Objection(Entrant entrant)
    {
        PageShape shape = entrant.Shape;
        if (_goal.LightColumns > LightColumns.Most(shape))
            return new($"`light_columns` is {_goal.LightColumns}; with {shape} use 0..{LightColumns.Most(shape)}.");
        try
        {
            (_coupling with { Chains = shape.Chains }).Space(shape.RowGroups * shape.ColumnGroups);
            WalkSet.RequireRoomForAll(shape.RowGroups, shape.ColumnGroups, _search.CycleLength);
            CodecSpec codec = Codec(entrant.Layout.Code.Original);
            for (int format = 1; format < _formats.Count; format++)
                codec.Layout(format);
            return null;
        }
        catch (BadInputException objection)
        {
            return objection;
        }
    }

    private void RunTrials(List<Entrant> entrants, int threads, CancellationToken end)
    {
        var pages = Benches(layout => layout);
        Level = CommonLevel(pages, "pages");
        var sectors = HasSectors ? Benches(layout => layout.Alone(0)) : null;
        SectorLevel = sectors is null ? null : CommonLevel(sectors, "sectors alone");
        int frames = (int)Math.Clamp(TrialBits / (8.0 * _goal.Format.MostStoredBytes), 300, 4000);
        foreach (PageShape shape in entrants.Select(entrant => entrant.Shape))
        {
            ErrorCount count = Count(pages, Level.Value, "pages");
            _trials.Add(
                new(shape, count, sectors is null ? null : Count(sectors, SectorLevel!.Value, "sectors alone"))
            );

            ErrorCount Count(OrderedDictionary<PageShape, FrameBench> benches, double level, string what)
            {
                ErrorCount counted = benches[shape].Count(QuickDecoder(shape), HardReads, level, frames, TrialErrors);
                _search.Progress($"{shape}: {counted.Errors} of {counted.Frames} {what} fail at RBER {level}");
                return counted;
            }
        }

        OrderedDictionary<PageShape, FrameBench> Benches(Func<PageLayout, PageLayout> part) =>
            new(
                entrants.Select(entrant =>
                    KeyValuePair.Create(
                        entrant.Shape,
                        new FrameBench(part(entrant.Layout), CodecSettings.MostBudget, _search.Seed, threads)
                        {
                            Stop = end,
                        }
                    )
                )
            );
    }

    /// <summary>Shapes are compared where the strongest fails often enough to count.</summary>
    private double CommonLevel(OrderedDictionary<PageShape, FrameBench> benches, string what)
    {
        double level = 0;
        foreach ((PageShape shape, FrameBench bench) in benches)
        {
            double edge = Waterfall.Find(bench, QuickDecoder(shape), HardReads, oneIn: 12);
            _search.Progress($"{shape}: {what} start to fail often at RBER {edge}");
            level = Math.Max(level, edge);
        }

        return level;
    }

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

    private MdScCode Construct(PageShape shape, ChainCoupling coupling, Search search) =>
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
            MakesSectors = HasSectors,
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

    private sealed record Entrant(PageShape Shape, PageLayout Layout);
}
