using MdScHw.Channels;
using MdScHw.Floors;
using MdScHw.Formats;
using MdScHw.Simulation;
using MdScHw.Traps;
using MdScHw.Tuning;

namespace MdScHw.Tests.Docs;

/// <summary>The examples in docs/library-analysis.md, word for word.</summary>
public class LibraryAnalysisPageTests
{
    private static string ArrayCode => Path.Combine(Checkout.Root, "tests/MdScHw.Tests/Floors/Samples/array.qc");

    [Fact]
    public void Every_example_on_the_page_is_in_this_file() =>
        Checkout.AssertHoldsExamples(
            $"tests/MdScHw.Tests/Docs/{nameof(LibraryAnalysisPageTests)}.cs",
            "docs/library-analysis.md"
        );

    [Fact]
    public void Tune_a_decoder()
    {
        string path = ArrayCode;

        CodeFile file = CodeFile.Load(path);
        var tuner = new Tuner(file)
        {
            Channels = [(file.ChannelFor(ChannelKind.Hard), 0.02)],
            Keep = TunedParts.TieMargin,
            Trials = 10,
        };
        TunedCode tuned = tuner.Run();
        (double level, double before, double? after) = tuned.ErrorRates[0];
        string toml = tuned.ToToml();

        Assert.Equal((10, 0.02), (tuned.Trials, level));
        Assert.InRange(after!.Value, 1e-4, 1.1 * before);
        Assert.Equal(file.Decoder.TieMargin, tuned.File.Decoder.TieMargin);
        Assert.Contains("hard_llrs", toml);
    }

    [Fact]
    public void Count_absorbing_sets()
    {
        TrapCensus census = TrapCensus.Of(CodeFile.Load("sc-6").Code, maxSize: 3, maxOdd: 4);
        TrapCount sets = census.Counts[0]; // 7310 sets of 3 bits with 3 odd checks
        IReadOnlyList<int> example = sets.Bits;

        Assert.Equal((7310, 3, 3, 3), (sets.Count, sets.Size, sets.Odd, example.Count));
    }

    [Fact]
    public void Estimate_an_error_floor()
    {
        string path = ArrayCode;

        var simulator = new Simulator(CodeFile.Load(path), ChannelKind.Hard);
        var estimator = new FloorEstimator(simulator) { Rounds = 40, Effort = 0.02 };
        FloorPoint point = estimator.Run(levels: [0.0001])[0];
        string summary = point.Fer is { } fer
            ? $"{fer.Rate:e1} ({fer.Low:e1} to {fer.High:e1}), mostly {point.Causes[0].Cause}"
            : point.Caveat;

        // Of this code's patterns of two errors, 1029 fail.
        Assert.InRange(point.Fer!.Rate / (1029 * 0.0001 * 0.0001), 0.5, 2);
        Assert.Contains("mostly", summary);
    }
}
