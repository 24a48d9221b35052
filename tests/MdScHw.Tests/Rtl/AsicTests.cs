using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Rtl;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Synthesis;
using MdScHw.Rtl.Tools;
using MdScHw.Tests.Rtl.Codec;

namespace MdScHw.Tests.Rtl;

public class AsicTests
{
    [Theory]
    [InlineData("asic", "There is no file missing.lib")]
    [InlineData("xilinx", "--liberty is for --target asic")]
    public void A_library_that_cannot_be_used_is_named(string target, string expected)
    {
        CommandLine run = CommandLine.Run("synth", "sc-1", "--target", target, "--liberty", "missing.lib");

        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(11, 2)]
    [InlineData(101, 13)]
    public void A_net_across_modules_gets_a_tree_of_buffers_and_the_clock_none(int loads, int buffers)
    {
        Pin[] pins = [new("aclk", false, [1]), new("a", false, [2])];
        var modules = new Dictionary<string, NetlistModule>
        {
            ["inner"] = new(pins, [new Cell("DFF", pins)]),
            ["top"] = new(pins, [.. Enumerable.Repeat(new Cell("inner", pins), loads)]),
        };
        var netlist = new FlatNetlist(modules, "top");

        netlist.AddBuffers(new BufferCell("BUF", "A", "Y"), mostLoads: 10);

        int clock = netlist.Ports[0].Bits[0]!.Value;
        Assert.Equal(loads + buffers, netlist.Gates.Count);
        Assert.Equal(loads, netlist.Loads()[clock].Count());
        Assert.All(netlist.Loads().Where(net => net.Key != clock), net => Assert.InRange(net.Count(), 1, 10));
    }

    [Fact]
    public void The_constraints_name_every_port_but_the_trace()
    {
        string constraints = new GeneratedCore(SmallCores.Serial).Files["serial_decoder.sdc"];

        Assert.Equal(14, constraints.Split("_delay -clock aclk").Length - 1);
        Assert.Contains(
            "set_input_delay -clock aclk $outside [get_ports {llr_table_i[*]}]",
            constraints,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "set_output_delay -clock aclk $outside [get_ports {s_axis_llr_tready}]",
            constraints,
            StringComparison.Ordinal
        );
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Registers_cost_gates_where_macros_do_not()
    {
        Circuit circuit = new GeneratedCore(SmallCores.Serial).Design.Circuits[0];
        var library = CellLibrary.Load([], [], Assert.Fail);

        AsicResult macros = Synthesise(new MacroPlan(32, 2)),
            mixed = Synthesise(new MacroPlan(32, 12));

        // Only the hold memory has fewer than 12 words. A flip-flop of osu018 is as large as four NAND2.
        long held = SmallCores.Serial.Memories.Hold!.TotalBits;
        Assert.Equal(
            (0, held, macros.MacroBits - (11 * 2) - held),
            (macros.RegisterBits, mixed.RegisterBits, mixed.MacroBits)
        );
        Assert.InRange(mixed.Gates - macros.Gates, 4 * held, 12 * held);
        Assert.InRange(macros.CriticalPathNs, 1, 4);
        Assert.StartsWith("serial_", macros.CriticalPath[0], StringComparison.Ordinal);

        // A core that is planned for the second kind of macro would do without the hold memory.
        AsicResult Synthesise(MacroPlan plan)
        {
            var files = MemoryEmitter.Emit(circuit.Prefix, circuit.Memories, plan).UnionBy(circuit.Verilog, f => f.Key);
            return AsicSynthesiser.Run(circuit with { Verilog = files.ToDictionary() }, plan, library);
        }
    }

    /// <summary>Data has few loads, so the register that drives the most pins is one of control.</summary>
    [Fact]
    [Trait("Category", "Long")]
    public void No_register_of_a_wide_window_core_drives_over_600_pins()
    {
        var code = new MdScCode(
            "wide",
            101,
            new[,]
            {
                { 1, 2, 3, 4, 5, 6, 7, 8 },
            },
            2,
            new int[1, 8],
            3,
            new int[1, 8]
        );
        Circuit circuit = RtlDesign.Of(new(code), pages: null, new DecoderSettings(), new HardwareSettings()).Circuits[
            0
        ];

        Assert.InRange(
            RegisterLoads(Gates(circuit with { Module = new TopModule("wide_window_core") })).Max(load => load.Pins),
            500,
            600
        );
    }

    [Theory]
    [InlineData("nand-4k", 0)]
    [InlineData("nand-4k", 1)]
    [InlineData("nand-16k", 0)]
    [InlineData("nand-16k", 1)]
    [Trait("Category", "Long")]
    public void A_flash_codec_drives_at_most_600_pins_from_a_register_and_can_be_clock_gated(string code, int top)
    {
        FlatNetlist netlist = Gates(new CodecDesign(Codecs.Of(code)).Circuits[top]);
        (string Module, int Pins)[] loads = RegisterLoads(netlist);

        Assert.True(
            loads.Max(load => load.Pins) is > 200 and <= 600,
            string.Join(", ", loads.Where(load => load.Pins > 600))
        );

        // Delay lines carry addresses and flags, and have no enable. Of the rest, nine in ten flip-flops must.
        Gate[] rest = [.. FlipFlops(netlist).Where(gate => !gate.Module.EndsWith("_delay", StringComparison.Ordinal))];
        Gate[] free = [.. rest.Where(gate => gate.Pins.All(pin => pin.Name != "E"))];
        Assert.True(free.Length < 0.1 * rest.Length, string.Join(", ", free.CountBy(gate => gate.Module)));
    }

    private static IEnumerable<Gate> FlipFlops(FlatNetlist netlist) =>
        netlist.Gates.Where(gate => gate.Type.Contains("DFF", StringComparison.Ordinal));

    private static FlatNetlist Gates(Circuit circuit)
    {
        using var folder = new ScratchFolder();
        string script =
            $"blackbox *_ram; hierarchy -top {circuit.Top}; proc; opt; memory; opt -fast; techmap; opt -fast";
        return new FlatNetlist(Yosys.Map(circuit, folder, script, default), circuit.Top);
    }

    private static (string Module, int Pins)[] RegisterLoads(FlatNetlist netlist)
    {
        var loads = netlist.Loads();
        return
        [
            .. from gate in FlipFlops(netlist)
            select (gate.Module, loads[gate.Pins.Single(pin => pin.IsOutput).Bits[0]!.Value].Count()),
        ];
    }
}
