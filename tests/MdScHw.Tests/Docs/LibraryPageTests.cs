using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.CodeSearch;
using MdScHw.Cycles;
using MdScHw.Decoding;
using MdScHw.Design;
using MdScHw.Encoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Simulation;

namespace MdScHw.Tests.Docs;

/// <summary>The examples in docs/library.md, word for word.</summary>
public class LibraryPageTests
{
    [Fact]
    public void Every_example_on_the_page_is_in_this_file() =>
        Checkout.AssertHoldsExamples($"tests/MdScHw.Tests/Docs/{nameof(LibraryPageTests)}.cs", "docs/library.md");

    [Fact]
    public void Encode_and_decode()
    {
        CodeFile file = CodeFile.Load("md-sc-2"); // or a path
        var encoder = new SystematicEncoder(file.Code);
        byte[] information = new Random(1).GetItems<byte>([0, 1], encoder.InformationLength);
        byte[] sent = new byte[file.Code.Length];
        encoder.Encode(information, sent);

        sbyte[] llrs = [.. sent.Select(bit => (sbyte)(bit == 0 ? 5 : -5))];
        llrs[100] *= -1;

        var decoder = new GoldenDecoder(file.Code, file.Decoder with { Window = 4 });
        byte[] decoded = new byte[file.Code.Length];
        DecodeStatus status = decoder.Decode(llrs, decoded); // Success, with 1 corrected bit
        byte[] recovered = [.. encoder.InformationPositions.Select(bit => decoded[bit])];

        Assert.Equal((true, 1), (status.Success, status.CorrectedBits));
        Assert.Equal(information, recovered);
    }

    [Fact]
    public void Protect_and_recover_a_page()
    {
        PageCodec codec = CodeFile.Load("nand-4k").CodecFor(format: 0);
        byte[] payload = new byte[codec.PayloadBytes];
        byte[] page = new byte[codec.StoredBytes];
        codec.Encode(payload, page);

        page[100] ^= 0b101;
        PageStatus status = codec.Decode(page, payload); // Good, with 2 corrected bits

        Assert.Equal((true, 2), (status.Good, status.CorrectedBits));
    }

    [Fact]
    public void Protect_and_recover_a_stream()
    {
        PageCodec codec = CodeFile.Load("nand-4k").CodecFor(format: 0);
        using var data = new MemoryStream(new byte[10_000]);
        using var image = new MemoryStream();
        ProtectedImage written = codec.Protect(data, image); // 3 pages

        image.GetBuffer()[100] ^= 0b101;
        image.Position = 0;
        using var back = new MemoryStream();
        RecoveredImage result = codec.Recover([image], back, written.Length); // 3 good, 2 corrected bits

        Assert.Equal((3, 3, 2), (written.Pages, result.Good, result.CorrectedBits));
        Assert.Equal(data.ToArray(), back.ToArray());
    }

    [Fact]
    public void Read_a_pages_sizes_budget_and_table()
    {
        CodeFile file = CodeFile.Load("nand-4k");
        PageCodec codec = file.CodecFor(format: 0);
        int room = file.Formats[0].MostStoredBytes; // 4608
        int size = codec.StoredBytes; // 4607 = 4096 of payload + 4 of CRC + parity
        int parity = codec.ParityBytes; // 507
        int spare = codec.SpareBytes; // 1

        int budget = codec.Budget; // 1000 iterations
        IReadOnlyList<int> llrs = codec.LlrTable(reads: 3); // 12, 3, -3, -12
        PageCodec other = codec.WithBudget(50).WithLlrTable([11, 4, -4, -11]);

        Assert.Equal((4608, 4607, 507, 1, 1000, 50), (room, size, parity, spare, budget, other.Budget));
        Assert.Equal([12, 3, -3, -12, 11, 4, -4, -11], llrs.Concat(other.LlrTable(3)));
    }

    [Fact]
    public void Make_a_code_for_a_page()
    {
        using var folder = new TemporaryFolder();
        string path = folder["mine.toml"];

        var designer = new PageCodeDesigner("mine") { RowGroups = 4, Effort = 0.001 };
        PageCode made = designer.Construct([new PageFormat(PayloadBytes: 64, StoredBytes: 96)]);
        made.File.Save(path); // with its formats and settings
        double? safeRber = made.SafePoints[0]?.Level;

        Assert.Equal([new PageFormat(64, 96)], CodeFile.Load(path).Formats);
        Assert.Equal([10, -10], CodeFile.Load(path).CodecFor().LlrTable(1));
        Assert.InRange(safeRber!.Value, 1e-4, 0.02);
    }

    [Fact]
    public void Build_a_code()
    {
        var code = new MdScCode(
            "mine",
            circulantSize: 5,
            powers: new[,]
            {
                { 0, 0, 0, 0, 0 },
                { 0, 1, 2, 3, 4 },
                { 0, 2, 4, 1, 3 },
            }
        );
        long cycles = CycleCounter.Count(code, length: 6); // 100
        string toml = CodeFile.ToToml(code, comments: ["An array code."]);

        Assert.Equal(100, cycles);
        Assert.Equal(code.Edges(), CodeFile.Parse(toml, "mine.toml").Code.Edges());
    }

    [Fact]
    public void Measure_an_error_rate()
    {
        var simulator = new Simulator(CodeFile.Load("sc-1"), ChannelKind.Hard, seed: 7);
        SimulationPoint point = simulator.Run(level: 0.02, new SimulationLimits { Frames = 200 });
        (double low, double high) = point.FerInterval;

        Assert.True(point.Frames == 200 && low > 0 && low < point.Fer && point.Fer <= high);
    }

    [Fact]
    public void Generate_a_core()
    {
        using var temporary = new TemporaryFolder();
        string folder = temporary["core"];

        CodeFile file = CodeFile.Load("sc-1");
        HardwareSettings hardware = HardwareSettings.From(file) with { ParallelColumns = 2, Prefix = "ecc" };
        var core = new GeneratedCore(file, hardware: hardware);
        core.WriteTo(folder); // or take the text from core.Files
        IReadOnlyList<string> stale = core.DifferencesFrom(folder); // empty

        Assert.Empty(stale);
        Assert.Contains("module ecc_decoder", File.ReadAllText(Path.Combine(folder, "ecc_decoder.v")));
    }

    [Fact]
    public void Design_a_code()
    {
        var designer = new CodeDesigner("mine") { Chains = 3, Effort = 0.01 };
        MdScCode fresh = designer.Construct(3, 7, circulantSize: 7, memory: 1, couplingLength: 6);
        MdScCode coupled = designer.Couple(CodeFile.Load("sc-1").Code);

        Assert.Equal((7 * 7 * 6 * 3, 0), (fresh.Length, CycleCounter.Count(fresh, length: 4)));
        Assert.Equal(3 * CodeFile.Load("sc-1").Code.Length, coupled.Length);
    }

    [Fact]
    public Task Snapshot_of_the_top_module()
    {
        var core = new GeneratedCore(CodeFile.Load("sc-1"));
        return Verify(core.Files[$"{core.Top}.v"]);
    }

    [Fact]
    public void The_core_equals_the_model()
    {
        var verifier = new CoreVerifier(new GeneratedCore(CodeFile.Load("sc-1"))) { Stress = true };
        CosimResult result = verifier.Run(ChannelKind.Awgn, level: 3.5, frames: 8);
        Assert.Null(result.FirstMismatch);
    }

    [Fact, Trait("Category", "Long")]
    public void The_core_fits_its_budget()
    {
        CoreArea area = CoreArea.OnXilinx(new GeneratedCore(CodeFile.Load("sc-1")));
        Assert.InRange(area.Luts, 1, 2000);
    }
}
