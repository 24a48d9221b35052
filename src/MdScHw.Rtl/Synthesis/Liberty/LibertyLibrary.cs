using System.Globalization;
using System.Text.RegularExpressions;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>What a library group says of all its cells: units, templates, and how they were measured.</summary>
internal sealed partial class LibertyLibrary
{
    private const int MostBytes = 900 << 20;

    /// <summary>With Liberty's defaults.</summary>
    private static readonly (string Name, double Value)[] DefaultThresholds =
    [
        ("input_threshold_pct_rise", 50),
        ("input_threshold_pct_fall", 50),
        ("output_threshold_pct_rise", 50),
        ("output_threshold_pct_fall", 50),
        ("slew_lower_threshold_pct_rise", 20),
        ("slew_lower_threshold_pct_fall", 20),
        ("slew_upper_threshold_pct_rise", 80),
        ("slew_upper_threshold_pct_fall", 80),
        ("slew_derate_from_library", 1),
    ];

    private readonly ILookup<string, LibertyGroup> _templates;

    private LibertyLibrary(LibertyGroup group, string path, Action<string> note)
    {
        (Group, Path) = (group, path);
        if (group["delay_model"] is not (null or "table_lookup") and string model)
            throw group.Error($"has the delay_model {model}; only table_lookup can be timed");
        _templates = group.All("lu_table_template").ToLookup(template => template.Name);
        NanosecondsPerUnit = Unit("time_unit", "ns");
        PicofaradsPerUnit = Unit("capacitive_load_unit", "pF");

        double Unit(string attribute, string wanted)
        {
            if (group[attribute] is null)
                note($"{path} has no {attribute}, which is taken to be 1 {wanted}.");
            return UnitOf(attribute, wanted);
        }
    }

    public LibertyGroup Group { get; }

    public string Path { get; }

    public double NanosecondsPerUnit { get; }

    public double PicofaradsPerUnit { get; }

    /// <summary>Where on a waveform its delays and transition times are measured.</summary>
    public IEnumerable<(string Name, double Value)> Thresholds =>
        DefaultThresholds.Select(usual => (usual.Name, Group.Number(usual.Name) ?? usual.Value));

    private IEnumerable<(string Name, double? Value)> Conditions =>
        [
            ("nom_voltage", Group.Number("nom_voltage") * UnitOf("voltage_unit", "V")),
            ("nom_temperature", Group.Number("nom_temperature")),
            .. Thresholds,
        ];

    /// <summary>Reads a file, which may be gzipped.</summary>
    public static LibertyLibrary[] Read(string path, Action<string> note)
    {
        if (!InputFile.Exists(path) && !Directory.Exists(path))
            throw new BadInputException($"There is no file {path}; `liberty` names a Liberty file.");
        using var file = new InputFile(path, MostBytes);
        try
        {
            using InputFile? unpacked = file.Gunzipped();
            string text = TextFile.ReadAll(unpacked ?? file, "give the .lib or .lib.gz file, not a .db or an archive");
            return [.. LibertyParser.Libraries(text, path).Select(group => new LibertyLibrary(group, path, note))];
        }
        catch (InvalidDataException)
        {
            throw new BadInputException($"{path} is a damaged gzip file; fetch it again.");
        }
    }

    public LibertyGroup TemplateOf(LibertyGroup table) =>
        _templates[table.Name].LastOrDefault()
        ?? (table.Name == "scalar" ? table : throw table.Error("names no lu_table_template of its library"));

    /// <summary>The delays of cells that were measured differently do not add up.</summary>
    public void RequireConditionsOf(LibertyLibrary other)
    {
        foreach (((string name, double? own), (_, double? others)) in Conditions.Zip(other.Conditions))
        {
            if (own - others is > 1e-6 or < -1e-6)
            {
                throw new BadInputException(
                    $"{name} is {others} in {other.Path} but {own} in {Path}; give the files of one library and corner."
                );
            }
        }
    }

    /// <summary>The library's unit as a multiple of the wanted one.</summary>
    private double UnitOf(string attribute, string wanted)
    {
        if (Group[attribute] is not string written)
            return 1;
        Match unit = Quantity().Match(written);
        return
            unit.Groups["symbol"].Value.Equals(wanted[^1..], StringComparison.OrdinalIgnoreCase)
            && double.TryParse(unit.Groups["count"].Value, CultureInfo.InvariantCulture, out double count)
            && count > 0
            ? count * Math.Pow(1000, Thousandths(wanted[..^1]) - Thousandths(unit.Groups["prefix"].Value))
            : throw Group.Error($"has {NumberRow.Quote(written)} for {attribute}, which is no unit such as 1 {wanted}");

        static int Thousandths(string prefix) =>
            prefix == "" ? 0 : "munpf".IndexOf(prefix, StringComparison.OrdinalIgnoreCase) + 1;
    }

    [GeneratedRegex(@"^(?<count>[-+.\de]+)[\s,]*(?<prefix>[munpf]?)(?<symbol>[sfv])$", RegexOptions.IgnoreCase)]
    private static partial Regex Quantity();
}
