using System.Globalization;
using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

internal enum UnitKind
{
    /// <summary>Nothing is said.</summary>
    None,

    /// <summary>Words in brackets that are not known, such as (DAC steps) or (layered).</summary>
    Remark,
    Ratio,
    Volt,
    Decibel,

    /// <summary>It changes the numbers, in a way that is not followed: log10, x1000, per page.</summary>
    Unsupported,
}

/// <summary>The unit that a heading or a cell states.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Exponent">Its power of ten: -2 for per cent, -3 for mV.</param>
internal sealed partial record Unit(string Text, UnitKind Kind, int Exponent = 0)
{
    private const string Symbols = """
        (?<ratio> (?<e2> \\?% | pct | per\ ?cent(age)? ) | (?<e3> \u2030 | per\ ?mil(le)? )
                | (?<e6> ppm ) | (?<e9> ppb ) | lin(ear)? )
        | (?<volt> ( (?<e3> m | milli ) | (?<e6> [u\u00B5\u03BC] | micro ) )? v(olts?)? (\^?2|\u00B2)? )
        | (?<decibel> db )
        """;

    private const string Power = """
        (?<ratio> ( 1?e | 10\^?[{(]? ) - (?<power>[0-9]{1,2}) (?![0-9]) (\}|(?<=\(-[0-9]+)\))?
                | 10\u207B (?<power>[\u00B9\u00B2\u00B3\u2074-\u2079]) )
        """;

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    public static Unit None { get; } = new("", UnitKind.None);

    /// <summary>Whether numbers in it would be misread without it.</summary>
    public bool Scales => Exponent != 0 || Kind == UnitKind.Unsupported;

    /// <summary>Null unless the whole text is a known unit, perhaps in brackets.</summary>
    public static Unit? Parse(string text) => Whole().Match(text) is { Success: true } match ? Of(match) : null;

    /// <summary>Parts a heading such as FER (%), sigma_mV or RBER x 1e-3 into a name and a unit.</summary>
    public static (string Name, Unit Unit) OfHeading(string heading)
    {
        MatchCollection stated = Stated().Matches(heading);
        string name = Stated().Replace(heading, " ").Trim(' ', '_');
        Unit[] units = [.. stated.Select(Of).DistinctBy(unit => (unit.Kind, unit.Exponent))];
        return (
            name,
            Unfollowed().Match(name) is { Success: true } other ? new(other.Value, UnitKind.Unsupported)
            : units is [Unit only] ? only
            : units.Length > 1 ? new(string.Join(' ', units.Select(unit => unit.Text)), UnitKind.Unsupported)
            : Bracketed().Match(name) is { Success: true } remark ? new(remark.Groups[1].Value, UnitKind.Remark)
            : None
        );
    }

    /// <summary>The known units in a title or a comment.</summary>
    public static IEnumerable<Unit> AllIn(string text) => Stated().Matches(text).Select(Of);

    /// <summary>A number in this unit as one in the unit with another exponent, without the noise of binary.</summary>
    public double Convert(double value, int exponent) =>
        exponent == Exponent
            ? value
            : double.Parse(
                (value * Math.Pow(10, Exponent - exponent)).ToString("G15", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );

    private static Unit Of(Match match)
    {
        bool Has(string group) => match.Groups[group].Success;
        int places = Has("power")
            ? match.Groups["power"].Value.Aggregate(0, (sum, digit) => (10 * sum) + (int)char.GetNumericValue(digit))
            : Enumerable.Range(1, 9).FirstOrDefault(count => Has($"e{count}"));
        UnitKind kind =
            Has("volt") ? UnitKind.Volt
            : Has("decibel") ? UnitKind.Decibel
            : UnitKind.Ratio;
        return new(match.Value.Trim(' ', '(', ')', '[', ']'), kind, -places);
    }

    [GeneratedRegex(@"^[(\[]?\ *(" + Symbols + @"|[x*\u00D7]?\ *" + Power + @")\ *[)\]]?$", Options)]
    private static partial Regex Whole();

    /// <summary>Not the % of "95% limit", the V of V_th, nor the power in "FER at 1e-3".</summary>
    [GeneratedRegex(
        @"[(\[]\ *(in\ )?("
            + Symbols
            + @"|[x*\u00D7]?\ *"
            + Power
            + @")\ *[)\]]"
            + @"| (?<!(?<![\p{L}0-9])[0-9.]+\ ?) ((?<!\p{L})|(?=\\?%|(?-i:mV|Pct|Percent))) ((?<=\bin\ )|(?!v[^o])) ("
            + Symbols
            + @") (?![\p{L}0-9]) | ([*\u00D7]|(?<!\p{L})(x|in\ ))\ *"
            + Power,
        Options
    )]
    private static partial Regex Stated();

    /// <summary>A logarithm, or a factor that could as well divide as multiply.</summary>
    [GeneratedRegex(
        """
            (?<!\p{L}) (log|lg|ln) (?!\p{L}|.?(scale|axis)) [0-9]*
            | ( [*/\u00D7] | (?<![\p{L}0-9])x ) \ * 1(0|e) \S*
            | (?<=[(\[]) ( 1(0|e)[-+^0-9]* (?=[)\]]) | per\ (1|hundred|thousand|million|billion)[^)\]]*
                        | [kn]v (?=[)\]]) )
            | (?<![\p{L}0-9]) [2-9] \ ?[-*x\u00D7]?\ ? (sigma|\u03C3|sd|std)
            """,
        Options
    )]
    private static partial Regex Unfollowed();

    [GeneratedRegex(@"[(\[]([^)\]]*\p{L}[^)\]]*)[)\]]")]
    private static partial Regex Bracketed();
}
