using MdScHw.Codes;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>What decides a page's fate besides the min-sum decoder's settings: a code file's [codec] section.</summary>
/// <param name="Flip">The flip stage's rule.</param>
/// <param name="Wired">The wired stage's.</param>
internal sealed record CodecSettings(FlipRule Flip, WiredRule Wired)
{
    public const int BudgetBits = 16,
        MostBudget = (1 << BudgetBits) - 1,
        MostSweeps = 255,
        MostHopeless = 4000;

    public static IReadOnlyList<string> Keys { get; } =
    [
        "budget",
        "flip_sweeps",
        "flip_limit",
        "flip_states",
        "flip_schedule",
        "flip_tables",
        "hopeless_hard",
        "hopeless_soft",
        .. WiredRule.Keys,
    ];

    /// <summary>The most min-sum iterations for a page, over all its windows.</summary>
    public int Budget { get; init; } = MostBudget;

    /// <summary>The most sweeps of the flip stage. With 0, it passes only pages that have no error.</summary>
    public int FlipSweeps { get; init; } = 32;

    /// <summary>A read that fails more than this percentage of the checks skips the flip stage.</summary>
    public int FlipLimit { get; init; } = 35;

    /// <summary>
    /// A hard read is given up undecoded if it fails more checks than this many thousandths of its format's
    /// <see cref="PageScheme.CapacityWeight"/>. The default, null, is 1000.
    /// </summary>
    public int? HopelessHard { get; init; }

    /// <summary>The same for a soft read. The default, null, gives none up.</summary>
    public int? HopelessSoft { get; init; }

    public static CodecSettings DefaultFor(MdScCode code) => new(FlipRule.DefaultFor(code), WiredRule.DefaultFor(code));

    /// <summary>Lays a code file's section, or the command line, over these settings.</summary>
    public CodecSettings With(SettingsTable table) =>
        new(Flip.With(table), Wired.With(table))
        {
            Budget = InRange(table.Find("budget"), 1, MostBudget) ?? Budget,
            FlipSweeps = InRange(table.Find("flip_sweeps"), 0, MostSweeps) ?? FlipSweeps,
            FlipLimit = InRange(table.Find("flip_limit"), 0, 100) ?? FlipLimit,
            HopelessHard = InRange(table.Find("hopeless_hard"), 1, MostHopeless) ?? HopelessHard,
            HopelessSoft = InRange(table.Find("hopeless_soft"), 1, MostHopeless) ?? HopelessSoft,
        };

    /// <summary>Every setting that has a value by its key, as an int or an int array.</summary>
    public OrderedDictionary<string, object> Describe()
    {
        var values = new OrderedDictionary<string, object>(Wired.Describe())
        {
            ["budget"] = Budget,
            ["flip_sweeps"] = FlipSweeps,
            ["flip_limit"] = FlipLimit,
            ["flip_states"] = Flip.States,
            ["flip_schedule"] = Flip.Schedule.ToArray(),
            ["flip_tables"] = Flip.Entries.ToArray(),
        };
        if (HopelessHard is int hard)
            values["hopeless_hard"] = hard;
        if (HopelessSoft is int soft)
            values["hopeless_soft"] = soft;
        return values;
    }

    private static int? InRange(Setting? setting, int least, int most) =>
        setting?.Integer() switch
        {
            int value when value < least || value > most => throw setting.Error($"use {least}..{most}"),
            var value => value,
        };
}
