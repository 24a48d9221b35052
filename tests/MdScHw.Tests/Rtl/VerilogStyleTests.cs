using MdScHw.Rtl;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;

namespace MdScHw.Tests.Rtl;

public class VerilogStyleTests
{
    [Theory]
    [MemberData(nameof(SmallCores.Names), MemberType = typeof(SmallCores))]
    public void A_whole_folder_keeps_the_style_with_the_longest_prefix(string core)
    {
        CorePlan plan = SmallCores.Named(core);
        HardwareSettings hardware = plan.Hardware with { Prefix = new string('p', 40), BusBits = 1024 };

        var files = new GeneratedCore(new CorePlan(plan.Code, plan.Decoder, hardware, new Paging(12, 8))).Files;

        Assert.Empty(
            from file in files
            where file.Key.EndsWith(".v", StringComparison.Ordinal)
            from fault in VerilogStyle.Faults(file.Value, !file.Key.StartsWith("tb/", StringComparison.Ordinal))
            select $"{file.Key}: {fault}"
        );
    }

    [Theory]
    [InlineData("SPDX-", "", "no SPDX line")]
    [InlineData("BEAT_LLRS", "LLRS", "differ only in case: LLRS, llrs")]
    [InlineData("default: state_q", "ASLEEP: state_q", "no default")]
    [InlineData("padding ? 64'd0", "padding ? 0", "unsized")]
    [InlineData("state_q <= ASLEEP", "state_q <= 3'd0", "unnamed state")]
    [InlineData("    valid_o <= rst_ni && ", "    valid_o <= ", "unreset among reset: valid_o")]
    [InlineData("endfunction", "  endfunction", "endfunction out of line")]
    [InlineData("\n//\n//", " //", "over 100 columns")]
    public void Each_rule_sees_its_fault(string from, string to, string expected)
    {
        string text = VerilogEmitter.Emit(SmallCores.Serial)["serial_ingress.v"];

        Assert.Empty(VerilogStyle.Faults(text));
        Assert.Contains(VerilogStyle.Faults(text.Replace(from, to, StringComparison.Ordinal)), fault =>
            fault.StartsWith(expected, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_line_of_100_columns_stays_and_one_of_101_breaks_at_its_loosest_operator()
    {
        string left = $"  assign y = (a || {new string('b', 40)})",
            right = new('c', 95 - left.Length);

        Assert.Equal($"{left} && {right};", VerilogLayout.Wrap($"{left} && {right};"));
        Assert.Equal($"{left}\n      && c{right};", VerilogLayout.Wrap($"{left} && c{right};"));
    }

    [Fact]
    public void A_long_literal_is_cut_from_its_low_end() =>
        Assert.Equal(
            $"x = {{143'h7{new string('a', 35)},\n    256'h{new string('b', 64)}}};",
            VerilogLayout.Wrap($"x = 399'h7{new string('a', 35)}{new string('b', 64)};")
        );
}
