using System.IO.Compression;
using System.Text.Json;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Cli;

/// <summary>Images as a flash programmer saves them: with gaps, inverted, cut short, or with blank pages.</summary>
public sealed class DumpTests : IDisposable
{
    private const int Payload = 40,
        Page = 77,
        Pages = 4;

    private static readonly string Small = Checkout.Sample("small.toml");
    private static readonly byte[] Data = new Random(1).Bytes(Pages * Payload);
    private static readonly byte[] Plain = Protected(Small, Data);

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<int, int, bool, bool, string> Shapes { get; } =
        new()
        {
            { 80, 0, false, false, "--page-stride 80" },
            { 80, 3, false, false, "--page-offset 3" },
            { 101, 16, false, false, "--page-stride 101 --page-offset 16" },
            { Page, 0, true, false, "--invert" },
            { Page, 0, false, true, "--reverse-bits" },
            { 96, 2, true, true, "--page-stride 96 --page-offset 2 --invert --reverse-bits" },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Each_shape_is_written_read_and_found(int stride, int offset, bool invert, bool reverse, string options)
    {
        byte[] dump = Dump(Plain, stride, offset, invert, reverse);

        (CommandLine run, byte[] data) = Recover(dump, options.Split(' '));
        CommandLine without = Recover(dump).Run;

        Assert.Equal(dump, Protected(Small, Data, options.Split(' ')));
        Assert.Equal(0, run.Exit);
        Assert.Equal(Data, data);
        Assert.Equal(stride == Page ? 1 : 2, without.Exit);
        Assert.Contains($"its first pages decode with {options}.", without.Error);
    }

    [Fact]
    public void Wear_changes_the_same_bits_in_any_shape_and_keeps_the_bytes_between_pages()
    {
        string[] wear = ["wear", Small, "--in", "-", "--out", "-", "--rber", "0.02"];
        string[] shape = ["--page-stride", "96", "--page-offset", "2", "--invert", "--reverse-bits"];
        byte[] worn = CommandLine.Pipe(Plain, wear).Data;

        byte[] actual = CommandLine.Pipe(Dump(Plain, 96, 2, true, true, gap: 0x1D), [.. wear, .. shape]).Data;

        Assert.NotEqual(Plain, worn);
        Assert.Equal(Dump(worn, 96, 2, true, true, gap: 0x1D), actual);
        Assert.Contains("decode with --page-stride 80.", CommandLine.Pipe(Dump(Plain, 80), wear).Run.Error);
    }

    [Fact]
    public void A_dump_with_the_flashs_own_page_size_is_read_by_its_stride()
    {
        byte[] data = new Random(2).Bytes(8192),
            dump = Protected("nand-4k", data, "--page-stride", "4608");
        string[] recover = ["recover", "nand-4k", "--in", "-", "--out", "-"];

        Assert.Equal(9216, dump.Length);
        Assert.Equal(data, CommandLine.Pipe(dump, [.. recover, "--page-stride", "4608"]).Data);
        Assert.Contains("decode with --page-stride 4608.", CommandLine.Pipe(dump, recover).Run.Error);
    }

    [Fact]
    public void Advice_names_what_to_leave_out_and_another_format()
    {
        Assert.Contains("decode without --invert.", Recover(Plain, "--invert").Run.Error);
        Assert.Contains("decode with --page-stride 77.", Recover(Plain, "--page-stride", "80").Run.Error);
        Assert.Contains(
            "decode with --page-format 1 --invert.",
            Recover(Protected(Small, Data, "--page-format", "1", "--invert")).Run.Error
        );
    }

    [Fact]
    public void Advice_looks_past_blank_pages_and_needs_no_whole_image()
    {
        byte[] dump = [.. Ones(20 * 96), .. new byte[5 * 96], .. Dump(Plain, 96)[..^50]];

        Assert.Contains("decode with --page-stride 96.", Recover(dump).Run.Error);
        Assert.Contains("decode with --page-stride 80.", Recover(Dump(Plain[..Page], 80)).Run.Error);
        Assert.Contains("its length suits --page-stride 80", Recover(Ones(160)).Run.Error);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Advice_uses_all_reads_where_one_is_too_worn()
    {
        string[] reads = [.. "abc".Select(name => _folder[$"{name}"])];
        byte[] dump = Protected("nand-4k", new Random(2).Bytes(4096), "--reverse-bits");
        CommandLine.Pipe(
            dump,
            ["wear", "nand-4k", "--in", "-", "--reverse-bits", "--rber", "0.014", .. Each("--out", reads)]
        );

        Assert.Contains("decode with --reverse-bits.", Error(reads));
        Assert.DoesNotContain("decode with", Error(reads[1]));

        string Error(params string[] files) =>
            CommandLine.Run(["recover", "nand-4k", "--out", "-", .. Each("--in", files)]).Error;
    }

    [Fact]
    public void Pages_that_are_only_ruined_get_no_advice()
    {
        byte[] dump = [.. Plain];
        new Random(3).NextBytes(dump.AsSpan(Page, Page));
        new Random(4).NextBytes(dump.AsSpan(3 * Page, Page));

        CommandLine run = Recover(dump).Run;

        Assert.Equal(1, run.Exit);
        Assert.DoesNotContain("note:", run.Error);
    }

    [Fact]
    public void A_file_that_is_no_image_is_called_what_it_is()
    {
        byte[] hex = System.Text.Encoding.ASCII.GetBytes(Convert.ToHexString(Plain));

        Assert.Contains("it is compressed", Recover(Gzipped(Plain)).Run.Error);
        Assert.Contains("it is text", Recover(hex).Run.Error);
    }

    [Theory]
    [InlineData(Page, Page + 30, true)]
    [InlineData(Page, Page + 30, false)]
    [InlineData(96, Page, true)]
    [InlineData(96, Page, false)]
    public void A_cut_image_gives_the_pages_that_length_asks_for(int stride, int cut, bool seeks)
    {
        byte[] dump = Dump(Plain, stride)[..(stride + cut)];

        (CommandLine run, byte[] data) = Run("--length", "80");

        Assert.Equal(0, run.Exit);
        Assert.Equal(Data[..80], data);
        Assert.Contains("only whole pages were read", run.Error);
        foreach (CommandLine refused in (CommandLine[])[Run().Run, Run("--length", "81").Run])
        {
            Assert.Equal(2, refused.Exit);
            Assert.Contains("if it was cut short, --length 80 gives its whole pages", refused.Error);
        }

        (CommandLine Run, byte[] Data) Run(params string[] options) =>
            CommandLine.Pipe(
                seeks ? new MemoryStream(dump) : Unseekable(dump),
                ["recover", Small, "--in", "-", "--out", "-", "--page-stride", $"{stride}", .. options]
            );
    }

    [Fact]
    public void So_does_one_cut_read_among_several()
    {
        File.WriteAllBytes(_folder["cut"], Plain[..(Page + 5)]);

        (CommandLine run, byte[] data) = Recover(Plain, "--in", _folder["cut"], "--length", "40");

        Assert.Equal(Data[..40], data);
        Assert.Contains("cut ends after 82 bytes and stdin is longer", run.Error);
        Assert.Equal(2, Recover(Plain, "--in", _folder["cut"], "--length", "41").Run.Exit);
    }

    [Fact]
    public void Blank_pages_are_called_what_they_are()
    {
        byte[] dump = [.. new byte[2 * Page], .. Ones(Page), .. Protected(Small, new byte[Payload])];
        dump[Page + 9] = 0b101;
        dump[(2 * Page) + 9] = 0b11010101;

        string text = Recover(dump).Run.Error;
        File.WriteAllBytes(_folder["dump"], dump);
        CommandLine run = CommandLine.Run("recover", Small, "--in", _folder["dump"], "--out", _folder["out"], "--json");
        JsonElement[] pages = [.. run.Json.GetProperty("pages").EnumerateArray()];

        Assert.Matches("page 0, from 0 +all zeros, as in a bad block", text);
        Assert.Matches("page 1, from 0 +all zeros but for 2 of its bits", text);
        Assert.Contains("stray zeros: 3", text);
        Assert.Equal((1, 2), (run.Exit, run.Json.GetProperty("failed").GetInt32()));
        Assert.Equal([true, true, false, false], pages.Select(page => page.GetProperty("all_zeros").GetBoolean()));
        Assert.Equal(3, pages[2].GetProperty("zeros_to_ones").GetInt32());
        Assert.Contains("without --invert it is erased", Recover(Ones(Page), "--invert").Run.Error);
    }

    [Fact]
    public void An_erased_page_of_nand_4k_counts_400_stray_zeros()
    {
        PageCodec codec = CodeFile.Load("nand-4k").CodecFor();
        byte[] read = Ones(codec.StoredBytes);
        for (int index = 0; index < 400; index++)
            read[11 * index] ^= (byte)(1 << (index % 8));

        Assert.True(codec.Decode(read, new byte[4096]) is { Erased: true, ZerosToOnes: 400, OnesToZeros: 0 });
    }

    [Fact]
    public void The_same_read_given_twice_gets_a_note()
    {
        byte[] other = [.. Plain];
        other[^9] ^= 1;
        File.WriteAllBytes(_folder["copy"], Plain);
        File.WriteAllBytes(_folder["other"], other);

        string notes = Recover(Plain, "--in", _folder["other"], "--in", _folder["copy"]).Run.Error;

        Assert.Contains($"note: stdin and {_folder["copy"]} are the same read", notes);
        Assert.DoesNotContain(_folder["other"], notes);
    }

    [Theory]
    [InlineData("protect")]
    [InlineData("wear", "--rber", "0.01")]
    [InlineData("recover")]
    public void An_empty_input_gets_a_note(string command, params string[] options) =>
        Assert.Contains(
            "note: stdin is empty",
            CommandLine.Succeed([command, Small, "--in", "-", "--out", "-", .. options]).Error
        );

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void Wear_says_why_an_even_number_of_reads_shows_another_rber(int reads, bool says)
    {
        string[] files = [.. Enumerable.Range(0, reads).Select(read => _folder[$"{read}"])];

        (CommandLine run, _) = CommandLine.Pipe(
            Protected(Small, new Random(5).Bytes(200 * Payload)),
            ["wear", Small, "--in", "-", "--rber", "0.02", "--json", .. Each("--out", files)]
        );

        Assert.Equal(says, run.Error.Contains("so it has another RBER", StringComparison.Ordinal));
        Assert.Equal(says, Math.Abs(run.Json.GetProperty("rber").GetDouble() - 0.02) > 0.002);
    }

    [Theory]
    [InlineData("--page-stride is 76, too little for a page of 77 bytes; give 77 or more", "--page-stride", "76")]
    [InlineData("after a --page-offset of 4; give 81 or more", "--page-stride", "80", "--page-offset", "4")]
    [InlineData("--page-offset is -1; use 0..", "--page-offset", "-1")]
    [InlineData("--page-stride is 2000000000; use 77..", "--page-stride", "2000000000")]
    public void A_stride_must_hold_its_page(string cause, params string[] options)
    {
        (CommandLine run, byte[] data) = Recover(Plain, options);

        Assert.Equal((2, 0), (run.Exit, data.Length));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Cosim_refuses_these_options_without_an_image()
    {
        Assert.Contains("--invert cannot be used", CommandLine.Run("cosim", Small, "--invert").Error);
        Assert.Contains("takes frames", CommandLine.Run("cosim", Small, "--bare", "--in", "-", "--invert").Error);
    }

    private static byte[] Ones(int count) => [.. Enumerable.Repeat(byte.MaxValue, count)];

    private static IEnumerable<string> Each(string option, string[] files) =>
        files.SelectMany(file => new[] { option, file });

    private static byte[] Protected(string code, byte[] data, params string[] options) =>
        CommandLine.Pipe(data, ["protect", code, "--in", "-", "--out", "-", .. options]).Data;

    private static (CommandLine Run, byte[] Data) Recover(byte[] dump, params string[] options) =>
        CommandLine.Pipe(dump, ["recover", Small, "--in", "-", "--out", "-", .. options]);

    private static GZipStream Unseekable(byte[] bytes) =>
        new(new MemoryStream(Gzipped(bytes)), CompressionMode.Decompress);

    private static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Dump(
        byte[] image,
        int stride,
        int offset = 0,
        bool invert = false,
        bool reverse = false,
        byte gap = byte.MaxValue
    )
    {
        byte[] dump = [.. Enumerable.Repeat(gap, image.Length / Page * stride)];
        foreach ((int index, byte value) in image.Index())
        {
            byte turned = reverse ? Convert.ToByte(string.Concat($"{value:B8}".Reverse()), 2) : value;
            dump[(index / Page * stride) + offset + (index % Page)] = (byte)(invert ? ~turned : turned);
        }

        return dump;
    }
}
