using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Tests.Rtl.Codec;
using Scriban.Runtime;

namespace MdScHw.Tests.Rtl;

public class PortSourceTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_entry_puts_a_port_everywhere_or_nowhere(bool exists)
    {
        var top = new TopModule(
            "top",
            PortGroup.ClockAndReset(""),
            new("Control", Port.In("stop_i", "Stops it.", bits: 3) with { Exists = exists }),
            PortGroup.Stream("s_in", "In", StreamSignal.Valid, StreamSignal.Ready),
            PortGroup.Stream("m_out", "Out", StreamSignal.Valid, StreamSignal.Ready)
        );

        (string Text, string Line)[] places =
        [
            (PortText.ModuleHead(top), "  // Control\n  input wire [2:0] stop_i,\n"),
            (Constraints.Of(top), "set_input_delay -clock aclk $outside [get_ports {stop_i[*]}]"),
            (PortText.PortTable(top), "| `stop_i` | input | 3 | Stops it. |"),
            (PortText.TopInstance(top, "u_top", []), ".stop_i(3'd0)"),
            (Templates.Render("shared/ports.h", new { top }), "#define BITS_stop_i 3"),
        ];

        Assert.All(places, place => Assert.Equal(exists, place.Text.Contains(place.Line, StringComparison.Ordinal)));
    }

    [Fact]
    public void Released_fields_keep_their_places()
    {
        PagePorts ports = Codecs.Small.Ports;

        HashSet<string> places = [.. ports.User.Concat<BitField>(ports.Status).Select(f => $"{f.Name} {f.Low}")];

        string released =
            "format 0,soft 4,own_table 5,budget 8,llr_table 24,good 0,erased 1,crc_failed 2,budget_spent 3,"
            + "framing_error 4,sweeps 8,iterations 16,syndrome_weight 32,zeros_to_ones 48,ones_to_zeros 64";
        Assert.Superset(released.Split(',').ToHashSet(), places);
    }

    [Fact]
    public void A_word_has_zeros_between_its_fields_and_refuses_an_overlap()
    {
        BitField<int> low = new("low", 0, 3, value => value, ""),
            high = new("high", 8, 2, value => -value, ""),
            clash = new("clash", 2, _ => true, "");

        var word = new PackedWord<int>(high, low, clash with { Exists = false });

        Assert.Equal([1, 3], word.Pack(1));
        Assert.Equal("{6'd0, h, 8'd0}", PortText.PackFields(word, word.Bits, new ScriptObject { ["high"] = "h" }));
        Assert.Throws<InvalidOperationException>(() => PortText.FieldSlice(word, "clash"));
        Assert.Throws<InvalidOperationException>(() => new PackedWord<int>(low, clash));
    }
}
