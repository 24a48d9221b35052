using MdScHw.Rtl.Planning;
using Scriban.Runtime;
using static MdScHw.Rtl.Emission.VerilogText;

namespace MdScHw.Rtl.Emission;

/// <summary>The helpers with which templates format ports and fields. A name that is not there is an error.</summary>
internal static class PortText
{
    /// <summary>A module's head, down to the end of its port list.</summary>
    public static string ModuleHead(TopModule top) => Templates.Render("shared/module_head.v", new { top }).TrimEnd();

    public static string PortTable(TopModule top) =>
        "| port | direction | bits | |\n|---|---|---|---|"
        + string.Concat(
            top.Ports.Select(port => $"\n| `{port.Name}` | {port.Direction} | {port.Bits} | {port.Meaning} |")
        );

    /// <summary>A top module in a testbench. Unnamed inputs are 0, and unnamed outputs unused.</summary>
    public static string TopInstance(TopModule top, string name, ScriptObject connections)
    {
        RequireAmong(connections, top.Ports.Select(port => port.Name));
        IEnumerable<string> spareWires =
            from port in top.Ports
            where !port.IsInput && !connections.ContainsKey(port.Name)
            select $"wire {Range(port.Bits)} {Spare(port)};\n";
        IEnumerable<string> pins = top.Ports.Select(port => $"  .{port.Name}({connections[port.Name] ?? Spare(port)})");
        return $"{string.Concat(spareWires)}{top.Name} {name} (\n{string.Join(",\n", pins)}\n);";

        string Spare(Port port) => port.IsInput ? Zeros(port.Bits) : $"unused_{name}_{port.Name}";
    }

    /// <summary>The part select of a field, such as [23:8].</summary>
    public static string FieldSlice(IEnumerable<BitField> word, string name) =>
        Slice(Find(word, name).Low, Find(word, name).Bits);

    public static int FieldBits(IEnumerable<BitField> word, string name) => Find(word, name).Bits;

    /// <summary>A word of so many bits from expressions for some of its fields. The rest is 0.</summary>
    public static string PackFields(IEnumerable<BitField> word, int bits, ScriptObject values)
    {
        RequireAmong(values, word.Select(field => field.Name));
        List<string> parts = [];
        foreach (BitField field in word.Where(field => values.ContainsKey(field.Name)).Reverse())
        {
            ZerosDownTo(field.High + 1);
            parts.Add($"{values[field.Name]}");
            bits = field.Low;
        }

        ZerosDownTo(0);
        return $"{{{string.Join(", ", parts)}}}";

        void ZerosDownTo(int low)
        {
            if (bits > low)
                parts.Add(Zeros(bits - low));
        }
    }

    private static BitField Find(IEnumerable<BitField> word, string name) =>
        word.SingleOrDefault(field => field.Name == name)
        ?? throw new InvalidOperationException($"There is no field {name}.");

    private static void RequireAmong(ScriptObject given, IEnumerable<string> names)
    {
        if (given.Keys.Except(names).FirstOrDefault() is { } stray)
            throw new InvalidOperationException($"There is no port or field {stray}.");
    }
}
