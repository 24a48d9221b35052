using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Pages;

public class PageLayoutTests
{
    private const string Code = "[code]\ncirculant_size = 5\npowers = [[0, 0, 0, 0, 0], [0, 1, 2, 3, 4]]\n";

    /// <summary>Users have stored pages like these. If this fails, mend the code and not the samples.</summary>
    [Theory]
    [InlineData("small", 0)]
    [InlineData("small", 1)]
    [InlineData("small-layout-2", 0)]
    [InlineData("sectors", 0)]
    [InlineData("nand-4k", 0)]
    [InlineData("nand-4k", 1)]
    [InlineData("nand-4k", 2)]
    [InlineData("nand-16k", 0)]
    [InlineData("nand-16k", 1)]
    [InlineData("nand-16k", 2)]
    public void A_stored_page_is_still_made_and_read_alike(string name, int format)
    {
        CodeFile file = CodeFile.Load(
            name.StartsWith("nand", StringComparison.Ordinal) ? name : Checkout.Sample($"{name}.toml")
        );
        PageCodec codec = file.CodecFor(format);
        codec.Place = new(Address: 0x0123_4567_89AB_CDEF, FlashPage: 0xFEDC_BA98);
        byte[] stored = File.ReadAllBytes(Checkout.Sample($"{name}-format-{format}.page"));
        byte[] payload = [.. Enumerable.Range(0, codec.PayloadBytes).Select(index => (byte)(index % 251))];
        byte[] page = new byte[codec.StoredBytes],
            recovered = new byte[payload.Length];

        codec.Encode(payload, page);
        Assert.Equal(stored, page);
        Assert.Equal(stored, GoldenPageEncoder.Encode(file.RequireCodec().Layout(format), payload, codec.Place));
        stored[3] ^= 4;
        Assert.Equal(
            (true, 1),
            codec.Decode(stored, recovered) is var status ? (status.Good, status.CorrectedBits) : default
        );
        Assert.Equal(payload, recovered);
    }

    [Fact]
    public void The_crc_has_its_published_check_value() => Assert.Equal(0xE306_9283, Crc32C.Of("123456789"u8));

    [Fact]
    public void Replicas_store_equally_many_columns_but_for_one()
    {
        CodeFile file = CodeFile.Load("nand-4k");

        Assert.All([0, 1, 2], format =>
        {
            IReadOnlyList<int> stored = file.RequireCodec().Layout(format).StoredColumns;
            Assert.InRange(stored.Max() - stored.Min(), 0, 1);
        });
    }

    [Fact]
    public void A_format_that_does_not_fit_names_the_nearest_that_do()
    {
        CodeAssert.Refused(
            () => Layout(10, 23),
            "c.toml:5: format 0",
            "raise stored_bytes to 25, or lower payload_bytes to 9"
        );
        Assert.Equal(25, Layout(10, 25).StoredBytes);
        Assert.InRange(Layout(9, 23).StoredBytes, 0, 23);
        Assert.Throws<BadInputException>(() => Layout(10, 1));
    }

    [Theory]
    [InlineData("[[format]]\npayload_bytes = 4\n", "stored_bytes is missing")]
    [InlineData("[[format]]\npayload_bytes = 0\nstored_bytes = 9\n", "use 1..")]
    [InlineData("[[format]]\npayload = 4\n", "unknown key 'payload'")]
    [InlineData("[[format]]\npayload_bytes = 4\nstored_bytes = 40\nlayout = 3\n", "from 1 to 2")]
    [InlineData("[[format]]\npayload_bytes = 4\nstored_bytes = 40\nsectors = 0\n", "from 1 to 8")]
    [InlineData("[codec]\nbudget = 4\n", "add a [[format]] section")]
    [InlineData("[[format]]\npayload_bytes = 4\nstored_bytes = 40\n[codec]\nbudget = 0\n", "use 1..65535")]
    [InlineData(
        "[[format]]\npayload_bytes = 4\nstored_bytes = 40\n[codec]\nflip_tables = [[0, 1], [1, 0]]\n",
        "each of 3 next states"
    )]
    [InlineData(
        "[[format]]\npayload_bytes = 4\nstored_bytes = 40\n[codec]\nflip_tables = [[1, 1, 1], [1, 0, 0]]\n",
        "start each table with 0"
    )]
    [InlineData("[[format]]\npayload_bytes = 4\nstored_bytes = 40\n[codec]\nflip_schedule = [0, 3]\n", "tables 0..2")]
    public void A_bad_section_is_refused_with_its_line(string sections, string cause) =>
        CodeAssert.Refused(() => CodeFile.Parse(Code + sections, "c.toml"), "c.toml:", cause);

    [Fact]
    public void Sixteen_formats_are_taken_and_seventeen_are_not()
    {
        const string Format = "[[format]]\npayload_bytes = 4\nstored_bytes = 40\n";

        Assert.Equal(16, CodeFile.Parse(Code + string.Concat(Enumerable.Repeat(Format, 16)), "c.toml").Formats.Count);
        CodeAssert.Refused(
            () => CodeFile.Parse(Code + string.Concat(Enumerable.Repeat(Format, 17)), "c.toml"),
            "c.toml:",
            "16 formats"
        );
    }

    private static PageLayout Layout(int payload, int stored) =>
        CodeFile
            .Parse($"{Code}[[format]]\npayload_bytes = {payload}\nstored_bytes = {stored}\n", "c.toml")
            .RequireCodec()
            .Layout(0);
}
