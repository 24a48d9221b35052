using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;
using MdScHw.Floors;
using MdScHw.Floors.Sampling;
using MdScHw.Formats;
using MdScHw.Simulation;
using Xunit.Abstractions;

namespace MdScHw.Tests.Floors;

public class FloorAccuracyTests(ITestOutputHelper output)
{
    private static readonly ChannelSettings Hard = new() { Kind = ChannelKind.Hard, LlrTable = [5, -5] };

    /// <summary>150 bits in two chains.</summary>
    private static readonly MdScCode Coupled = new(
        "coupled",
        circulantSize: 5,
        powers: new[,]
        {
            { 0, 0, 0, 0, 0 },
            { 0, 1, 2, 3, 4 },
            { 0, 2, 4, 1, 3 },
        },
        couplingLength: 3,
        partition: new[,]
        {
            { 0, 1, 0, 1, 0 },
            { 1, 0, 0, 1, 1 },
            { 0, 0, 1, 0, 1 },
        },
        chains: 2,
        relocation: new[,]
        {
            { 1, 0, 0, 0, 0 },
            { 0, 0, 1, 0, 0 },
            { 0, 0, 0, 1, 0 },
        }
    );

    [Fact]
    public void An_array_code_is_near_its_exact_rate() => AssertNearExact(ClassicCodes.Array(7), new());

    [Fact]
    public void A_window_decoder_is_near_its_exact_rate() => AssertNearExact(Coupled, new() { Window = 2 });

    [Fact]
    [Trait("Category", "Long")]
    public void The_papers_decoder_is_near_its_exact_rate() =>
        AssertNearExact(ClassicCodes.Array(13), DecoderSettings.Paper);

    [Fact]
    [Trait("Category", "Long")]
    public void Tanners_code_is_near_its_exact_rate() => AssertNearExact(ClassicCodes.Tanner(), new());

    [Theory]
    [InlineData(ChannelKind.Awgn, 9.3, null)]
    [InlineData(ChannelKind.Soft, 0.0075, new[] { 1, 1.2 })]
    public void An_estimate_agrees_with_a_count(ChannelKind kind, double level, double[]? chainNoise)
    {
        var channel = new ChannelSettings { Kind = kind, ChainNoise = chainNoise };
        AssertAgreesWithCount(new(Coupled, new() { Window = 2 }, channel) { Threads = 1 }, level);
    }

    [Fact]
    public void A_plain_matrix_on_an_uneven_cell_agrees_with_a_count()
    {
        var page = new CellPage([new(1, -2, 0.5), new(0, 0, 0.25), new(0, 1.2, 0.25), new(1, 2.5, 0.3)]);
        var plain = new MatrixCode("plain", ClassicCodes.Tanner().Matrix, "it is a test");
        AssertAgreesWithCount(new(plain, new(), new() { Kind = ChannelKind.Soft, Page = page }) { Threads = 1 }, 0.04);
    }

    [Fact]
    public void A_decoder_of_many_iterations_agrees_with_a_count_though_descents_stop_it_early()
    {
        var simulator = new Simulator(ClassicCodes.Tanner(), DecoderSettings.Paper with { Iterations = 1000 })
        {
            Threads = 1,
        };
        Assert.True(new FloorTarget(simulator).IsCapped);
        AssertAgreesWithCount(simulator, 4.5);
    }

    // The counts are those of docs/curves.
    [Theory]
    [Trait("Category", "Long")]
    [InlineData("md-sc-7", ChannelKind.Awgn, 5.0, 5.0e-6)]
    [InlineData("flash-4k", ChannelKind.Hard, 0.0067, 3.2e-5)]
    public void A_large_code_agrees_with_its_curve(string name, ChannelKind kind, double level, double counted)
    {
        CodeFile file = CodeFile.Load(name);
        DecoderSettings decoder = kind == ChannelKind.Awgn ? DecoderSettings.Paper : file.Decoder;
        FloorPoint point = Estimate(new(file.Code, decoder, file.ChannelFor(kind)), level, rounds: 16, effort: 0.5);
        Assert.InRange(point.Fer!.Rate, counted / 2, counted * 2);
    }

    private static FloorPoint Estimate(Simulator simulator, double level, int rounds, double effort = 0.1) =>
        new FloorEstimator(simulator) { Rounds = rounds, Effort = effort }
            .Run([level])
            .Single();

    /// <summary>The least weight at which a pattern fails, and how many do. Each is sent with random words.</summary>
    private static (int Weight, double Patterns) LeastFailing(MdScCode code, DecoderSettings settings)
    {
        IFrameDecoder decoder = FastDecoder.Create(code, settings);
        FrameSource words = FrameSource.Create(code, settings, Hard, 0.01, seed: 7);
        sbyte[] llrs = new sbyte[code.Length];
        byte[] decoded = new byte[code.Length];
        List<int> wrong = [];
        long frame = 0;
        int lanes = code.ChecksPerLayer;
        for (int weight = 1; ; weight++)
        {
            // A pattern with k bits in its first block has k rotations that put one of them in lane 0.
            double patterns = 0;
            for (int root = 0; root < code.Length; root += lanes)
                patterns += lanes * Try(root, weight);
            if (patterns > 0)
                return (weight, patterns);
        }

        double Try(int bit, int left)
        {
            wrong.Add(bit);
            double failing = left == 1 ? FailingShare() / wrong.Count(other => other < wrong[0] + lanes) : 0;
            for (int next = bit + 1; left > 1 && next < code.Length; next++)
                failing += Try(next, left - 1);
            wrong.RemoveAt(wrong.Count - 1);
            return failing;
        }

        // Only ties depend on the word.
        double FailingShare()
        {
            int sendings = wrong.Count <= 2 ? 32 : 1,
                failures = 0;
            for (int sending = 0; sending < sendings; sending++)
            {
                words.DrawCodeword(frame++);
                ReadOnlySpan<byte> sent = words.Codeword;
                for (int bit = 0; bit < llrs.Length; bit++)
                    llrs[bit] = (sbyte)(5 - (10 * sent[bit]));
                wrong.ForEach(bit => llrs[bit] *= -1);
                decoder.Decode(llrs, decoded);
                failures += sent.SequenceEqual(decoded) ? 0 : 1;
            }

            return (double)failures / sendings;
        }
    }

    private void AssertNearExact(MdScCode code, DecoderSettings decoder)
    {
        const double Exact = 1e-15;
        (int weight, double patterns) = LeastFailing(code, decoder);
        double rber = Math.Pow(Exact / patterns, 1.0 / weight);
        FloorPoint point = Estimate(new(code, decoder, Hard) { Threads = 1 }, rber, rounds: 60);
        output.WriteLine($"{patterns:F0} patterns of {weight}, RBER {rber:e2}: {point.Fer} {point.Status}");
        Assert.InRange(point.Fer!.Rate, Exact / 2, Exact * 2);
    }

    private void AssertAgreesWithCount(Simulator simulator, double level)
    {
        SimulationPoint counted = simulator.Run(level, new() { FrameErrors = 100 });
        FloorPoint point = Estimate(simulator, level, rounds: 60);
        output.WriteLine($"counted {counted.Fer:e2}: {point.Fer}");
        Assert.InRange(counted.Fer, 1e-5, 1e-3);
        Assert.InRange(point.Fer!.Rate, counted.Fer / 1.5, counted.Fer * 1.5);

        // The descents are right without the planted frames, so neither hides a fault of the other.
        Assert.InRange(point.Descents.Sum / point.Rounds, counted.Fer / 1.5, counted.Fer * 1.5);
        Assert.InRange(point.Ber!.Rate, counted.Ber / 2, counted.Ber * 2);
    }
}
