using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Tests.Pages;

public class FastCodecTests
{
    [Fact]
    public void Pages_of_random_codes_are_codewords_and_equal_the_golden_ones()
    {
        int lackingRank = 0,
            longEnds = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            PageLayout layout = RandomPages.Draw(seed).Codec.Layout(0);
            var fast = new FastPageEncoder(layout);
            var random = new Random(seed);
            for (int page = 0; page < 2; page++)
            {
                byte[] payload = random.Bytes(layout.PayloadBytes),
                    stored = new byte[layout.StoredBytes];
                fast.Encode(payload, stored);

                Assert.True(
                    layout.Code.Unshortened().Matrix.IsCodeword(GoldenPageEncoder.Codeword(layout, payload)),
                    $"seed {seed}"
                );
                Assert.Equal(GoldenPageEncoder.Encode(layout, payload), stored);
                Assert.InRange(stored.Length, payload.Length + 4, layout.Format.StoredBytes);
            }

            lackingRank += layout.Parity.Solvers.Any(solver => solver.Period > 1) ? 1 : 0;
            longEnds += layout.Parity.Solvers.Count > 2 ? 1 : 0;
        }

        Assert.True(lackingRank > 10 && longEnds > 10, $"{lackingRank} lack rank, {longEnds} have long ends");
    }

    [Fact]
    public void Random_codecs_equal_the_golden_one_and_lose_no_page_that_min_sum_corrects()
    {
        List<PageStatus> statuses = [];
        for (int seed = 0; seed < 120; seed++)
        {
            (CodecSpec codec, DecoderSettings decoder) = RandomPages.Draw(seed);
            PageScheme scheme = codec.Scheme(0, decoder);
            var channel = new ChannelSettings { Kind = seed % 3 == 0 ? ChannelKind.Soft : ChannelKind.Hard };
            VectorWidth width = new Random(seed).Pick([
                .. Enum.GetValues<VectorWidth>().Where(each => each <= FastDecoder.Widest),
            ]);
            foreach (double rber in (double[])[0.003, 0.02, 0.1])
                statuses.AddRange(Compare(scheme, channel, rber, pages: 3, width));
        }

        Assert.Contains(statuses, status => status is { Good: true, Sweeps: > 1, Iterations: 0 });
        Assert.Contains(statuses, status => status is { Good: true, Sweeps: > 0, Iterations: > 0 });
        Assert.Contains(statuses, status => status.CrcFailed);
        Assert.Contains(statuses, status => status.BudgetSpent);
        Assert.Contains(statuses, status => status.Hopeless);
        Assert.Contains(statuses, status =>
            status is { Good: false, CrcFailed: false, BudgetSpent: false, Iterations: > 0 }
        );
    }

    [Fact]
    public void Random_codecs_with_a_wired_stage_equal_the_golden_one()
    {
        List<PageStatus> statuses = [];
        VectorWidth[] widths = [.. Enum.GetValues<VectorWidth>().Where(each => each <= FastDecoder.Widest)];
        for (int seed = 0; seed < 60; seed++)
        {
            (CodecSpec codec, DecoderSettings decoder) = RandomPages.DrawWired(seed);
            int reads = new Random(seed).Pick(1, 3, 5, 7);
            ChannelSettings channel =
                reads == 1 ? new() { Kind = ChannelKind.Hard } : new() { Kind = ChannelKind.Soft, Reads = reads };
            foreach (double rber in (double[])[0.01, 0.05])
                statuses.AddRange(Compare(codec.Scheme(0, decoder), channel, rber, 2, widths[seed % widths.Length]));
        }

        Assert.Contains(statuses, status => status is { Good: true, Sweeps: > 0, WiredSweeps: 0 });
        Assert.Contains(statuses, status => status is { Good: true, WiredSweeps: > 1, Iterations: 0 });
        Assert.Contains(statuses, status => status is { Good: true, WiredSweeps: > 0, Iterations: > 0 });
    }

    [Fact]
    public void Random_codecs_of_layout_2_equal_the_golden_one_on_pages_and_on_sectors_alone()
    {
        List<PageStatus> pages = [],
            alone = [];
        VectorWidth[] widths = [.. Enum.GetValues<VectorWidth>().Where(each => each <= FastDecoder.Widest)];
        for (int seed = 0; seed < 60; seed++)
        {
            (CodecSpec codec, DecoderSettings decoder) = RandomPages.DrawSectors(seed);
            PageScheme scheme = codec.Scheme(0, decoder);
            var random = new Random(seed);
            var place = new PagePlace((ulong)random.NextInt64(), (uint)random.Next());
            byte[] payload = random.Bytes(scheme.Layout.PayloadBytes),
                stored = new byte[scheme.Layout.StoredBytes];
            new FastPageEncoder(scheme.Layout).Encode(payload, stored, place);
            Assert.Equal(GoldenPageEncoder.Encode(scheme.Layout, payload, place), stored);

            int sectors = scheme.Layout.Sectors;
            var channel = new ChannelSettings { Kind = random.Pick(ChannelKind.Hard, ChannelKind.Soft) };
            ChannelSettings oneRuined = channel with
            {
                ChainNoise = [.. Enumerable.Range(0, sectors).Select(sector => sector == 1 ? 4.0 : 1)],
            };
            VectorWidth width = random.Pick(widths);
            pages.AddRange(Compare(scheme, oneRuined, 0.003, pages: 2, width));
            foreach (double rber in (double[])[0.004, 0.03, 0.2])
            {
                pages.AddRange(Compare(scheme, channel, rber, pages: 2, width));
                if (sectors > 1)
                    alone.AddRange(Compare(scheme.Alone(random.Next(sectors)), channel, rber, pages: 2, width));
            }
        }

        Assert.Contains(pages, status => status is { Good: false, GoodSectors: > 0 });
        Assert.All([pages, alone], statuses =>
        {
            Assert.Contains(statuses, status => status is { Good: true, Sweeps: > 1, WiredSweeps: 0, Iterations: 0 });
            Assert.Contains(statuses, status => status is { Good: true, WiredSweeps: > 1, Iterations: 0 });
            Assert.Contains(statuses, status => status is { Good: true, Iterations: > 1 });
            Assert.Contains(statuses, status => status.Hopeless);
        });
    }

    [Fact]
    public void Both_fast_flippers_follow_the_golden_one_at_every_column_weight()
    {
        var random = new Random(1);
        for (int rows = 1; rows <= FlipRule.MostLevel; rows++)
        {
            int size = random.Pick(7, 31, 32),
                chains = random.Next(1, 1 + Math.Min(3, RingWiring.Lanes / rows)),
                columns = (3 * rows) + random.Next(2, 14);
            int[,] powers = Matrix(size);
            for (int column = 0; column < columns / 3 && rows > 1; column++)
                powers[random.Next(rows), column] = -1;
            var code = new MdScCode("nearly regular", size, powers, 3, Matrix(2), chains, Matrix(chains));
            var layout = new PageLayout(
                code,
                new PageFormat(size * chains * columns / 5, size * chains * columns * 4 / 8)
            );
            FlipRule rule = RandomPages.Rule(random, FlipRule.DefaultFor(code), states: random.Pick(2, 4));
            byte[] read =
            [
                .. Enumerable
                    .Range(0, layout.Code.Length)
                    .Select(bit => (byte)(!layout.Code.IsPunctured(bit) && random.Next(30) == 0 ? 1 : 0)),
            ];
            foreach (IFlipper fast in (IFlipper[])[IFlipper.For(layout, rule), new ByteFlipper(layout, rule)])
            {
                var golden = new GoldenFlipper(layout.Code, rule);
                byte[] expected = [.. read],
                    actual = [.. read];
                golden.Start(read);
                fast.Start(read);
                for (int sweep = 0; sweep < 6; sweep++)
                {
                    golden.Sweep(sweep);
                    fast.Sweep(sweep);
                    Assert.Equal(golden.SyndromeWeight, fast.SyndromeWeight);
                }

                golden.Correct(expected);
                fast.Correct(actual);
                Assert.NotEqual(read, expected);
                Assert.Equal(expected, actual);
            }

            int[,] Matrix(int values)
            {
                int[,] matrix = new int[rows, columns];
                for (int entry = 0; entry < matrix.Length; entry++)
                    matrix[entry / columns, entry % columns] = random.Next(values);
                return matrix;
            }
        }
    }

    [Theory]
    [InlineData(0, ChannelKind.Hard, 0.004)]
    [InlineData(1, ChannelKind.Soft, 0.019)]
    public void Nand_4k_equals_the_golden_codec(int format, ChannelKind kind, double rber)
    {
        CodeFile file = CodeFile.Load("nand-4k");

        var statuses = Compare(file.RequireCodec().Scheme(format, file.Decoder), file.ChannelFor(kind), rber, pages: 3);

        Assert.All(statuses, status => Assert.True(status.Good && status.CorrectedBits > 100));
    }

    private static List<PageStatus> Compare(
        PageScheme scheme,
        ChannelSettings channel,
        double rber,
        int pages,
        VectorWidth? width = null
    )
    {
        var source = new FrameSource(
            PageWords.Random(scheme.Layout, seed: 1),
            PageWords.ChannelOf(scheme, channel, rber)
        );
        var golden = new GoldenPageDecoder(scheme);
        var fast = new FastPageDecoder(scheme, width);
        var minSum = new GoldenDecoder(scheme.Layout.Code, scheme.Decoder);
        sbyte[] table = [.. source.Channel.LlrTable];
        byte[] expected = new byte[scheme.Layout.PayloadBytes],
            actual = [.. expected],
            word = new byte[scheme.Layout.Code.Length];
        List<PageStatus> statuses = [];
        for (int page = 0; page < pages; page++)
        {
            source.Draw(page);
            PageStatus status = golden.Decode(source.Regions, table, expected);
            statuses.Add(status);

            Assert.Equal(status, fast.Decode(source.Regions, table, actual));
            Assert.Equal(expected, actual);
            Assert.True(golden.Word.SequenceEqual(fast.Word));
            if (
                minSum.Decode(source.Llrs, word).Iterations <= scheme.Settings.Budget
                && source.Codeword.SequenceEqual(word)
            )
            {
                // Only a limit that the settings ask for may give such a page up.
                int? limit = table.Length == 2 ? scheme.Settings.HopelessHard : scheme.Settings.HopelessSoft;
                Assert.True(status.Good || (status.Hopeless && limit is not null));
            }
        }

        return statuses;
    }
}
