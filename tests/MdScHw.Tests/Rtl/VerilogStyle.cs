using System.Text.RegularExpressions;

namespace MdScHw.Tests.Rtl;

/// <summary>The house style of emitted Verilog, as far as the text shows it. Every linted core is held to it.</summary>
internal static partial class VerilogStyle
{
    /// <param name="text">A file.</param>
    /// <param name="synthesizable">False for a testbench, whose integers and registers are its own affair.</param>
    public static IEnumerable<string> Faults(string text, bool synthesizable = true)
    {
        string code = CommentOrString().Replace(text, "");
        string[] licence = text.StartsWith("// SPDX-License-Identifier: ", StringComparison.Ordinal)
            ? []
            : ["no SPDX line"];
        IEnumerable<string> everywhere =
        [
            .. licence,
            .. text.Split('\n').Where(line => line.Length > 100).Select(line => $"over 100 columns: {line}"),
            .. CaseClashes(code),
            .. from function in Function().Matches(code)
            where function.Groups["head"].Value != function.Groups["end"].Value
            select $"endfunction out of line: {function.Value}",
            .. from statement in Case().Matches(code)
            where !statement.Value.Contains("default:", StringComparison.Ordinal)
            select $"no default: {statement.Value}",
        ];
        return !synthesizable
            ? everywhere
            :
            [
                .. everywhere,
                .. UnsizedValue().Matches(Unsized().Replace(code, "")).Select(value => $"unsized: {value}"),
                .. NumberedState().Matches(code).Select(state => $"unnamed state: {state}"),
                .. ClockedBlock().Matches(code).SelectMany(block => UnresetAmongReset(block.Value)),
            ];
    }

    private static IEnumerable<string> CaseClashes(string code) =>
        from name in Name().Matches(code).Select(name => name.Value).Distinct()
        group name by name.ToUpperInvariant() into spellings
        where spellings.Count() > 1
        select $"differ only in case: {string.Join(", ", spellings)}";

    private static IEnumerable<string> UnresetAmongReset(string block)
    {
        string[] reset = [.. UnderReset().Matches(block).SelectMany(part => Registers(part.Value))];
        return reset.Length == 0 ? [] : Registers(block).Except(reset).Select(name => $"unreset among reset: {name}");

        static IEnumerable<string> Registers(string text) => Assigned().Matches(text).Select(m => m.Groups[1].Value);
    }

    [GeneratedRegex("""//.*|/\*.*?\*/|"[^"\n]*"|`\w+( \w+)?""")]
    private static partial Regex CommentOrString();

    /// <summary>A name of this module's own, and so no port or parameter of another.</summary>
    [GeneratedRegex(@"(?<![\w'.$])[A-Za-z_]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"\bcase[xz]? \(.*?\bendcase", RegexOptions.Singleline)]
    private static partial Regex Case();

    [GeneratedRegex(
        @"^(?<head> *)function .*?^(?<end> *)endfunction",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex Function();

    /// <summary>Where plain integers belong: parameters, loop heads, generate conditions and indices.</summary>
    [GeneratedRegex(@"\b(localparam[^;]*|parameter[^,\n]*|for \(.*?;.*?;.*?\)|if .*: gen_)|\[[^\[\]]*\]")]
    private static partial Regex Unsized();

    [GeneratedRegex(@"\w+ (<?=|[?:]) \d+ ?[;:]|\w+_[qio] ([-+]|[=!]=) \d+\b(?!')")]
    private static partial Regex UnsizedValue();

    [GeneratedRegex(@"\b(state|phase)_[qd] (<?=|[=!]=) \d+'")]
    private static partial Regex NumberedState();

    /// <summary>A block with a body; it ends at the indentation at which it began.</summary>
    [GeneratedRegex(@"^( *)always @\(posedge \w+\) begin.*?^\1end\b", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ClockedBlock();

    [GeneratedRegex(
        @"^( *)if \(!(rst_ni|aresetn)[^;]*?\)\s+begin.*?^\1end\b|if \(!(rst_ni|aresetn)[^;]*;"
            + @"|^ *\w+(\[[^;]*?\])? <=\s+!?(rst_ni|aresetn)\b",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex UnderReset();

    [GeneratedRegex(@"(?:^|[):] |else )\s*(\w+)(?:\[[^;]*?\])? <=\s", RegexOptions.Multiline)]
    private static partial Regex Assigned();
}
