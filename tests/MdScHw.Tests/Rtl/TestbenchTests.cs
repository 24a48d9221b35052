using MdScHw.Rtl;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Tools;

namespace MdScHw.Tests.Rtl;

public class TestbenchTests
{
    [Theory]
    [MemberData(nameof(SmallCores.Names), MemberType = typeof(SmallCores))]
    public void Passes_in_Icarus(string core)
    {
        HdlTools.Lint(SmallCores.Named(core));
        HdlTools.RunTestbenchInIcarus(SmallCores.Named(core));
    }

    [Fact]
    public void Passes_in_Verilator()
    {
        using var folder = new ScratchFolder();
        new GeneratedCore(SmallCores.Serial).WriteTo(folder.Path);

        ExternalTool.Verilator.Run(
            folder.Path,
            "--binary",
            "--top-module",
            "serial_tb",
            "-f",
            "serial.f",
            "tb/serial_tb.v",
            "-MAKEFLAGS",
            "OPT_FAST=-O0 OPT_GLOBAL=-O0"
        );

        Assert.Contains(
            "PASS",
            new ExternalTool(folder["obj_dir/Vserial_tb"], "").Run(folder.Path),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Fails_on_a_faulty_core()
    {
        using var folder = new ScratchFolder();
        new GeneratedCore(SmallCores.Parallel).WriteTo(folder.Path);
        HdlTools.Edit(folder["parallel_check_node.v"], "signs_o[bank] = negative", "signs_o[bank] = !negative");
        HdlTools.Icarus.Run(folder.Path, "-g2005", "-o", "tb.vvp", "-c", "parallel.f", "tb/parallel_tb.v");

        (int exit, string output, _) = HdlTools.Vvp.Try(folder.Path, "tb.vvp");

        Assert.NotEqual(0, exit);
        Assert.Contains("FAIL: frame", output, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_cores_run_in_one_design()
    {
        using var folder = new ScratchFolder();
        CorePlan[] plans = [SmallCores.Serial, SmallCores.Parallel];
        foreach (CorePlan plan in plans)
            new GeneratedCore(plan).WriteTo(folder[plan.Prefix]);
        File.WriteAllText(
            folder["both.v"],
            """
            module both;
              serial_tb #(.FINISH(0)) a ();
              parallel_tb #(.FINISH(0)) b ();
              initial begin wait (a.passed && b.passed); $display("BOTH"); $finish; end
            endmodule
            """
        );

        HdlTools.Icarus.Run(
            folder.Path,
            [
                "-g2005",
                "-s",
                "both",
                "-o",
                "both.vvp",
                .. Directory.GetFiles(folder.Path, "*.v", SearchOption.AllDirectories),
            ]
        );

        Assert.Contains("BOTH", HdlTools.Vvp.Run(folder.Path, "both.vvp"), StringComparison.Ordinal);
    }
}
