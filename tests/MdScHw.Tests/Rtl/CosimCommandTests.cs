using MdScHw.Rtl;

namespace MdScHw.Tests.Rtl;

public sealed class CosimCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public CosimCommandTests() => new GeneratedCore(SmallCores.Parallel).WriteTo(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Checks_a_folder_with_the_settings_of_its_manifest()
    {
        // The code alone, without the settings that the core was made with.
        string code = _folder.Write("bare.toml", MdScHw.Formats.CodeFile.ToToml(SmallCores.Parallel.Code));

        var json = CommandLine
            .Succeed("cosim", code, "--rtl", _folder.Path, "--frames", "32", "--stress", "--json")
            .Json;

        Assert.Equal(32, json.GetProperty("frames").GetInt32());
        Assert.Equal(0, json.GetProperty("mismatches").GetInt32());
        Assert.True(json.GetProperty("values_compared").GetInt64() > 32 * SmallCores.Parallel.Code.Matrix.Edges);
    }

    [Fact]
    public void Takes_frames_from_a_file()
    {
        int n = SmallCores.Parallel.Code.Length;
        string frames = _folder.Write(
            "llrs.txt",
            $"{string.Join(' ', Enumerable.Repeat(0, n))}\n{string.Join(' ', Enumerable.Repeat(-16, n))}\n"
        );

        CommandLine run = Cosim("--in", frames);

        Assert.Equal(
            (0, 2, 1),
            (run.Exit, run.Json.GetProperty("frames").GetInt32(), run.Json.GetProperty("undecoded_frames").GetInt32())
        );
    }

    [Fact]
    public void Names_a_planted_fault_and_replays_it_with_a_waveform()
    {
        HdlTools.Edit(_folder["parallel_check_node.v"], "signs_o[bank] = negative", "signs_o[bank] = !negative");
        string edited = File.ReadAllText(_folder["parallel_check_node.v"]);

        CommandLine run = Cosim(),
            replay = Cosim("--waveform", _folder["fault.vcd"], "--waveform-frame", "0");

        Assert.Equal((1, 1), (run.Exit, replay.Exit));
        string mismatch = run.Json.GetProperty("first_mismatch").GetString()!;
        Assert.Matches(
            @"^frame 0, window \d+, iteration \d+, layer \d+ .*, variable \d+: model -?\d+, core -?\d+$",
            mismatch
        );
        Assert.Equal(mismatch, replay.Json.GetProperty("first_mismatch").GetString());
        Assert.Contains(
            $"--rtl '{_folder.Path}' --json --waveform mismatch.vcd --waveform-frame 0",
            run.Json.GetProperty("replay").GetString(),
            StringComparison.Ordinal
        );
        Assert.Contains("posterior_q", File.ReadAllText(_folder["fault.vcd"]), StringComparison.Ordinal);
        Assert.Equal(edited, File.ReadAllText(_folder["parallel_check_node.v"]));
    }

    [Theory]
    [InlineData("controller", "assign drain_o = decoding", "assign drain_o = 1'b0", "the core hung")]
    [InlineData("controller", "success_o <= !failed", "success_o <= 1'b1", "status field success: model 0, core 1")]
    [InlineData("drain_buffer", "read ? read_bank : bank_q", "read_bank", "m_axis_bits changed or withdrew a beat")]
    [InlineData(
        "decoder",
        "llrs_valid && llrs_ready",
        "llrs_valid || llrs_ready",
        "u_waiting_signs.no_overflow does not hold"
    )]
    public void Fails_a_core_that_hangs_lies_or_breaks_the_stream_rules(
        string module,
        string from,
        string to,
        string expected
    )
    {
        HdlTools.Edit(_folder[$"parallel_{module}.v"], from, to);

        CommandLine run = Cosim("--ebn0", "0");

        Assert.Equal(1, run.Exit);
        Assert.Contains(expected, run.Json.GetProperty("first_mismatch").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Verilog_that_does_not_compile_is_a_tool_failure_that_names_the_file()
    {
        HdlTools.Edit(_folder["parallel_egress.v"], "endmodule", "end module");

        CommandLine run = Cosim();

        Assert.Equal(3, run.Exit);
        Assert.Contains("parallel_egress.v:", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Refuses_options_that_do_not_fit_the_folder()
    {
        CommandLine run = Cosim("--parallel-columns", "2");

        Assert.Equal(2, run.Exit);
        Assert.Contains("leave out options that change it", run.Error, StringComparison.Ordinal);
    }

    private CommandLine Cosim(params string[] options) =>
        CommandLine.Run(["cosim", _folder["parallel_code.toml"], "--rtl", _folder.Path, "--json", .. options]);
}
