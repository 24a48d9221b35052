using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Formats;

namespace MdScHw.Tests.Decoding;

public class SkipCleanTests
{
    /// <summary>Position t checks the first bit of replica t and the second of replica t - 1.</summary>
    private static readonly MdScCode Chain = new(
        "chain",
        1,
        new int[1, 2],
        couplingLength: 8,
        partition: new[,]
        {
            { 0, 1 },
        }
    );

    [Theory]
    [InlineData(0, "0 1 2 3 4 5 6 7 8", "0 1 2 3 4 5 6 7 8", "0 1 2 3 4 5 6 7 8")]
    [InlineData(2, "0 1 2 3 4 5 6 7 8", "3", "0 1 2 3 4 5 6 7 8")]
    [InlineData(3, "0 1 2 3 4 5 6 7 8", "3", "3")]
    public void Only_the_first_iterations_skip_what_holds(int skipClean, params string[] visited)
    {
        // Two bits that contradict each other with equal strength are never put right by offset min-sum.
        sbyte[] llrs = [.. Enumerable.Repeat((sbyte)7, Chain.Length)];
        llrs[2 * 3] = -7;
        var settings = new DecoderSettings
        {
            Window = DecoderSettings.Block,
            Iterations = 3,
            SkipClean = skipClean,
        };
        var visits = new Visits();

        DecodeStatus status = new GoldenDecoder(Chain, settings) { Observer = visits }.Decode(llrs, new byte[16]);

        Assert.False(status.Success);
        Assert.Equal(visited, visits.Iterations.Select(positions => string.Join(' ', positions)));
    }

    [Fact]
    public void Skipping_saves_layers_and_still_corrects()
    {
        LdpcCode code = CodeFile.Load("md-sc-2").Code;
        var source = FrameSource.Create(code, new DecoderSettings(), new ChannelSettings(), 3.6, seed: 1);

        Assert.InRange(Layers(skipClean: 15), 0, 0.9 * Layers(skipClean: 0));

        int Layers(int skipClean)
        {
            var visits = new Visits();
            var decoder = new GoldenDecoder(code, new() { SkipClean = skipClean }) { Observer = visits };
            byte[] bits = new byte[code.Length];
            for (int frame = 0; frame < 10; frame++)
            {
                source.Draw(frame);
                Assert.True(decoder.Decode(source.Llrs, bits).Success);
                Assert.Equal(source.Codeword.ToArray(), bits);
            }

            return visits.Iterations.Sum(positions => positions.Count);
        }
    }

    [Theory]
    [InlineData("--skip-clean 1024", "use 0..1023")]
    [InlineData("--skip-clean -1", "use 0..1023")]
    [InlineData("--skip-clean 4 --no-early-stop", "needs the layered schedule and the early stop")]
    [InlineData("--skip-clean 4 --schedule flooding", "needs the layered schedule and the early stop")]
    public void A_setting_that_cannot_work_is_refused(string options, string cause)
    {
        CommandLine run = CommandLine.Run(["simulate", "sc-1", "--ebn0", "4", .. options.Split(' ')]);

        Assert.Equal(2, run.Exit);
        Assert.Contains("--skip-clean", run.Error, StringComparison.Ordinal);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private sealed class Visits : IDecoderObserver
    {
        private List<int> _positions = [];

        public List<List<int>> Iterations { get; } = [];

        public void LayerDone(
            int window,
            int iteration,
            int position,
            int row,
            ReadOnlySpan<int> posteriors,
            int cleanEnd
        ) => _positions.Add(position);

        public void IterationDone(int window, int iteration, int cleanEnd)
        {
            Iterations.Add(_positions);
            _positions = [];
        }
    }
}
