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
        MostSweeps = 255;

    public static IReadOnlyList<string> Keys { get; } =
    ["budget", "flip_sweeps", "flip_limit", "flip_states", "flip_schedule", "flip_tables", .. WiredRule.Keys];

    /// <summary>The most min-sum iterations for a page, over all its windows.</summary>
    public int Budget { get; init; } = MostBudget;

    /// <summary>The most sweeps of the flip stage. With 0, it passes only pages that have no error.</summary>
    public int FlipSweeps { get; init; } = 32;

    /// <summary>A read that fails more than this percentage of the checks skips the flip stage.</summary>
    public int FlipLimit { get; init; } = 35;

    public static CodecSettings DefaultFor(MdScCode code) => new(FlipRule.DefaultFor(code), WiredRule.DefaultFor(code));

    /// <summary>Lays a code file's section, or the command line, over these settings.</summary>
    public CodecSettings With(SettingsTable table) =>
        new(Flip.With(table), Wired.With(table))
        {
            Budget = InRange(table.Find("budget"), 1, MostBudget) ?? Budget,
            FlipSweeps = InRange(table.Find("flip_sweeps"), 0, MostSweeps) ?? FlipSweeps,
            FlipLimit = InRange(table.Find("flip_limit"), 0, 100) ?? FlipLimit,
        };

    /// <summary>Every setting by its key, as an int or an int array.</summary>
    public OrderedDictionary<string, object> Describe() =>
        new(Wired.Describe())
        {
            ["budget"] = Budget,
            ["flip_sweeps"] = FlipSweeps,
            ["flip_limit"] = FlipLimit,
            ["flip_states"] = Flip.States,
            ["flip_schedule"] = Flip.Schedule.ToArray(),
            ["flip_tables"] = Flip.Entries.ToArray(),
        };

    private static int? InRange(Setting? setting, int least, int most) =>
        setting?.Integer() switch
        {
            int value when value < least || value > most => throw setting.Error($"use {least}..{most}"),
            var value => value,
        };
}
