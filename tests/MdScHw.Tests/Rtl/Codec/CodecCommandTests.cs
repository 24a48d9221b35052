using System.Text.Json;
using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Rtl;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Tools;

namespace MdScHw.Tests.Rtl.Codec;

/// <summary>The hardware commands on a small code with formats. Its two Verilator builds serve all of them.</summary>
public sealed class CodecCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private static string Small => Codecs.SmallPath;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Snapshot_of_the_codec()
    {
        var core = new GeneratedCore(CodeFile.Load(Small));
        IEnumerable<string> bare = new GeneratedCore(Codecs.Small.Core).Files.Keys.Where(name =>
            !name.EndsWith("datasheet.md", StringComparison.Ordinal)
        );
        string text = string.Concat(
            core.Files.ExceptBy([.. bare, "small_core_datasheet.md"], file => file.Key)
                .Select(file => $"//// {file.Key}\n{file.Value}\n")
        );
        return Verify(text, extension: "txt").UseDirectory("../Snapshots").UseFileName("codec").DisableDiff();
    }

    [Fact]
    public void The_folder_is_made_again_from_its_own_code_file_and_passes_cosim_under_stress()
    {
        JsonElement manifest = CommandLine.Succeed("generate", Small, "--out", _folder["ip"], "--json").Json;

        Assert.Equal("small_page_decoder", manifest.GetProperty("codec").GetProperty("decoder_top").GetString());
        CommandLine.Succeed("generate", _folder["ip/small_code.toml"], "--out", _folder["ip"], "--check");
        Assert.Empty(new GeneratedCore(CodeFile.Load(Small)).DifferencesFrom(_folder["ip"]));
        JsonElement run = CommandLine
            .Succeed("cosim", Small, "--rtl", _folder["ip"], "--rber", "0.02", "--frames", "300", "--stress", "--json")
            .Json;
        Assert.Equal(300, run.GetProperty("frames").GetInt32());
        Assert.InRange(run.GetProperty("undecoded_frames").GetInt32(), 50, 200);
    }

    [Fact]
    public void A_folder_keeps_its_order_and_controls_in_its_code_file_and_manifest()
    {
        CommandLine.Succeed(
            "generate",
            Small,
            "--out-of-order",
            "true",
            "--page-control",
            "true",
            "--out",
            _folder["ip"]
        );

        Assert.Contains("out_of_order = true\npage_control = true\n", File.ReadAllText(_folder["ip/small_code.toml"]));
        CommandLine.Succeed("generate", _folder["ip/small_code.toml"], "--out", _folder["ip"], "--check");
        JsonElement run = CommandLine
            .Succeed("cosim", Small, "--rtl", _folder["ip"], "--rber", "0.02", "--frames", "100", "--stress", "--json")
            .Json;
        Assert.InRange(run.GetProperty("aborted_pages").GetInt32(), 5, 50);
    }

    [Fact]
    public void The_datasheet_gives_what_timing_does_on_soft_reads()
    {
        string[] row = new GeneratedCore(CodeFile.Load(Small))
            .Files["small_datasheet.md"]
            .Split('\n')
            .Last(line => line.StartsWith("| 3 | 0.", StringComparison.Ordinal))
            .Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

        JsonElement run = CommandLine
            .Succeed(
                "timing",
                Small,
                "--channel",
                "soft",
                "--rber",
                row[1],
                "--frames",
                row[2],
                "--llr-table",
                string.Join(',', Codecs.Small.SoftLlrs),
                "--json"
            )
            .Json;

        Assert.Equal($"{run.GetProperty("user_bits_per_clock").GetDouble():G3}", row[4]);
        Assert.Equal($"{run.GetProperty("latency_percentiles").GetProperty("p50")}", row[5]);
    }

    [Fact]
    public void A_folder_from_before_the_hopeless_flag_is_expected_to_leave_its_bit_0()
    {
        CommandLine.Succeed("generate", Small, "--out", _folder["ip"]);
        HdlTools.Edit(_folder["ip/manifest.json"], "\"hopeless\"", "\"reserved\"");

        CommandLine run = CommandLine.Run("cosim", Small, "--rtl", _folder["ip"], "--rber", "0.3", "--json");

        Assert.Contains("hopeless: model 0, core 1", run.Json.GetProperty("first_mismatch").GetString());
    }

    [Fact]
    public void An_erased_page_counts_its_stray_zeros_unless_the_folder_is_from_before_that()
    {
        byte[] page = [.. Enumerable.Repeat(byte.MaxValue, CodeFile.Load(Small).CodecFor().StoredBytes)];
        page[9] = 0b11010101;
        File.WriteAllBytes(_folder["erased"], page);
        string[] cosim = ["cosim", Small, "--rtl", _folder["ip"], "--in", _folder["erased"], "--json"];
        CommandLine.Succeed("generate", Small, "--out", _folder["ip"]);
        CommandLine.Succeed(cosim);
        HdlTools.Edit(_folder["ip/manifest.json"], "counts_stray_zeros", "reserved");

        CommandLine run = CommandLine.Run(cosim);

        Assert.Contains("zeros_to_ones: model 0, core 3", run.Json.GetProperty("first_mismatch").GetString());
    }

    [Fact]
    public void Bare_leaves_the_codec_out()
    {
        CommandLine.Succeed("generate", Small, "--bare", "--out", _folder["ip"]);

        Assert.Empty(Directory.GetFiles(_folder["ip"], "*page*"));
        CommandLine.Succeed("generate", _folder["ip/small_code.toml"], "--out", _folder["ip"], "--check");
        Assert.Contains("--budget is for pages", CommandLine.Run("timing", Small, "--bare", "--budget", "3").Error);
    }

    [Theory]
    [InlineData("--rber", "0.002")]
    [InlineData("--rber", "0.015")]
    [InlineData("--rber", "0.05", "--page-format", "1")]
    [InlineData("--rber", "0.03", "--channel", "soft")]
    public void The_cycle_model_is_within_3_percent(params string[] traffic)
    {
        JsonElement measured = CommandLine
            .Succeed(["cosim", Small, "--frames", "150", "--no-stalls", "--json", .. traffic])
            .Json;
        JsonElement predicted = CommandLine.Succeed(["timing", Small, "--frames", "150", "--json", .. traffic]).Json;

        foreach (string key in (string[])["user_bits_per_clock", "encoder_user_bits_per_clock", "idle_latency_cycles"])
            Assert.InRange(predicted.GetProperty(key).GetDouble() / measured.GetProperty(key).GetDouble(), 0.97, 1.03);
        foreach (string key in (string[])["p50", "p99", "p9999", "max"])
        {
            Assert.InRange(
                predicted.GetProperty("latency_percentiles").GetProperty(key).GetDouble()
                    / measured.GetProperty("latency_percentiles").GetProperty(key).GetDouble(),
                0.97,
                1.03
            );
        }

        Assert.True(
            predicted.GetProperty("worst_cycles_per_frame").GetDouble()
                > measured.GetProperty("cycles_per_frame").GetDouble()
        );
    }

    [Fact]
    public void The_library_measures_what_the_command_does()
    {
        JsonElement run = CommandLine.Succeed("cosim", Small, "--rber", "0.01", "--json").Json;

        var result = new CoreVerifier(new GeneratedCore(CodeFile.Load(Small))).Run(ChannelKind.Hard, 0.01);

        Assert.Equal(run.GetProperty("user_bits_per_clock").GetDouble(), result.UserBitsPerClock);
    }

    [Fact]
    public void The_library_refuses_a_page_format_for_the_bare_decoder()
    {
        var bare = new CoreVerifier(new GeneratedCore(SmallCores.Serial)) { PageFormat = 0 };
        var codec = new CoreVerifier(new GeneratedCore(CodeFile.Load(Small))) { PageFormat = 0 };

        CodeAssert.Refused(() => bare.Run(ChannelKind.Awgn, 3), "`page_format`", "no formats");
        CodeAssert.Refused(() => codec.Run([]), "`page_format`", "no formats");
    }

    [Fact]
    public void The_decoder_recovers_an_image_that_protect_wrote()
    {
        File.WriteAllBytes(_folder["data"], new Random(1).Bytes(40 * 12));
        CommandLine.Succeed("protect", Small, "--in", _folder["data"], "--out", _folder["image"]);
        CommandLine.Succeed(
            "wear",
            Small,
            "--in",
            _folder["image"],
            "--rber",
            "0.01",
            "--out",
            _folder["a"],
            "--out",
            _folder["b"],
            "--out",
            _folder["c"]
        );

        string[] shape = ["--page-offset", "3", "--invert"];
        CommandLine.Succeed(["protect", Small, "--in", _folder["data"], "--out", _folder["dump"], .. shape]);

        Assert.Equal((12, 0), Frames("--in", _folder["a"], "--in", _folder["b"], "--in", _folder["c"]));
        Assert.Equal((12, 0), Frames(["--in", _folder["dump"], .. shape]));

        static (int All, int Undecoded) Frames(params string[] image)
        {
            JsonElement run = CommandLine.Succeed(["cosim", Small, "--json", .. image]).Json;
            return (run.GetProperty("frames").GetInt32(), run.GetProperty("undecoded_frames").GetInt32());
        }
    }

    [Fact]
    public void Explore_weighs_codecs()
    {
        JsonElement run = CommandLine
            .Succeed(
                "explore",
                Small,
                "--rber",
                "0.02",
                "--frames",
                "150",
                "--windows",
                "4",
                "--columns",
                "1,5",
                "--chains",
                "2",
                "--json"
            )
            .Json;
        JsonElement timing = CommandLine.Succeed("timing", Small, "--rber", "0.02", "--frames", "150", "--json").Json;

        double[] speeds =
        [
            .. run.GetProperty("configurations")
                .EnumerateArray()
                .Select(one => one.GetProperty("user_bits_per_clock").GetDouble()),
        ];
        Assert.Equal(timing.GetProperty("user_bits_per_clock").GetDouble(), speeds[0], 1e-9);
        Assert.True(speeds[1] > 1.5 * speeds[0]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_loop_back_testbench_passes_in_Icarus_and_fails_on_a_fault(bool isWired)
    {
        using var folder = new ScratchFolder();
        new GeneratedCore((isWired ? Codecs.SmallWired : Codecs.Small).File).WriteTo(folder.Path);

        Assert.Contains("PASS", Simulate().Output);
        HdlTools.Edit(folder["small_page_checker.v"], "read_3_q ^ flips_3_q", "read_3_q");
        Assert.Contains("FAIL: page 0", Simulate().Output);

        ToolOutcome Simulate()
        {
            HdlTools.Icarus.Run(
                folder.Path,
                "-g2005",
                "-s",
                "small_page_tb",
                "-o",
                "loop",
                "-f",
                "small.f",
                "tb/small_page_tb.v"
            );
            return HdlTools.Vvp.Try(folder.Path, "loop");
        }
    }

    [Fact]
    public void No_output_depends_on_an_input_without_a_register()
    {
        CodecPlan plan = Codecs.Small;
        OrderedDictionary<string, string> files = CodecEmitter.Emit(plan);

        Codecs.Lint(plan);
        Assert.Empty(HdlTools.InputsThatReachOutputs(files, plan.EncoderTop));
        Assert.Empty(HdlTools.InputsThatReachOutputs(files, plan.DecoderTop));
    }

    [Fact]
    public void A_flattened_synthesis_takes_no_copy_of_a_control_register_for_a_state_machine()
    {
        using var folder = new ScratchFolder();
        OrderedDictionary<string, string> files = CodecEmitter.Emit(Codecs.Small);
        folder.Write(files);

        string log = ExternalTool.Yosys.Run(
            folder,
            "-p",
            $"read_verilog {string.Join(' ', files.Keys)}; "
                + "synth_xilinx -flatten -top small_page_decoder -run :map_memory"
        );

        Assert.Matches(@"Extracting FSM \S*state_q", log);
        Assert.DoesNotMatch(@"Extracting FSM \S*copy_q", log);
    }

    [Fact]
    public void The_header_reads_and_writes_the_fields()
    {
        using var folder = new ScratchFolder();
        new GeneratedCore(CodeFile.Load(Small)).WriteTo(folder.Path);
        File.WriteAllText(
            folder["main.c"],
            """
            #include <stdio.h>
            #include "small_codec.h"
            int main(void) {
              uint8_t user[SMALL_USER_BYTES] = {0}, status[SMALL_STATUS_BYTES] = {1, 0, 0, 0, 0x34, 0x12};
              SMALL_SET(user, USER_BUDGET, 0x1ff);
              SMALL_SET(user, USER_SOFT, 1);
              printf("%x %x %x %u %x", user[0], user[1], user[2], (unsigned)SMALL_GET(status, STATUS_GOOD),
                     (unsigned)SMALL_GET(status, STATUS_SYNDROME_WEIGHT));
              return 0;
            }
            """
        );

        ExternalTool.FromDebian("gcc", "gcc").Run(folder.Path, "-std=c99", "-Wall", "-Wextra", "-Werror", "main.c");

        Assert.Equal("10 ff 1 1 1234", new ExternalTool(folder["a.out"], "").Run(folder.Path));
    }

    [Theory]
    [InlineData(65, "--bus-bits", "64", "raise --bus-bits")]
    [InlineData(1024, "--bus-bits", "1024", "LUTs, and the limit is")]
    public void A_codec_that_cannot_be_built_is_refused_with_the_cause(
        int size,
        string option,
        string value,
        string cause
    )
    {
        string code = _folder.Write(
            "big.toml",
            $"[code]\ncirculant_size = {size}\npowers = [[0, 0, 0, 0, 0, 0], [0, 1, 3, 7, 12, 20], [0, 5, 16, 2, 41, "
                + "29]]\n"
                + $"[[format]]\npayload_bytes = {size / 4}\nstored_bytes = {size}\n"
        );

        CommandLine run = CommandLine.Run("generate", code, option, value, "--out", _folder["ip"]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.False(Directory.Exists(_folder["ip"]));
    }
}
