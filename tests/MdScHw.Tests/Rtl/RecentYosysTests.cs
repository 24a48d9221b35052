using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Synthesis;
using MdScHw.Rtl.Tools;
using MdScHw.Tests.Rtl.Codec;

namespace MdScHw.Tests.Rtl;

/// <summary>Users have a later Yosys than Debian's. <c>make test-long</c> installs one from conda-forge.</summary>
[Trait("Category", "Long")]
public class RecentYosysTests
{
    [Theory]
    [MemberData(nameof(SmallCores.Names), MemberType = typeof(SmallCores))]
    public void It_reads_a_core_without_a_warning(string core)
    {
        CorePlan plan = SmallCores.Named(core);

        AssertClean(VerilogEmitter.Emit(plan), plan.Top);
    }

    [Theory]
    [InlineData("small_page_encoder")]
    [InlineData("small_page_decoder")]
    public void It_reads_a_codec_without_a_warning(string top) => AssertClean(CodecEmitter.Emit(Codecs.Small), top);

    [Fact]
    public void Its_netlist_for_iCE40_suits_an_older_nextpnr()
    {
        using var folder = new ScratchFolder();
        string synthesis = "synth_ice40 -noflatten -top serial_egress";

        Run(
            folder,
            VerilogEmitter.Emit(SmallCores.Serial),
            $"{synthesis}; {Synthesiser.FlattenForNextpnr}; flatten; write_json marked.json"
        );

        Assert.Equal(0, Pack("flat.json").Exit);
        Assert.Contains("$scopeinfo", File.ReadAllText(folder["marked.json"]), StringComparison.Ordinal);

        ToolOutcome Pack(string netlist) =>
            ExternalTool.NextpnrIce40.Try(
                folder.Path,
                "--hx8k",
                "--package",
                "ct256",
                "--pack-only",
                "--json",
                netlist
            );
    }

    /// <summary>Coarse synthesis must pass with no warning, no latch and no loop.</summary>
    internal static void AssertClean(IReadOnlyDictionary<string, string> verilog, string top)
    {
        using var folder = new ScratchFolder();
        string log = Run(folder, verilog, $"synth -top {top} -run :fine; check -assert; select -assert-none t:*latch*");
        Assert.True(!log.Contains("Warning", StringComparison.Ordinal), log);
    }

    private static string Run(ScratchFolder folder, IReadOnlyDictionary<string, string> verilog, string script)
    {
        folder.Write(verilog);
        string program = Path.Combine(Checkout.Root, "artifacts", "recent-yosys", "bin", "yosys");
        return new ExternalTool(program, "Run make sign-off-tools.").Run(
            folder,
            "-q",
            "-p",
            $"read_verilog {string.Join(' ', verilog.Keys)}; {script}"
        );
    }
}
