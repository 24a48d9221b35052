using MdScHw.Formats;
using MdScHw.Rtl;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Synthesis;

namespace MdScHw.Tests.Rtl;

public class SynthesisTests
{
    [Fact]
    public void The_default_core_meets_its_efficiency_mark_with_no_latch()
    {
        // A latch is a cell that synth refuses to count.
        var area = CommandLine.Succeed("synth", "md-sc-2", "--target", "xilinx", "--json").Json;
        var speed = CommandLine.Succeed("cosim", "md-sc-2", "--ebn0", "3.3", "--no-stalls", "--json").Json;

        double kiloLuts = area.GetProperty("luts").GetInt32() / 1000.0;
        Assert.True(speed.GetProperty("edge_updates_per_clock").GetDouble() / kiloLuts >= 8.6);
        Assert.InRange(area.GetProperty("logic_levels").GetInt32(), 1, 6);
        Assert.InRange(area.GetProperty("block_rams").GetDouble() / kiloLuts, 0, 5);
    }

    [Theory]
    [InlineData("LDCE")]
    [InlineData("DSP48E1")]
    public void A_cell_that_is_not_counted_is_an_error(string type) =>
        Assert.Throws<ExternalToolException>(() => Primitives.AreaOf(type));

    [Fact]
    public void Area_counts_every_instance_and_paths_cross_modules_until_a_register()
    {
        var netlist = new Dictionary<string, NetlistModule>
        {
            ["inner"] = new([new("I", false, [1]), new("O", true, [3])], [Gate("LUT2", 1, 2), Gate("INV", 2, 3)]),
            ["top"] = new(
                [],
                [
                    Gate("inner", 1, 2),
                    Gate("MUXF7", 2, 3),
                    Gate("inner", 3, 4),
                    Gate("FDRE", 4, 5),
                    Gate("LUT6", 5, 6),
                    Gate("RAM32M", 6, 7),
                    Gate("RAMB18E1", 7, 8),
                ]
            ),
        };

        var result = SynthesisResult.Of(netlist, "top");

        Assert.Equal((9, 1, 0.5, 4), (result.Luts, result.FlipFlops, result.BlockRams, result.LogicLevels));
        Assert.Contains(new ModuleArea("inner", 2, 4, 0, 0, 4), result.Modules);

        static Cell Gate(string type, int from, int to) => new(type, [new("I", false, [from]), new("O", true, [to])]);
    }

    [Fact]
    public void A_core_too_large_for_the_device_gets_a_plain_message()
    {
        CommandLine run = CommandLine.Run("synth", "md-sc-2", "--target", "ice40");

        Assert.Equal(2, run.Exit);
        Assert.Contains("too large for an iCE40 HX8K", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_narrower_bus_is_advised_only_where_the_pins_then_fit()
    {
        string bare = CommandLine.Run("synth", "md-sc-2", "--target", "ice40").Error,
            codec = CommandLine.Run("synth", "nand-4k", "--target", "ice40").Error;

        Assert.Contains("give --bus-bits 32", bare, StringComparison.Ordinal);
        Assert.Matches("pins for nand_4k_page_decoder, .*even the narrowest bus leaves", codec);
        Assert.DoesNotContain("--bus-bits", codec, StringComparison.Ordinal);
    }

    [Fact]
    public void The_pins_foreseen_for_a_bus_are_those_that_it_has()
    {
        CodeFile file = CodeFile.Load("nand-4k");
        HardwareSettings usual = HardwareSettings.From(file);

        Assert.Equal(
            Tops(usual with { BusBits = 512 }).Select(top => top.Pins),
            Tops(usual).Select(top => top.PinsWithBus(512))
        );

        IReadOnlyList<TopModule> Tops(HardwareSettings hardware) =>
            RtlDesign.Of(file, file.Codec, file.Decoder, hardware).Tops;
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_narrow_core_runs_at_60_MHz_on_an_iCE40() =>
        Assert.True(CoreArea.OnIce40(new GeneratedCore(HdlTools.BuiltIn("sc-1")), seed: 1).FmaxMhz >= 60);

    [Fact]
    [Trait("Category", "Long")]
    public void A_memory_deeper_than_512_words_maps_to_block_RAM() =>
        Assert.True(
            CommandLine.Succeed("synth", "sc-3", "--window", "40", "--json").Json.GetProperty("block_rams").GetDouble()
                > 5
        );

    [Fact]
    [Trait("Category", "Long")]
    public void Five_times_the_coupling_length_costs_under_3_percent() =>
        Assert.InRange(
            (double)CoreArea.OnXilinx(new GeneratedCore(HdlTools.BuiltIn("sc-3"))).Luts
                / CoreArea.OnXilinx(new GeneratedCore(HdlTools.BuiltIn("sc-1"))).Luts,
            0.97,
            1.03
        );
}
