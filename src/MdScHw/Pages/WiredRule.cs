using MdScHw.Codes;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>The constants of the wired stage: a min-sum decoder whose messages have two magnitudes.</summary>
/// <param name="CirculantSize">z.</param>
/// <param name="Lanes">The stage's width: how many of each circulant's z bits it updates in a step.</param>
internal sealed record WiredRule(int CirculantSize, int Lanes)
{
    public const int MostValue = 63,
        MostCountBits = 6;

    public static IReadOnlyList<string> Keys { get; } =
    [
        "wired_sweeps",
        "wired_lanes",
        "wired_magnitudes",
        "wired_cuts",
        "wired_hard_llr",
        "wired_soft_llrs",
        "wired_count_bits",
    ];

    /// <summary>The most sweeps for a page. With 0, the codec has no wired stage.</summary>
    public int Sweeps { get; init; }

    /// <summary>The smaller magnitude of a check's message.</summary>
    public int Weak { get; init; } = 2;

    /// <summary>The larger.</summary>
    public int Strong { get; init; } = 10;

    /// <summary>The least sum for which a bit sends a strong message that agrees with its hard read.</summary>
    public int AgreeCut { get; init; } = 8;

    /// <summary>The same, as a magnitude, for a strong message against it.</summary>
    public int DisagreeCut { get; init; } = 8;

    /// <summary>What a cell's read adds to its sum, for each <see cref="Confidence"/>.</summary>
    public IReadOnlyList<int> Llrs { get; init; } = [21, 21, 7, 3];

    /// <summary>A check counts its weak inputs modulo 2 to this power.</summary>
    public int CountBits { get; init; } = 3;

    public bool IsOn => Sweeps > 0;

    /// <summary>The last step of a slice is narrower if the lanes do not divide z.</summary>
    public int StepsPerSlice => (CirculantSize + Lanes - 1) / Lanes;

    /// <summary>No stage, and a third of a slice a step should it be switched on.</summary>
    public static WiredRule DefaultFor(MdScCode code) => new(code.CirculantSize, (code.CirculantSize + 2) / 3);

    /// <summary>
    /// How far a cell is trusted. In a soft read that follows its LLR as a share of the surest region's, so one set of
    /// constants serves every number of reads, and any table that firmware gives.
    /// </summary>
    /// <param name="llrTable">The LLR of each region. Only the half that is read as 0 is looked at.</param>
    /// <param name="region">The cell's region.</param>
    public static Confidence ConfidenceOf(ReadOnlySpan<sbyte> llrTable, int region)
    {
        if (llrTable.Length == 2)
            return Confidence.Hard;
        int llr = Math.Max(0, (int)llrTable[Math.Min(region, llrTable.Length - 1 - region)]),
            surest = Math.Max(0, (int)llrTable[0]);
        return 5 * llr >= 3 * surest ? Confidence.High
            : 5 * llr >= surest ? Confidence.Medium
            : Confidence.Low;
    }

    /// <summary>Lays the wired_ keys of a section over this rule.</summary>
    public WiredRule With(SettingsTable table)
    {
        int[] magnitudes = Values("wired_magnitudes", 2, 1, MostValue) ?? [Weak, Strong],
            cuts = Values("wired_cuts", 2, 1, MostValue) ?? [AgreeCut, DisagreeCut];
        WiredRule rule = this with
        {
            Sweeps = Values("wired_sweeps", 1, 0, CodecSettings.MostSweeps)?[0] ?? Sweeps,
            Lanes = Values("wired_lanes", 1, 1, CirculantSize)?[0] ?? Lanes,
            Weak = magnitudes[0],
            Strong = magnitudes[1],
            AgreeCut = cuts[0],
            DisagreeCut = cuts[1],
            Llrs =
            [
                .. Values("wired_hard_llr", 1, 0, MostValue) ?? Llrs.Take(1),
                .. Values("wired_soft_llrs", 3, 0, MostValue) ?? Llrs.Skip(1),
            ],
            CountBits = Values("wired_count_bits", 1, 2, MostCountBits)?[0] ?? CountBits,
        };
        if (rule.Weak >= rule.Strong)
            throw table.Error("wired_magnitudes", "give the weak magnitude first, and a larger strong one");
        if (!rule.IsOn && !table.ContainsKey("wired_sweeps") && Keys.FirstOrDefault(table.ContainsKey) is { } unused)
            throw table.Error(unused, "this codec has no wired stage; set wired_sweeps, to 40 for example");
        return rule;

        int[]? Values(string key, int count, int least, int most) =>
            table.Find(key)?.Integers() switch
            {
                { } values when values.Length != count || values.Any(value => value < least || value > most) =>
                    throw table.Error(key, count == 1 ? $"use {least}..{most}" : $"give {count} of {least}..{most}"),
                var values => values,
            };
    }

    /// <summary>Every setting by its key, or none if there is no stage.</summary>
    public IEnumerable<KeyValuePair<string, object>> Describe()
    {
        object[] values =
        [
            Sweeps,
            Lanes,
            new[] { Weak, Strong },
            new[] { AgreeCut, DisagreeCut },
            Llrs[0],
            Llrs.Skip(1).ToArray(),
            CountBits,
        ];
        return IsOn ? Keys.Zip(values, KeyValuePair.Create) : [];
    }
}

/// <summary>How far the wired stage trusts a cell's hard read: the kind of read, and for a soft one its LLR.</summary>
internal enum Confidence
{
    Hard,
    High,
    Medium,
    Low,
}
