using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Formats;

namespace MdScHw.Tests.Decoding;

public class GoldenDecoderTests
{
    private static readonly LdpcCode MdSc2 = CodeFile.Load("md-sc-2").Code;

    [Fact]
    public void One_check_gives_the_posteriors_worked_out_in_the_manual()
    {
        var observer = new Recorder();
        var code = new MdScCode(
            "one check",
            1,
            new[,]
            {
                { 0, 0, 0, 0 },
            }
        );

        DecodeStatus status = new GoldenDecoder(code, new DecoderSettings()) { Observer = observer }.Decode(
            [5, -2, 7, 4],
            new byte[4]
        );

        Assert.Equal([4, 1, 6, 3], observer.Posteriors);
        Assert.Equal(new DecodeStatus(true, 1, 1), status);
    }

    [Theory]
    [InlineData(2, 4, 1, 6, 3)]
    [InlineData(3, 5, 0, 7, 4)]
    public void A_near_tie_weakens_every_message_of_its_check(int margin, params int[] posteriors)
    {
        var observer = new Recorder();
        var code = new MdScCode("one check", 1, new int[1, 4]);

        new GoldenDecoder(code, new() { TieMargin = margin }) { Observer = observer }.Decode(
            [5, -2, 7, 4],
            new byte[4]
        );

        Assert.Equal(posteriors, observer.Posteriors);
    }

    [Theory]
    [InlineData(false, 6, 10)]
    [InlineData(true, 5, 9)]
    [InlineData(true, 6, 11)]
    public void A_tail_ends_the_windows_that_hold_the_last_replica(bool tail, int start, int end)
    {
        Assert.Equal((10, 1), (MdSc2.CouplingLength, MdSc2.Memory));
        Assert.Equal(end, new DecoderSettings { Window = 4, WindowTail = tail }.WindowEnd(MdSc2, start));
    }

    [Fact]
    public void A_code_with_a_column_of_degree_1_gets_messages_that_can_outvote_an_LLR()
    {
        var code = new MdScCode(
            "repetition",
            1,
            new[,]
            {
                { 0, 0, -1 },
                { -1, 0, 0 },
            }
        );

        Assert.True(Succeeds(new CodeFile(code).Decoder));
        Assert.False(Succeeds(new DecoderSettings()));
        Assert.Equal(new DecoderSettings(), DecoderSettings.DefaultFor(MdSc2));

        bool Succeeds(DecoderSettings settings) =>
            new GoldenDecoder(code, settings).Decode([-7, 7, 7], new byte[3]).Success;
    }

    [Fact]
    public void A_noiseless_frame_comes_back_unchanged()
    {
        var source = FrameSource.Create(MdSc2, new DecoderSettings(), new ChannelSettings(), 60, seed: 1);
        source.Draw(0);

        (DecodeStatus status, byte[] bits) = Decode(source.Llrs.ToArray());

        // A clean window of 5 positions proves the next three as well.
        Assert.Equal(new DecodeStatus(true, 3, 0), status);
        Assert.Equal(source.Codeword.ToArray(), bits);
        Assert.Contains((byte)1, bits);
    }

    [Fact]
    public void All_zero_LLRs_decide_the_zero_word()
    {
        (DecodeStatus status, byte[] bits) = Decode(new sbyte[MdSc2.Length]);

        Assert.Equal((true, 0), (status.Success, status.CorrectedBits));
        Assert.DoesNotContain((byte)1, bits);
    }

    [Fact]
    public void The_most_negative_LLR_is_read_as_the_one_above_it()
    {
        var random = new Random(1);
        sbyte[] llrs =
        [
            .. Enumerable.Range(0, MdSc2.Length).Select(_ => (sbyte)(random.Next(30) == 0 ? -8 : random.Next(8))),
        ];

        var extreme = Decode(llrs);
        var clipped = Decode([.. llrs.Select(llr => Math.Max(llr, (sbyte)-7))]);

        Assert.Equal(clipped.Status, extreme.Status);
        Assert.Equal(clipped.Bits, extreme.Bits);
    }

    [Fact]
    public void Without_early_stop_every_window_uses_every_iteration()
    {
        var settings = new DecoderSettings { EarlyStop = false, Iterations = 2 };

        Assert.Equal(20, Decode(new sbyte[MdSc2.Length], settings).Status.Iterations);
        Assert.Equal(
            2,
            Decode(new sbyte[MdSc2.Length], settings with { Window = DecoderSettings.Block }).Status.Iterations
        );
    }

    [Fact]
    public void Positions_called_clean_hold_and_posteriors_keep_their_bound()
    {
        var random = new Random(7);
        int cleanChecks = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            MdScCode code = RandomCodes.Code(random);
            DecoderSettings settings = RandomCodes.WithExtras(RandomCodes.Settings(random, code), trial);
            sbyte[] llrs =
            [
                .. Enumerable
                    .Range(0, code.Length)
                    .Select(_ => (sbyte)random.Next(random.Next(8) == 0 ? -settings.MaxLlr : 0, settings.MaxLlr + 1)),
            ];
            var observer = new Recorder();
            observer.AfterIteration = (window, cleanEnd) =>
            {
                Assert.InRange(observer.Posteriors.Max(Math.Abs), 0, settings.MaxPosterior(code));
                int checks = code.RowGroups * code.ChecksPerLayer;
                for (int check = window * checks; check < cleanEnd * checks; check++, cleanChecks++)
                {
                    Assert.Equal(0, code.Matrix.BitsOf(check).ToArray().Count(bit => observer.Posteriors[bit] < 0) % 2);
                }
            };
            new GoldenDecoder(code, settings) { Observer = observer }.Decode(llrs, new byte[code.Length]);
        }

        Assert.True(cleanChecks > 10_000);
    }

    private static (DecodeStatus Status, byte[] Bits) Decode(sbyte[] llrs, DecoderSettings? settings = null)
    {
        byte[] bits = new byte[llrs.Length];
        return (new GoldenDecoder(MdSc2, settings ?? new DecoderSettings()).Decode(llrs, bits), bits);
    }

    private sealed class Recorder : IDecoderObserver
    {
        public int[] Posteriors { get; private set; } = [];

        public Action<int, int>? AfterIteration { get; set; }

        public void LayerDone(
            int window,
            int iteration,
            int position,
            int row,
            ReadOnlySpan<int> posteriors,
            int cleanEnd
        ) => Posteriors = [.. posteriors];

        public void IterationDone(int window, int iteration, int cleanEnd) => AfterIteration?.Invoke(window, cleanEnd);
    }
}
