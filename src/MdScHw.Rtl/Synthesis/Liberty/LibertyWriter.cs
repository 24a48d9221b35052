using System.Globalization;
using System.Text;

namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>
/// Writes cells as one library in ns and pF with no wire loads, in a form that Yosys, ABC and OpenSTA all read.
/// </summary>
internal static class LibertyWriter
{
    private static readonly string[] ArcAttributes = ["timing_type", "timing_sense", "when"];

    public static string Write(StandardCell[] cells, IEnumerable<(string Name, double Value)> thresholds)
    {
        var text = new StringBuilder("library (cells) {\ndelay_model : table_lookup;\n");
        Line($"time_unit : \"1ns\";\ncapacitive_load_unit (1, pf);");
        foreach ((string name, double value) in thresholds)
            Line($"{name} : {value};");

        // ABC wants a table to have the size of its template.
        var tables =
            from cell in cells
            from pin in cell.Inputs.Concat(cell.Outputs)
            from arc in pin.Arcs
            from table in arc.Tables.Values
            select table;
        foreach (TimingTable table in tables.DistinctBy(TemplateName))
        {
            Line($"lu_table_template ({TemplateName(table)}) {{");
            Line($"variable_1 : {table.Variables[0]};\nvariable_2 : {table.Variables[1]};\n{Indices(table)}\n}}");
        }

        foreach (StandardCell cell in cells)
        {
            Line($"cell ({cell.Name}) {{\narea : {cell.Area};");
            if (cell.IsFlipFlop)
            {
                var controls = cell.Controls.Select(control => $"{control.Key} : \"{control.Value}\";\n");
                Line($"ff ({cell.States[0]}, {cell.States[1]}) {{\n{string.Concat(controls)}}}");
            }

            foreach (CellPin pin in cell.Inputs.Concat(cell.Outputs))
                Pin(pin, isClock: pin.Name == cell.Controls.GetValueOrDefault("clocked_on"));
            Line($"}}");
        }

        return text.Append("}\n").ToString();

        void Line(FormattableString line) => text.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

        void Pin(CellPin pin, bool isClock)
        {
            (double rise, double fall) = (pin.Rise ?? 0, pin.Fall ?? 0);
            Line($"pin ({pin.Name}) {{\ndirection : {(pin.Function is null ? "input" : "output")};");
            Line($"capacitance : {Math.Max(rise, fall):g9};");
            Line($"rise_capacitance : {rise:g9};\nfall_capacitance : {fall:g9};");
            if (isClock)
                Line($"clock : true;");
            if (pin.Function is not null)
                Line($"function : \"{pin.Function.Text}\";");
            foreach (TimingArc arc in pin.Arcs)
                Arc(arc);
            Line($"}}");
        }

        void Arc(TimingArc arc)
        {
            Line($"timing () {{\nrelated_pin : \"{arc.From}\";");
            foreach (string name in ArcAttributes.Where(arc.Source.Attributes.ContainsKey))
                Line($"{name} : \"{arc.Source[name]}\";");
            foreach ((string kind, TimingTable table) in arc.Tables)
            {
                Line($"{kind} ({TemplateName(table)}) {{\n{Indices(table)}");
                Line($"values ({string.Join(", ", table.Values.Chunk(table.Columns.Length).Select(Quoted))});\n}}");
            }

            Line($"}}");
        }
    }

    private static string TemplateName(TimingTable table) =>
        $"{table.Variables[0]}_{table.Rows.Length}x{table.Columns.Length}";

    private static string Indices(TimingTable table) =>
        $"index_1 ({Quoted(table.Rows)});\nindex_2 ({Quoted(table.Columns)});";

    private static string Quoted(double[] numbers) =>
        $"\"{string.Join(", ", numbers.Select(number => number.ToString("g9", CultureInfo.InvariantCulture)))}\"";
}
