using System.Diagnostics;
using System.Text.Json;
using MdScHw.Cli.Output;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Pages;

public sealed class PageImageTests : IDisposable
{
    private static readonly string Small = Checkout.Sample("small.toml");

    private readonly TemporaryFolder _folder = new();
    private readonly PageCodec _codec = CodeFile.Load(Small).CodecFor();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(40, 1)]
    [InlineData(41, 2)]
    public void Streams_are_used_from_their_position_and_get_the_bytes_that_the_command_writes(int length, int pages)
    {
        byte[] data = new Random(length).Bytes(length);
        File.WriteAllBytes(_folder["data"], data);
        CommandLine.Succeed("protect", Small, "--in", _folder["data"], "--out", _folder["image"]);
        using MemoryStream image = new(),
            back = new();
        image.WriteByte(0xAA);

        ProtectedImage written = _codec.Protect(new MemoryStream(data), image);
        image.Position = 1;
        RecoveredImage recovered = _codec.Recover([image], back, written.Length);

        Assert.Equal((pages, length, (40 * pages) - length), (written.Pages, written.Length, written.PaddingBytes));
        Assert.Equal(File.ReadAllBytes(_folder["image"]), image.ToArray()[1..]);
        Assert.Equal((pages, 0, true), (recovered.Good, recovered.Failed, image.CanRead));
        Assert.Equal(data, back.ToArray());
    }

    [Fact]
    public void Bad_reads_are_refused_before_anything_is_written()
    {
        using MemoryStream page = new(new byte[_codec.StoredBytes]),
            back = new();

        Refused("0 reads", []);
        Refused("as two reads", [page, page]);
        Refused("read 1 ends after 0 bytes", [page, new MemoryStream()]);
        Refused("holds only 40 bytes", [page], length: 41);
        Refused("give 0 or more", [page], length: -1);
        Assert.Equal(0, back.Length);

        void Refused(string cause, Stream[] reads, long? length = null) =>
            Assert.Contains(cause, Assert.Throws<BadInputException>(() => _codec.Recover(reads, back, length)).Message);
    }

    [Fact]
    public void Cancellation_ends_the_work_between_pages()
    {
        using CancellationTokenSource first = new(),
            second = new();
        using MemoryStream image = new(),
            back = new();

        Assert.Throws<OperationCanceledException>(() =>
            _codec.Protect(new MemoryStream(new byte[400]), image, first.Cancel, first.Token)
        );
        Assert.Throws<OperationCanceledException>(() =>
            _codec.Recover(
                [new MemoryStream(new byte[3 * image.Length])],
                back,
                null,
                _ => second.Cancel(),
                second.Token
            )
        );
        Assert.Equal((_codec.StoredBytes, 40), (image.Length, back.Length));
    }

    [Fact]
    public void A_page_sized_by_its_formats_limit_is_told_so()
    {
        CodeFile file = CodeFile.Load("nand-4k");
        PageCodec codec = file.CodecFor();
        byte[] payload = new byte[4096],
            page = new byte[file.Formats[0].StoredBytes];
        Action[] mistakes =
        [
            () => codec.Encode(payload, page),
            () => codec.Decode(page, payload),
            () => codec.Recover([new MemoryStream(page)], Stream.Null),
        ];

        Assert.All(mistakes, mistake =>
            Assert.Contains(
                "4608 is only the most that the format allows",
                Assert.ThrowsAny<Exception>(mistake).Message
            )
        );
        Assert.Equal(new PageFormat(4096, 4608), file.Formats[0]);
    }

    [Fact]
    public void A_budget_and_a_table_act_as_the_commands_options_do()
    {
        File.WriteAllBytes(_folder["data"], new Random(1).Bytes(4000));
        CommandLine.Succeed("protect", Small, "--in", _folder["data"], "--out", _folder["image"]);
        CommandLine.Succeed("wear", Small, "--in", _folder["image"], "--rber", "0.05", "--out", _folder["worn"]);
        PageCodec changed = _codec.WithBudget(20).WithLlrTable([7, -2]);

        JsonElement command = Recover("worn", "--budget", "20", "--llr-table", "7,-2").Json;

        Assert.Equal(
            command.GetProperty("pages").EnumerateArray().Select(page => page.GetProperty("iterations").GetInt32()),
            Iterations(changed)
        );
        Assert.NotEqual(Iterations(_codec.WithBudget(20)), Iterations(changed));
        Assert.NotEqual(Iterations(_codec.WithLlrTable([7, -2])), Iterations(changed));
        Assert.Equal(_codec.LlrTable(3), changed.LlrTable(3));
        Assert.Throws<BadInputException>(() => _codec.WithBudget(0));
        Assert.Throws<BadInputException>(() => _codec.WithLlrTable([1]));
        Assert.Throws<BadInputException>(() => _codec.WithLlrTable([300, -300]));
        Assert.Throws<BadInputException>(() => _codec.LlrTable(16));

        int[] Iterations(PageCodec codec)
        {
            List<PageStatus> statuses = [];
            codec.Recover([new MemoryStream(File.ReadAllBytes(_folder["worn"]))], Stream.Null, pageDone: statuses.Add);
            return [.. statuses.Select(status => status.Iterations)];
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Streamed_json_is_laid_out_like_any_other(int pages)
    {
        File.WriteAllBytes(_folder["zeros"], new byte[pages * _codec.StoredBytes]);

        CommandLine run = Recover("zeros");

        Assert.Equal(Terminal.ToJson(run.Json), run.Output.TrimEnd());
        Assert.Equal(
            ["good", "erased", "failed", "corrected_bits", "pages"],
            run.Json.EnumerateObject().Select(member => member.Name)
        );
        Assert.Equal(pages, run.Json.GetProperty("pages").GetArrayLength());
    }

    [Fact]
    public void Json_may_be_longer_than_the_memory_that_the_program_is_allowed()
    {
        const int Pages = 60_000,
            HeapBytes = 24 << 20;
        File.WriteAllBytes(_folder["erased"], [.. Enumerable.Repeat(byte.MaxValue, Pages * _codec.StoredBytes)]);
        var start = new ProcessStartInfo(
            Path.Combine(AppContext.BaseDirectory, "MdScHw.Cli"),
            ["recover", Small, "--in", _folder["erased"], "--out", _folder["out"], "--json"]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}" },
        };

        using Process process = Process.Start(start)!;
        CommandLine run = Sandbox.Finish(process);

        Assert.True(run.Exit == 0, run.Error);
        Assert.InRange(sizeof(char) * run.Output.Length, HeapBytes, int.MaxValue);
        Assert.Equal(Pages, run.Json.GetProperty("pages").GetArrayLength());
    }

    [Theory]
    [InlineData(0, "alist")]
    [InlineData(1, "qc")]
    [InlineData(1, "mtx")]
    public void A_formats_exported_matrix_checks_its_pages_as_they_are_stored(int format, string extension)
    {
        PageCodec codec = CodeFile.Load(Small).CodecFor(format);
        byte[] page = new byte[codec.StoredBytes];
        codec.Encode(new Random(1).Bytes(codec.PayloadBytes), page);

        CommandLine.Succeed("export", Small, "--page-format", $"{format}", "--out", _folder[$"h.{extension}"]);

        var code = CodeFile.Load(_folder[$"h.{extension}"]).Code;
        Assert.Equal(page.Length, (code.Length + 7) / 8);
        Assert.Equal(0, FailedChecks());
        page[5] ^= 0b10001;
        Assert.InRange(FailedChecks(), 2, 6);
        Assert.Equal(codec.Decode(page, new byte[codec.PayloadBytes]).SyndromeWeight, FailedChecks());

        int FailedChecks() =>
            Enumerable
                .Range(0, code.Checks)
                .Sum(check => code.Matrix.BitsOf(check).ToArray().Sum(bit => page[bit / 8] >> (bit % 8)) & 1);
    }

    [Fact]
    public void A_format_is_exported_as_a_code_file_of_its_own_and_bad_requests_name_their_cause()
    {
        string path = _folder["one.toml"];
        CommandLine.Succeed("export", Small, "--page-format", "1", "--out", path);

        Assert.Equal([new PageFormat(9, 40)], CodeFile.Load(path).Formats);
        Assert.Contains("formats 0..1", Error(Small, "--page-format", "2"));
        Assert.Contains("has no page formats", Error("sc-1", "--page-format", "0"));
        Assert.Contains("--order", Error(Small, "--page-format", "0", "--order", "paper"));
        Assert.Contains("note: this is the bare code", Error(Small));

        string Error(params string[] words) => CommandLine.Run(["export", .. words, "--out", _folder["h.qc"]]).Error;
    }

    private CommandLine Recover(string image, params string[] options) =>
        CommandLine.Run(["recover", Small, "--in", _folder[image], "--out", _folder["out"], "--json", .. options]);
}
