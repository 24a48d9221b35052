using MdScHw.Floors.Descents;
using MdScHw.Floors.Planting;
using MdScHw.Floors.Sampling;

namespace MdScHw.Floors;

/// <summary>All that the rounds of some levels with the same LLRs have in common. Safe for many threads.</summary>
/// <param name="Levels">The noisiest first.</param>
/// <param name="Schedule">Leads through them.</param>
/// <param name="MovesPerStep">Above 0, and maybe a fraction.</param>
/// <param name="Redrawn">A move redraws this many bits in 256, or half as many.</param>
/// <param name="Plantings">One for each level; or none, if no set is known.</param>
/// <param name="Sets">Those that are planted.</param>
/// <param name="Searches">How they were looked for.</param>
/// <param name="RoundSeconds">About how long a round takes. It is only shown.</param>
internal sealed record FloorPlan(
    BinnedChannel[] Levels,
    AnnealingSchedule Schedule,
    double MovesPerStep,
    int Redrawn,
    PlantingPlan[] Plantings,
    SetList Sets,
    SearchReport[] Searches,
    double RoundSeconds
);
