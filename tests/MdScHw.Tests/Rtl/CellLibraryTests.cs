using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MdScHw.Rtl.Synthesis;
using MdScHw.Rtl.Synthesis.Liberty;
using MdScHw.Rtl.Tools;
using TextEncoding = System.Text.Encoding;

namespace MdScHw.Tests.Rtl;

/// <summary>The tools see only <see cref="CellLibrary.Text"/>, so the same text means the same result.</summary>
public sealed class CellLibraryTests : IDisposable
{
    private static readonly ToyLiberty Toy = new();

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _notes = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Cells_are_known_by_what_they_do()
    {
        CellLibrary library = Load(With(Toy.Gate("NAND2B", 2, "!(A&!B)", "A B") + Toy.Gate("WIDE", 6, "A'+B'", "A B")));

        Assert.Equal(("ND", 4.0), (library.Nand2.Name, library.Nand2.Area));
        Assert.Equal(new BufferCell("BF", "A", "Y"), library.Buffer);
        Assert.True(library["WIDE"].IsNand2 && library["FF"].IsFlipFlop);
        Assert.Equal(0.04 + 0.005 + 0.025, library["NR"].Outputs[0].Arcs[1].Tables["cell_fall"].At(0.255, 0.0255), 9);
        Assert.Throws<ExternalToolException>(() => library["$_DLATCH_P_"]);
        Assert.Empty(_notes);
    }

    [Theory]
    [InlineData(5, 1000, 50, "dont_use : true;")]
    [InlineData(5, 1000, 50, "")]
    [InlineData(1, 1000, 50, "")]
    [InlineData(1, 20, 500, "")]
    public void A_delay_cell_or_a_weak_one_is_no_buffer(int area, int delayPs, int slopePs, string mark) =>
        AssertIsToy(Load(With(Toy.Gate("SLOW", area, "A", "A", delayPs / 1000m, slopePs / 1000m, mark))));

    [Fact]
    public void A_buffer_that_is_much_faster_is_worth_its_area() =>
        Assert.Equal("FAST", Load(With(Toy.Gate("FAST", 9, "A", "A", 0.03m))).Buffer.Type);

    [Theory]
    [InlineData("dont_use : true;")]
    [InlineData("dont_use : \"TRUE\"")]
    [InlineData("is_isolation_cell : true;")]
    [InlineData("is_level_shifter : true;")]
    [InlineData("always_on : true;")]
    [InlineData("pad_cell : true;")]
    [InlineData("pin (Z) { direction : output; function : \"A\"; }")]
    public void A_special_cell_is_left_out(string mark)
    {
        AssertIsToy(Load(With(Toy.Gate("AND", 1, "A&B", "A B", more: mark))));
        Assert.Equal(1, Load(With(Toy.Gate("AND", 1, "A&B", "A B", more: "dont_use : false;")))["AND"].Area);
    }

    [Fact]
    public void A_scan_flip_flop_is_left_out_though_nothing_marks_it() =>
        AssertIsToy(
            Load(With(Toy.FlipFlop("SFF", 1, "next_state : \"(D&!SE)|(SI&SE)\";", Toy.Input("SE") + Toy.Input("SI"))))
        );

    [Theory]
    [InlineData("BF")]
    [InlineData("?f")]
    [InlineData("*/BF")]
    [InlineData("NR, toy/B?")]
    public void A_pattern_bars_cells(string pattern)
    {
        Assert.Equal("BF_LARGE", Load([With(Toy.FlipFlop("DFF"))], pattern).Buffer.Type);
        Assert.Empty(_notes);
    }

    [Fact]
    public void A_pattern_that_matches_nothing_gets_a_note_and_none_changes_the_unit_of_gates()
    {
        CellLibrary library = Load([With(Toy.Gate("WIDE", 6, "!(A B)", "A B"))], "LARGE", "ND");

        Assert.Equal("ND", library.Nand2.Name);
        Assert.DoesNotContain("(ND)", library.Text, StringComparison.Ordinal);
        Assert.Contains("'LARGE' matches no cell", Assert.Single(_notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1ps", 1000, "1,ff", 1000)]
    [InlineData("100ps", 10, "1.0000, \"pf\"", 1)]
    [InlineData("10 ps", 100, "0.1, fF", 10_000)]
    public void Each_file_has_its_own_units_and_templates(string time, int perNs, string load, int perPf)
    {
        var other = new ToyLiberty(time, perNs, load, perPf);

        AssertIsToy(Load(other.Whole));
        AssertIsToy(Load([Toy.Library(Toy.Logic), other.Library(other.FlipFlop())]));
        AssertIsToy(Load(other.Library(other.Logic) + Toy.Library(Toy.FlipFlop())));
    }

    [Theory]
    [InlineData(@": ""(.*?)"";", ": $1 ;")]
    [InlineData(@": ([\w.]+);", ":\"$1\";")]
    [InlineData(@"(cell|pin) \((\w+)\)", "$1(\"$2\")\n")]
    [InlineData(@"; *\n", "\n")]
    [InlineData(@"\}", "};")]
    [InlineData(@""", """, "\", \\ \n \"")]
    [InlineData(@"(\d), ", "$1, \\\n")]
    [InlineData(@"\n", " /* cell (X) { \" */ // }\n")]
    [InlineData(@"\n", "\r\n")]
    [InlineData(@"\n", " ")]
    [InlineData(@"!\(A&B\)", "(A B)'")]
    [InlineData(@"!\(A\|B\)", "(!((A) + (B)))")]
    [InlineData(@"nom_voltage", "default_wire_load : w; wire_load (w) { slope : 9; } vih : 0.7 * VDD; nom_voltage")]
    [InlineData(@"(pin \(A)(\).*\n)  pin \(B\).*\n", "$1, B$2")]
    public void The_spelling_does_not_matter(string pattern, string replacement)
    {
        string text = Regex.Replace(Toy.Whole, pattern, replacement);

        Assert.NotEqual(Toy.Whole, text);
        AssertIsToy(Load(text));
    }

    [Fact]
    public void A_table_may_have_the_load_down_its_rows()
    {
        string text = Regex.Replace(Toy.Whole, @"_([12])\b", axis => axis.Value == "_1" ? "_2" : "_1");

        AssertIsToy(Load(Regex.Replace(text, @", ([\d.]+)"", ""([\d.]+),", ", $2\", \"$1,")));
    }

    [Theory]
    [InlineData("A|B&C", "(A|(B&C))", 0xEA)]
    [InlineData("A B^C", "(A&(B^C))", 0x28)]
    [InlineData("!A'*(B+C)'", "(A&!(B|C))", 0x02)]
    [InlineData("A&", null, 0)]
    [InlineData("(A", null, 0)]
    [InlineData("A&E", null, 0)]
    public void Expressions_bind_as_Liberty_says(string text, string? plain, int truth)
    {
        var function = LogicFunction.Parse(text, ["A", "B", "C"]);

        Assert.Equal((plain, truth), (function?.Text, (byte)(function?.Truth ?? 0)));
    }

    [Fact]
    public void A_library_may_be_gzipped_or_saved_by_Windows()
    {
        File.WriteAllText(_folder["wide.lib"], Toy.Whole.ReplaceLineEndings("\r\n"), TextEncoding.Unicode);
        string packed = Gzip("toy.lib.gz", Toy.Whole);

        AssertIsToy(CellLibrary.Load([_folder["wide.lib"]], [], _notes.Add));
        AssertIsToy(CellLibrary.Load([packed], [], _notes.Add));
        byte[] bytes = File.ReadAllBytes(packed);
        File.WriteAllBytes(packed, bytes[..^60]);
        Assert.Throws<BadInputException>(() => CellLibrary.Load([packed], [], _notes.Add));
        bytes[^6] ^= 1;
        File.WriteAllBytes(packed, bytes);
        AssertRefused("damaged gzip", () => CellLibrary.Load([packed], [], _notes.Add));
    }

    [Theory]
    [InlineData(@"area : 1;", "", "no area")]
    [InlineData(@"cell_fall.*", "", "missing tables")]
    [InlineData(@"capacitance : [\d.]+;", "", "no capacitance")]
    [InlineData(@"A&B", "A&&B", "a function that cannot be read")]
    public void A_cell_that_would_seem_free_is_left_out_with_a_note(string pattern, string replacement, string note)
    {
        string cell = Regex.Replace(Toy.Gate("AND", 1, "A&B", "A B"), pattern, replacement);

        Assert.Equal(Load(Toy.Whole).Text, Load(With(cell)).Text);
        Assert.Matches($"{note}.* left out: AND", Assert.Single(_notes));
    }

    [Theory]
    [InlineData(@"!\(A&B\)", "A^B", "has no NAND2")]
    [InlineData(@"""!A""", "\"A\"", "has no inverter")]
    [InlineData(@"function : ""A""", "function : \"!A\"", "has no buffer")]
    [InlineData(@"clocked_on : ""CK""", "clocked_on : \"!CK\"", "has no flip-flop (on the rising edge")]
    [InlineData(@"setup_rising", "hold_rising", "has no flip-flop that may be used (left out: FF)")]
    [InlineData(@"table_lookup", "generic_cmos", "delay_model generic_cmos")]
    [InlineData(@"1ns", "1 tick", "'1 tick' for time_unit")]
    [InlineData(@"area : 3", "area : 3,5", "cell (IV) has '3,5' for area")]
    [InlineData(@"""0.02, 0.07"", ", "", "has 2 values, but its indices call for 4. Mend it, or give `dont_use` IV")]
    [InlineData(@"template \(t", "template (u", "names no lu_table_template")]
    [InlineData(@"\}\n$", "", "0.lib:1: library (toy) has no closing brace")]
    [InlineData(@"\}\ncell \(IV", "cell (IV", "cell (NR) has no closing brace before cell (IV)")]
    [InlineData(@"cell \(IV", "} cell (IV", "is no Liberty attribute or group")]
    [InlineData(@"nom_voltage :", "nom_voltage", "0.lib:5: 'nom_voltage 1.8;' is no Liberty attribute")]
    [InlineData(@"nom_voltage.*", "include_file (more.lib);", "0.lib:5: include_file")]
    [InlineData(@"library \(toy\) \{", "VERSION 5.7 ;", "this is no Liberty file")]
    public void What_is_wrong_or_missing_is_named(string pattern, string replacement, string expected) =>
        AssertRefused(expected, () => Load(Regex.Replace(Toy.Whole, pattern, replacement)));

    [Fact]
    public void A_damaged_cell_can_be_barred() =>
        AssertIsToy(Load([With(Toy.Gate("AND", 1, "A&B", "A B", more: "area : big;"))], "AND"));

    [Fact]
    public void Two_corners_are_refused()
    {
        string slow = Toy.Library(Toy.FlipFlop()).Replace("1.8", "1.62", StringComparison.Ordinal);

        AssertRefused("is also in", () => Load([Toy.Whole, Toy.Whole]));
        AssertRefused("nom_voltage is 1.8 in", () => Load([Toy.Library(Toy.Logic), slow]));
    }

    [Fact]
    public void The_logic_alone_has_no_flip_flop()
    {
        File.WriteAllText(_folder["logic.lib"], Toy.Library(Toy.Logic));

        CommandLine run = CommandLine.Run("synth", "sc-1", "--target", "asic", "--liberty", _folder["logic.lib"]);

        Assert.Equal(2, run.Exit);
        Assert.Matches("logic.lib has no flip-flop.*give --liberty for each", run.Error);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_tools_give_one_result_however_the_library_comes()
    {
        var other = new ToyLiberty("1ps", 1000, "1, ff", 1000);
        string flipFlops =
            other.FlipFlop() + other.FlipFlop("FFR", 20, "next_state : D ; clear : !RN ;", other.Input("RN"));
        string logic = Toy.Logic + Toy.Gate("DELAY", 1, "A", "A", 1) + Toy.Gate("XOR", 1, "A^B", "A B");
        File.WriteAllText(_folder["tiny.qc"], "4 2 3\n\n0 1 2 0\n1 0 0 2\n");
        File.WriteAllText(_folder["toy.lib"], Toy.Whole);
        File.WriteAllText(_folder["flops.lib"], other.Library(flipFlops));

        JsonNode plain = Synthesise("--liberty", _folder["toy.lib"]),
            split = Synthesise(
                "--liberty",
                Gzip("logic.lib.gz", Toy.Library(logic)),
                "--liberty",
                _folder["flops.lib"],
                "--dont-use",
                "X*"
            );

        Assert.Equal(plain.ToJsonString(), split.ToJsonString());
        Assert.Equal(("BF", "FF"), ((string?)plain["buffer_cell"], (string?)plain["flip_flop_cells"]![0]));
        Assert.InRange((double)plain["critical_path_ns"]!, 0.5, 2);

        JsonNode Synthesise(params string[] options)
        {
            CommandLine run = CommandLine.Run(["synth", _folder["tiny.qc"], "--target", "asic", "--json", .. options]);
            Assert.True(run.Exit == 0, run.Error);
            return JsonNode.Parse(run.Output)!;
        }
    }

    private static string With(string cell) => Toy.Library(Toy.Logic + cell + Toy.FlipFlop());

    private static void AssertRefused(string expected, Func<CellLibrary> load) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(load).Message, StringComparison.Ordinal);

    private void AssertIsToy(CellLibrary library)
    {
        Assert.Equal(Load(Toy.Whole).Text, library.Text);
        Assert.Empty(_notes);
    }

    private CellLibrary Load(string text) => Load([text]);

    private CellLibrary Load(string[] files, params string[] dontUse)
    {
        foreach ((int index, string text) in files.Index())
            File.WriteAllText(_folder[$"{index}.lib"], text);
        return CellLibrary.Load([.. files.Select((_, index) => _folder[$"{index}.lib"])], dontUse, _notes.Add);
    }

    private string Gzip(string name, string text)
    {
        using var packed = new GZipStream(File.Create(_folder[name]), CompressionMode.Compress);
        packed.Write(TextEncoding.ASCII.GetBytes(text));
        return _folder[name];
    }
}
