using static MdScHw.Rtl.Planning.RotatorStage;

namespace MdScHw.Rtl.Planning;

/// <summary>
/// Looks for a few stages of four wirings each, such that every wanted turn is a sum of one wiring from each stage.
/// It replaces one wiring at a time by one that supplies many of the turns that the others miss.
/// </summary>
internal static class StageSearch
{
    /// <summary>The sums that a search may form before it gives up: about a tenth of a second.</summary>
    private const int Effort = 4_000_000;

    /// <summary>How many turns worse than the best a replacement may be, to get out of dead ends.</summary>
    private const double Noise = 1.7;

    /// <summary>The stages, or null if none were found. The same arguments always give the same.</summary>
    public static Rotation[][]? Find(Rotations rotations, IReadOnlyList<Rotation> turns, int stageCount)
    {
        if (turns.Count > Math.Pow(ChoicesPerLut, stageCount))
            return null;

        var random = new Random(1);
        Rotation[][] stages = [.. Enumerable.Range(0, stageCount).Select(_ => new Rotation[ChoicesPerLut])];
        for (int spent = 0; spent < Effort; )
        {
            Rotation[] stage = stages[random.Next(stageCount)];
            int choice = random.Next(ChoicesPerLut);
            Rotation[] rest = [.. Sums(rotations, stages.Where(other => other != stage)).Distinct()];
            HashSet<Rotation> covered = [.. Sums(rotations, [rest, [.. stage[..choice], .. stage[(choice + 1)..]]])];
            Rotation[] missing = [.. turns.Where(turn => !covered.Contains(turn))];

            int[] supplied = new int[rotations.Count];
            foreach (Rotation turn in missing)
            {
                foreach (Rotation sum in rest)
                    supplied[rotations.NumberOf(rotations.Difference(turn, sum))]++;
            }

            int perfect = Array.IndexOf(supplied, missing.Length);
            stage[choice] = rotations[perfect >= 0 ? perfect : NearlyBest(supplied, random)];
            if (perfect >= 0)
                return stages;
            spent += ((missing.Length + (2 * ChoicesPerLut)) * rest.Length) + turns.Count + rotations.Count;
        }

        return null;
    }

    /// <summary>The sum for each choice of wirings, with the first stage's choice as the lowest digit.</summary>
    public static Rotation[] Sums(Rotations rotations, IEnumerable<Rotation[]> stages) =>
        stages.Aggregate<Rotation[], Rotation[]>([default], (sums, stage) =>
            [.. stage.SelectMany(_ => sums, rotations.Sum)]
        );

    private static int NearlyBest(int[] supplied, Random random) =>
        Enumerable.Range(0, supplied.Length).MaxBy(number => supplied[number] + (Noise * random.NextDouble()));
}
