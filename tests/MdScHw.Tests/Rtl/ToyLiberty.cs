using System.Globalization;

namespace MdScHw.Tests.Rtl;

/// <summary>Writes small Liberty files, in any units.</summary>
/// <param name="TimeUnit">As the file states it.</param>
/// <param name="PerNs">Its units of time in a nanosecond.</param>
/// <param name="LoadUnit">As the file states it.</param>
/// <param name="PerPf">Its units of capacitance in a picofarad.</param>
internal sealed record ToyLiberty(
    string TimeUnit = "1ns",
    decimal PerNs = 1,
    string LoadUnit = "1, pf",
    decimal PerPf = 1
)
{
    public string Logic =>
        Gate("ND", 4, "!(A&B)", "A B")
        + Gate("NR", 4, "!(A|B)", "A B", 0.04m)
        + Gate("IV", 3, "!A", "A", 0.02m)
        + Gate("BF", 4, "A", "A", 0.05m)
        + Gate("BF_LARGE", 7, "A", "A", 0.048m);

    public string Whole => Library(Logic + FlipFlop());

    public string Library(string cells) =>
        $$"""
            library (toy) {
              delay_model : table_lookup;
              time_unit : "{{TimeUnit}}";
              capacitive_load_unit ({{LoadUnit}});
              nom_voltage : 1.8;
              lu_table_template (t) {
                variable_1 : input_net_transition;
                variable_2 : total_output_net_capacitance;
                index_1 ("{{Ns(0.01m)}}, {{Ns(0.5m)}}");
                index_2 ("{{Pf(0.001m)}}, {{Pf(0.05m)}}");
              }
            {{cells}}}

            """;

    /// <summary>Its delay rises by <paramref name="slope"/> from the lightest load to the heaviest.</summary>
    public string Gate(
        string name,
        int area,
        string function,
        string inputs,
        decimal delay = 0.03m,
        decimal slope = 0.05m,
        string more = ""
    ) =>
        $$"""
            cell ({{name}}) {
              area : {{area}}; {{more}}
            {{string.Concat(inputs.Split(' ').Select(pin => Input(pin)))}}
              pin (Y) {
                direction : output;
                function : "{{function}}";
            {{string.Concat(inputs.Split(' ').Select(pin => Arc(pin, "combinational", delay, slope)))}}
              }
            }

            """;

    public string FlipFlop(string name = "FF", int area = 20, string state = "next_state : \"D\";", string more = "") =>
        $$"""
            cell ({{name}}) {
              area : {{area}};
              ff (IQ, IQN) { clocked_on : "CK"; {{state}} }
            {{Input("CK")}}{{Input("D", Setup)}}{{more}}
              pin (Q) {
                direction : output;
                function : "IQ";
            {{Arc("CK", "rising_edge", 0.1m, 0.05m)}}
              }
            }

            """;

    public string Input(string name, string more = "") =>
        $"  pin ({name}) {{ direction : input; capacitance : {Pf(0.002m)}; {more}}}\n";

    private string Setup =>
        $$"""
            timing () { related_pin : "CK"; timing_type : setup_rising;
              rise_constraint (scalar) { values ("{{Ns(0.05m)}}"); }
              fall_constraint (scalar) { values ("{{Ns(0.05m)}}"); } }
            """;

    private string Arc(string from, string type, decimal delay, decimal slope) =>
        $"    timing () {{ related_pin : \"{from}\"; timing_type : {type};\n"
        + Table("cell_rise", delay, slope)
        + Table("cell_fall", delay, slope)
        + Table("rise_transition", 0.03m, slope)
        + Table("fall_transition", 0.03m, slope)
        + "    }\n";

    private string Table(string kind, decimal least, decimal slope) =>
        $"      {kind} (t) {{ values (\"{Ns(least)}, {Ns(least + slope)}\", "
        + $"\"{Ns(least + 0.01m)}, {Ns(least + slope + 0.01m)}\"); }}\n";

    private string Ns(decimal time) => (time * PerNs).ToString(CultureInfo.InvariantCulture);

    private string Pf(decimal load) => (load * PerPf).ToString(CultureInfo.InvariantCulture);
}
