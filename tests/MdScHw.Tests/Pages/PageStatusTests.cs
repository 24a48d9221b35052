using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Tests.Pages;

/// <summary>What must never pass as good, and what must.</summary>
public class PageStatusTests
{
    private static readonly CodeFile Nand = CodeFile.Load("nand-4k");

    private readonly PageCodec _codec = Nand.CodecFor(0);
    private readonly byte[] _payload = new byte[4096];

    [Fact]
    public void All_zeros_is_a_codeword_with_a_wrong_crc() =>
        Assert.Equal(
            new PageStatus { CrcFailed = true, Iterations = 1 },
            _codec.Decode(new byte[_codec.StoredBytes], _payload)
        );

    [Fact]
    public void The_sum_of_two_pages_is_a_codeword_with_a_wrong_crc()
    {
        byte[] sum = [.. Page(new Random(1).Bytes(4096)).Zip(Page(new Random(2).Bytes(4096)), (a, b) => (byte)(a ^ b))];
        sum[100] ^= 1;

        Assert.True(_codec.Decode(sum, _payload) is { Good: false, CrcFailed: true, CorrectedBits: 1 });
    }

    [Fact]
    public void An_erased_page_is_not_decoded_gives_ones_and_counts_its_stray_zeros()
    {
        byte[] read = Ones(_codec.StoredBytes);
        for (int index = 0; index < 150; index++)
            read[30 * index] = 0xFB;

        PageStatus status = _codec.Decode(read, _payload);

        Assert.True(status is { Good: false, Erased: true, Sweeps: 0, Iterations: 0 });
        Assert.Equal((150, 0), (status.ZerosToOnes, status.OnesToZeros));
        Assert.Equal(Ones(4096), _payload);
    }

    [Fact]
    public void A_payload_of_ones_is_good_and_not_erased_in_any_code()
    {
        Assert.True(_codec.Decode(Page(Ones(4096)), _payload).Good);
        for (int seed = 0; seed < 60; seed++)
        {
            (CodecSpec spec, var decoder) = RandomPages.Draw(seed);
            var codec = new PageCodec(spec.Scheme(0, decoder), _ => [1, -1]);
            byte[] payload = Ones(codec.PayloadBytes),
                page = new byte[codec.StoredBytes];
            codec.Encode(payload, page);

            Assert.True(codec.Decode(page, payload).Good, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_page_of_another_format_is_given_up(int format)
    {
        byte[] page = Page(new Random(1).Bytes(4096));
        PageCodec other = Nand.CodecFor(format);
        Array.Resize(ref page, other.StoredBytes);

        Assert.True(
            other.Decode(page, new byte[other.PayloadBytes])
                is { Good: false, Hopeless: true, Iterations: 0, SyndromeWeight: > 1000 }
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_read_is_hopeless_just_above_the_limit_for_its_kind(bool isSoft)
    {
        CodecSpec spec = Nand.RequireCodec();
        PageScheme plain = spec.Scheme(0, Nand.Decoder);
        byte[] word = GoldenPageEncoder.Codeword(plain.Layout, new Random(1).Bytes(4096));
        foreach (int piece in plain.Layout.StoredPieces.Take(20))
            word[piece] ^= 1;
        byte[] regions = [.. word.Select(bit => (byte)(isSoft ? 3 * bit : bit))];
        sbyte[] table = isSoft ? [12, 3, -3, -12] : [9, -9];
        int weight = new FastPageDecoder(plain).Decode(regions, table, _payload).SyndromeWeight,
            least = Enumerable.Range(1, 1000).First(limit => plain.WeightAt(limit) >= weight);

        foreach (int limit in (int[])[least, least - 1])
        {
            CodecSettings settings = spec.Settings with
            {
                HopelessHard = isSoft ? 1 : limit,
                HopelessSoft = isSoft ? limit : 1,
            };
            var scheme = new PageScheme(plain.Layout, Nand.Decoder, settings);
            PageStatus status = new GoldenPageDecoder(scheme).Decode(regions, table, _payload);

            Assert.Equal((limit == least, limit < least), (status.Good, status.Hopeless));
            Assert.Equal(status, new FastPageDecoder(scheme).Decode(regions, table, _payload));
        }
    }

    [Fact]
    public void A_table_of_zeros_makes_even_a_clean_page_fail()
    {
        PageScheme scheme = Nand.RequireCodec().Scheme(0, Nand.Decoder);
        byte[] word = GoldenPageEncoder.Codeword(scheme.Layout, new Random(1).Bytes(4096));

        Assert.True(new FastPageDecoder(scheme).Decode(word, [0, 0], _payload).CrcFailed);
        Assert.True(new GoldenPageDecoder(scheme).Decode(word, [0, 0], _payload).CrcFailed);
    }

    [Fact]
    public void Corrections_are_counted_each_way()
    {
        byte[] page = Page(new Random(1).Bytes(4096));
        int[] ones = [.. Enumerable.Range(0, 4000).Where(index => (page[index] & 1) == 1)];
        int[] zeros = [.. Enumerable.Range(0, 4000).Except(ones)];
        foreach (int index in (int[])[ones[5], ones[500], ones[1500], zeros[900]])
            page[index] ^= 1;

        Assert.True(
            _codec.Decode(page, _payload)
                is { Good: true, ZerosToOnes: 3, OnesToZeros: 1, SyndromeWeight: >= 12 and <= 20 }
        );
    }

    private static byte[] Ones(int count) => [.. Enumerable.Repeat(byte.MaxValue, count)];

    private byte[] Page(byte[] payload)
    {
        byte[] page = new byte[_codec.StoredBytes];
        _codec.Encode(payload, page);
        return page;
    }
}
