using System.Numerics;
using MdScHw.Channels;
using MdScHw.Pages;

namespace MdScHw.Tuning;

/// <summary>
/// Searches the wired stage's magnitudes, cuts and LLRs for the fewest sweeps, on all kinds of read together. It is a
/// hill climb in which a candidate must beat the best so far on the same pages by more than chance.
/// </summary>
internal sealed class WiredTuner
{
    private const int SearchSweeps = 40,
        PagesPerLap = 16,
        Laps = 32,
        TrialsPerDraw = 50;

    /// <summary>In sweeps. The window core takes longer, but it works beside the stage.</summary>
    private const int FailureCost = 4 * SearchSweeps;

    /// <summary>The values of a bit's sum that 6 bits hold. Every lane of every column has such an adder.</summary>
    private const int MostSumValues = 64;

    private readonly FrameBench _bench;
    private readonly PageScheme _scheme;
    private readonly Channel[] _channels;

    /// <summary>For each channel, the confidences that its cells can have.</summary>
    private readonly int[][] _confidences;

    public WiredTuner(FrameBench bench, PageScheme scheme, IEnumerable<ReadLevel> levels)
    {
        (_bench, _scheme) = (bench, scheme);
        _channels = [.. levels.Select(level => level.For(scheme))];
        _confidences =
        [
            .. from channel in _channels
            let table = channel.LlrTable.ToArray()
            select table.Select((_, region) => (int)WiredRule.ConfidenceOf(table, region)).Distinct().ToArray(),
        ];
        Best = scheme.Settings.Wired;
    }

    public WiredRule Best { get; private set; }

    /// <summary>The values that a bit's sum spans, in steps of the common divisor of their differences.</summary>
    public static int SumValues(WiredRule rule, int degree)
    {
        int least = rule.Llrs.Min();
        int step = rule
            .Llrs.Select(llr => llr - least)
            .Append(rule.Strong - rule.Weak)
            .Aggregate(2 * rule.Weak, (left, right) => (int)BigInteger.GreatestCommonDivisor(left, right));
        return 1 + ((rule.Llrs.Max() - least + (2 * degree * rule.Strong)) / step);
    }

    public void Run(TuningBudget budget, Random random)
    {
        int degree = _scheme.Layout.Code.MaxColumnDegree;
        Best = WithUnusedLlrsInStep(Best);
        int mostValues = Math.Max(MostSumValues, SumValues(Best, degree));
        Dictionary<(string Constants, int Lap), int[]> known = [];
        for (; !budget.IsSpent; budget.CountTrial())
        {
            if (budget.Trials % TrialsPerDraw == 0)
                known.Clear();
            WiredRule candidate;
            do
            {
                candidate = Changed(Best, random);
            } while (!IsValid(candidate) || SumValues(candidate, degree) > mostValues);

            Func<int, int[]> holder = Costs(Best, budget.Trials / TrialsPerDraw, known),
                challenger = Costs(candidate, budget.Trials / TrialsPerDraw, known);
            if (Race.IsWon(Laps, lap => challenger(lap).Zip(holder(lap), (own, other) => (double)own - other)))
                Best = candidate;
        }
    }

    private static bool IsValid(WiredRule rule) =>
        rule.Weak < rule.Strong
        && ((int[])[rule.Weak, rule.Strong, rule.AgreeCut, rule.DisagreeCut]).All(value =>
            value is >= 1 and <= WiredRule.MostValue
        )
        && rule.Llrs.All(llr => llr is >= 0 and <= WiredRule.MostValue);

    /// <summary>Moves a few constants. Steps of 2, and of 1 for a whole group, keep the sum's divisor.</summary>
    private WiredRule Changed(WiredRule rule, Random random)
    {
        int[] used = [.. _confidences.SelectMany(each => each)];
        do
        {
            int sign = (2 * random.Next(2)) - 1,
                step = sign * (random.Next(4) == 0 ? 4 : 2),
                confidence = used[random.Next(used.Length)];
            rule = random.Next(10) switch
            {
                0 => rule with { Weak = rule.Weak + step },
                1 => rule with { Strong = rule.Strong + step },
                2 => rule with { Weak = rule.Weak + sign, Strong = rule.Strong + (step / 2 % 2 == 0 ? -sign : sign) },
                3 => rule with { AgreeCut = rule.AgreeCut + step },
                4 => rule with { DisagreeCut = rule.DisagreeCut + step },
                5 => rule with { AgreeCut = rule.AgreeCut + step, DisagreeCut = rule.DisagreeCut + step },
                6 => rule with { Llrs = [.. rule.Llrs.Select(llr => llr + (step / 2))] },
                _ => rule with { Llrs = [.. rule.Llrs.Select((llr, index) => index == confidence ? llr + step : llr)] },
            };
        } while (random.Next(2) == 0);
        return WithUnusedLlrsInStep(rule);
    }

    /// <summary>An LLR that no channel uses takes the parity of one that is used, so as not to widen the sum.</summary>
    private WiredRule WithUnusedLlrsInStep(WiredRule rule)
    {
        int parity = rule.Llrs[_confidences[0][0]] & 1;
        bool IsUsed(int confidence) => _confidences.Any(each => each.Contains(confidence));
        return rule with { Llrs = [.. rule.Llrs.Select((llr, index) => IsUsed(index) ? llr : (llr & ~1) | parity)] };
    }

    /// <summary>A function from a lap to its pages' costs. A channel is run once for the constants it uses.</summary>
    private Func<int, int[]> Costs(WiredRule rule, int draw, Dictionary<(string, int), int[]> known)
    {
        Func<long[], int?[]>[] runs =
        [
            .. _channels.Select(channel =>
                WiredBench.Prepare(_bench, _scheme.Layout, rule with { Sweeps = SearchSweeps }, channel)
            ),
        ];
        return lap => [.. Enumerable.Range(0, runs.Length).SelectMany(channel => OfLap(channel, lap))];

        int[] OfLap(int channel, int lap)
        {
            string constants =
                $"{channel} {rule.Weak} {rule.Strong} {rule.AgreeCut} {rule.DisagreeCut} "
                + string.Join(' ', _confidences[channel].Select(confidence => rule.Llrs[confidence]));
            if (known.TryGetValue((constants, lap), out int[]? costs))
                return costs;
            long first = StageTuner.FirstSearchPage + ((((long)draw * Laps) + lap) * PagesPerLap);
            int?[] sweeps = runs[channel](FrameBench.Consecutive(first, PagesPerLap));
            return known[(constants, lap)] = [.. sweeps.Select(page => page ?? FailureCost)];
        }
    }
}
