using System.Text.Json;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Design;
using MdScHw.Formats;
using MdScHw.Rtl;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Simulation;
using MdScHw.Tests.Rtl;

namespace MdScHw.Tests.Cli;

public class LibraryEqualsCommandTests
{
    private const string SmallCode = "[code]\ncirculant_size = 5\npowers = [[0, 0, 0, 0], [0, 1, 2, 3]]\n";

    [Theory]
    [InlineData(ChannelKind.Hard, "--rber", 0.009)]
    [InlineData(ChannelKind.Soft, "--rber", 0.016)]
    [InlineData(ChannelKind.Awgn, "--ebn0", 4.0)]
    public void A_code_file_simulates_alike(ChannelKind kind, string option, double level)
    {
        JsonElement command = CommandLine
            .Succeed("simulate", "flash-4k", "--channel", $"{kind}", option, $"{level}", "--frames", "8", "--json")
            .Json.GetProperty("points")[0];

        SimulationPoint library = new Simulator(CodeFile.Load("flash-4k"), kind).Run(level, new() { Frames = 8 });

        Assert.Equal(command.GetProperty("llr_table").Deserialize<int[]>(), library.LlrTable);
        Assert.Equal(command.GetProperty("bit_errors").GetInt64(), library.BitErrors);
        Assert.Equal(command.GetProperty("mean_iterations").GetDouble(), library.MeanIterations, 0.01);
    }

    [Fact]
    public void A_matrix_file_of_low_rate_gets_the_same_step()
    {
        using var folder = new TemporaryFolder();
        string matrix = folder.Write("matrix.txt", "0 0 0 0\n0 1 2 3\n0 2 4 6\n");
        string[] options = ["--circulant-size", "13", "--ebn0", "1", "--frames", "50", "--json"];
        JsonElement command = CommandLine.Succeed(["simulate", matrix, .. options]).Json;

        SimulationPoint library = new Simulator(CodeFile.Load(matrix, 13)).Run(1, new() { Frames = 50 });

        Assert.Equal("auto", command.GetProperty("settings").GetProperty("step").GetString());
        Assert.Equal(command.GetProperty("points")[0].GetProperty("bit_errors").GetInt64(), library.BitErrors);
    }

    [Fact]
    public void Tuned_soft_tables_hold_only_for_their_number_of_reads()
    {
        CodeFile file = CodeFile.Load("flash-4k");

        Assert.Equal([10, -10], file.ChannelFor(ChannelKind.Hard).LlrTable);
        Assert.Equal([-0.35, 0, 0.35], file.ChannelFor(ChannelKind.Soft).Thresholds);
        Assert.Null(file.ChannelFor(ChannelKind.Soft, reads: 5).LlrTable);
        Assert.Throws<BadInputException>(() => file.ChannelFor(ChannelKind.Hard, reads: 5));
        Assert.Throws<BadInputException>(() => file.ChannelFor(ChannelKind.Hard, decoder: new() { LlrBits = 4 }));
    }

    [Fact]
    public void A_folder_that_the_library_generates_passes_the_check_of_the_command()
    {
        using var folder = new TemporaryFolder();
        var core = new GeneratedCore(CodeFile.Load("flash-4k"));
        core.WriteTo(folder.Path);

        CommandLine.Succeed("generate", "flash-4k", "--out", folder.Path, "--check");
        Assert.Contains("11, 3, -3, -11", core.Files["flash_4k_datasheet.md"]);
        Assert.Contains("parallel_columns = 8", core.Files["flash_4k_code.toml"]);
    }

    [Fact]
    public void A_core_co_simulates_alike()
    {
        using var folder = new TemporaryFolder();
        new GeneratedCore(SmallCores.Parallel).WriteTo(folder.Path);
        string code = folder["parallel_code.toml"];
        File.AppendAllText(code, "\n[channel]\nhard_llrs = [3, -3]\n");
        JsonElement command = CommandLine
            .Succeed("cosim", code, "--rber", "0.04", "--seed", "5", "--stress", "--json")
            .Json;

        var core = new GeneratedCore(CodeFile.Load(code));
        var verifier = new CoreVerifier(core)
        {
            Seed = 5,
            Stress = true,
            RtlFolder = folder.Path,
        };
        CosimResult library = verifier.Run(ChannelKind.Hard, 0.04);

        Assert.Equal(command.GetProperty("values_compared").GetInt64(), library.ValuesCompared);
        Assert.Equal(command.GetProperty("cycles_per_frame").GetDouble(), library.CyclesPerFrame);
        Assert.Equal(
            2,
            verifier.Run([new sbyte[core.Design.Core.Code.Length], new sbyte[core.Design.Core.Code.Length]]).Frames
        );
        Assert.Throws<BadInputException>(() => verifier.Run([]));
        Assert.Throws<BadInputException>(() => verifier.Run([new sbyte[3]]));
        Assert.Throws<BadInputException>(() =>
            verifier.Run([
                [.. Enumerable.Repeat<sbyte>(16, core.Design.Core.Code.Length)],
            ])
        );
    }

    [Fact]
    public void Codes_are_designed_alike()
    {
        using var folder = new TemporaryFolder();
        string[] search = [.. "--chains 3 --depth 2 --density 5 --seed 4 --effort 0.002 --name a --out".Split(' ')];
        string[] dimensions = "--gamma 3 --kappa 7 --circulant-size 5 --memory 1 --coupling-length 4".Split(' ');
        CommandLine.Succeed(["construct", .. dimensions, .. search, folder["constructed.toml"]]);
        CommandLine.Succeed(["design", "sc-1", .. search, folder["coupled.toml"]]);

        var designer = new CodeDesigner("a")
        {
            Chains = 3,
            Depth = 2,
            Density = 5,
            Seed = 4,
            Effort = 0.002,
        };

        Assert.Equal(Saved("constructed.toml"), CodeFile.ToToml(designer.Construct(3, 7, 5, 1, 4)));
        Assert.Equal(Saved("coupled.toml"), CodeFile.ToToml(designer.Couple(CodeFile.Load("sc-1").Code)));

        string Saved(string name) => CodeFile.ToToml((MdScCode)CodeFile.Load(folder[name]).Code);
    }

    [Theory]
    [InlineData("hard_llrs = [3, 1, -3]", "hard_llrs")]
    [InlineData("hard_llrs = [-3, 3]", "hard_llrs")]
    [InlineData("hard_llrs = [300, -300]", "hard_llrs")]
    [InlineData("soft_llrs = [3, 1.5, -1, -3]", "soft_llrs")]
    [InlineData("soft_thresholds = [0.3, 0, -0.3]", "soft_thresholds")]
    public void Generate_refuses_a_malformed_channel_table(string line, string key)
    {
        using var folder = new TemporaryFolder();
        string code = folder.Write("code.toml", $"{SmallCode}[channel]\n{line}\n");

        var run = CommandLine.Run("generate", code, "--out", folder["core"]);

        Assert.Equal(2, run.Exit);
        Assert.Contains($"code.toml:5: {key}", run.Error);
        Assert.False(Path.Exists(folder["core"]));
    }

    [Fact]
    public void Generate_says_when_a_table_is_too_wide_and_its_own_code_file_makes_the_same_folder()
    {
        using var folder = new TemporaryFolder();
        string code = folder.Write("code.toml", $"{SmallCode}[channel]\nhard_llrs = [8, -8]\n");

        var run = CommandLine.Succeed("generate", code, "--out", folder["core"]);

        Assert.Contains("hard_llrs does not fit 4-bit LLRs", run.Error);
        Assert.Contains("hard_llrs is too wide", File.ReadAllText(folder["core/code_datasheet.md"]));
        CommandLine.Succeed("generate", folder["core/code_code.toml"], "--out", folder["core"], "--check");
        Assert.Empty(CommandLine.Succeed("generate", code, "--out", folder["core"], "--llr-bits", "5").Error);
    }

    [Fact]
    public void Generate_removes_the_temporary_files_of_a_killed_run_and_no_others()
    {
        using var folder = new TemporaryFolder();
        string code = folder.Write("code.toml", SmallCode);
        CommandLine.Succeed("generate", code, "--out", folder.Path);
        string left = folder.Write("tb/.mdschw-0123456789ab-abcdefgh.ijk.tmp", "half");
        File.SetLastWriteTimeUtc(left, DateTime.UtcNow.AddDays(-8));
        string mine = folder.Write("notes.tmp", "mine");
        using var inUse = new MdScHw.Text.PendingFile(folder["results.json"]);

        CommandLine.Succeed("generate", code, "--out", folder.Path);

        MdScHw.Text.PendingFile.Commit(inUse);
        Assert.Equal([mine], Directory.GetFiles(folder.Path, "*.tmp", SearchOption.AllDirectories));
    }
}
