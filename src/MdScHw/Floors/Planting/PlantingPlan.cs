namespace MdScHw.Floors.Planting;

/// <summary>How a level's planted frames are drawn.</summary>
/// <param name="Mixture">Their distribution.</param>
/// <param name="Frames">Their number in a round.</param>
/// <param name="DefensiveWeight">
/// K. Of a failing frame that the mixture makes R times as likely, R / (R + K) is counted by the planted frames and the
/// rest by the descent. So nothing is counted twice, and no planted frame weighs more than 1 / K.
/// </param>
/// <param name="MeanWeight">A low estimate of a planted frame's mean weight, or 0.</param>
/// <param name="Work">Of a round's frames, by <see cref="Sampling.FloorTarget.Work"/>.</param>
internal sealed record PlantingPlan(
    SetMixture Mixture,
    int Frames,
    double DefensiveWeight,
    double MeanWeight,
    double Work
);
