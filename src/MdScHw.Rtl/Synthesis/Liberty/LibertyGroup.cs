using System.Globalization;
using MdScHw.Text.Tables;

namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>A group of a Liberty file, such as <c>cell (NAND2) { ... }</c>.</summary>
/// <param name="kind">Such as cell.</param>
/// <param name="names">What stands in its parentheses.</param>
/// <param name="place">Its file and line.</param>
internal sealed class LibertyGroup(string kind, string[] names, string place)
{
    public string Kind => kind;

    public string[] Names => names;

    public string Name => names.FirstOrDefault("");

    /// <summary>Without quotes. The values in an attribute's parentheses are joined by commas.</summary>
    public Dictionary<string, string> Attributes { get; } = [];

    public List<LibertyGroup> Groups { get; } = [];

    public string? this[string attribute] => Attributes.GetValueOrDefault(attribute);

    public IEnumerable<LibertyGroup> All(string wanted) => Groups.Where(group => group.Kind == wanted);

    /// <summary>Whether it has the attribute, with any value but false.</summary>
    public bool IsMarked(string attribute) => this[attribute]?.ToUpperInvariant() is not (null or "FALSE");

    public double? Number(string attribute) => this[attribute] is string text ? Parse(attribute, text) : null;

    public double[]? Numbers(string attribute) =>
        this[attribute]
            ?.Split([',', ' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(text => Parse(attribute, text))
            .ToArray();

    public BadInputException Error(string fault) => new($"{place}: {kind} ({string.Join(", ", names)}) {fault}.");

    private double Parse(string attribute, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : throw Error($"has {NumberRow.Quote(text)} for {attribute}, which is no number");
}
