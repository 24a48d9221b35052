using System.Text.Json;
using MdScHw.Rtl;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;

namespace MdScHw.Tests.Rtl;

public class MacroTests
{
    [Theory]
    [InlineData(256, 32, 1, 256)]
    [InlineData(257, 32, 2, 129)]
    [InlineData(6840, 50, 27, 254)]
    [InlineData(256, 31, 0, null)]
    public void A_memory_is_sliced_evenly_or_built_from_registers(int width, int words, int slices, int? bits)
    {
        var memory = new Memory("ram", 1, width, words, "");

        Assert.Equal((slices, bits), (new MacroPlan().SlicesOf(memory), new MacroPlan().MacroOf(memory)?.Bits));
    }

    [Fact]
    public void Memories_share_macros_of_one_shape()
    {
        Memory[] memories = [new("a", 3, 200, 40, ""), new("b", 2, 400, 40, ""), new("c", 1, 400, 8, "")];

        MacroCount count = Assert.Single(new MacroPlan().MacrosOf(memories));

        Assert.Equal((new Macro(40, 200), 7), (count.Macro, count.Instances));
        Assert.Equal(["a", "b"], count.Memories);
    }

    [Fact]
    public void A_core_of_macros_lists_them_and_passes_its_testbench()
    {
        CorePlan serial = SmallCores.Serial;
        var plan = new CorePlan(serial.Code, serial.Decoder, serial.Hardware with { MacroBits = 16, MacroWords = 33 });
        var files = new GeneratedCore(plan).Files;
        using var manifest = JsonDocument.Parse(files["manifest.json"]);

        Assert.Equal(
            [
                "4 serial_sram_36x15",
                "1 serial_sram_36x4",
                "2 serial_sram_36x13",
                "1 serial_sram_81x10",
                "1 serial_sram_93x11",
            ],
            manifest
                .RootElement.GetProperty("macros")
                .EnumerateArray()
                .Select(m => $"{m.GetProperty("instances")} {m.GetProperty("module")}")
        );
        Assert.Contains(
            "| `serial_sram_36x13` | 2 | 36 | 13 | state_ram |",
            files["serial_datasheet.md"],
            StringComparison.Ordinal
        );
        Assert.Contains("ram_style = \"registers\"", files["serial_load_ram.v"], StringComparison.Ordinal);
        Assert.DoesNotContain("serial_hold_ram.v", files.Keys);
        HdlTools.Lint(plan);
        HdlTools.RunTestbenchInIcarus(plan);
    }

    /// <summary>A block saves 92 LUTs of the posteriors, 96 of the check states, 48 of the hold memory.</summary>
    [Theory]
    [InlineData(null, "")]
    [InlineData(95, "state sign input_sign")]
    [InlineData(90, "posterior state sign input_sign")]
    [InlineData(48, "posterior state sign hold input_sign")]
    public void Block_RAM_is_asked_for_where_it_saves_enough(int? lutsPerBlockRam, string expected)
    {
        CorePlan plan = HdlTools.BuiltIn("flash-4k", new() { ParallelColumns = 8, LutsPerBlockRam = lutsPerBlockRam });

        IEnumerable<string> asked =
            from file in VerilogEmitter.Emit(plan)
            where file.Value.Contains("ram_style = \"block\"", StringComparison.Ordinal)
            select file.Key["flash_4k_".Length..^"_ram.v".Length];

        Assert.Equal(expected, string.Join(' ', asked));
    }

    [Theory]
    [InlineData("--luts-per-block-ram", "-1")]
    [InlineData("--macro-bits", "7")]
    [InlineData("--macro-words", "4097")]
    public void A_memory_setting_out_of_range_is_refused(string option, string value)
    {
        CommandLine run = CommandLine.Run("timing", "sc-1", option, value);

        Assert.Equal(2, run.Exit);
        Assert.Contains(option, run.Error, StringComparison.Ordinal);
    }
}
