using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>
/// The distribution of planted frames at one level: pick a set by its share and one of its rotations, and tilt the
/// noise around it. Safe for many threads.
/// </summary>
internal sealed class SetMixture
{
    /// <param name="target">The code.</param>
    /// <param name="channel">The level.</param>
    /// <param name="sets">At least one.</param>
    /// <param name="shares">Their weights, above 0.</param>
    /// <param name="biases">One for each shape.</param>
    public SetMixture(
        FloorTarget target,
        BinnedChannel channel,
        PlantedSet[] sets,
        double[] shares,
        IReadOnlyDictionary<SetShape, SetBias> biases
    )
    {
        Channel = channel;
        Sets = sets;
        RunningShares = RandomStream.RunningSums(shares);
        var tilts = biases.ToDictionary(pair => pair.Key, pair => new Tilt(channel, pair.Value));
        Tilts = [.. sets.Select(set => tilts[set.Shape])];
        double total = RunningShares[^1] * target.Rotations.Count;
        int sent = target.Code.SentLength;
        LogFactors = [.. sets.Select((set, at) => Math.Log(shares[at] / total) - Tilts[at].LogTotal(set, sent))];
        var members = sets.SelectMany(
                (set, index) => set.Members.Select(bit => new Member(index, set.LeastUnreliable, bit))
            )
            .ToLookup(member => member.Bit.Block / target.Rotations.Count);
        MembersOfBlock =
        [
            .. Enumerable
                .Range(0, target.Code.Length / target.Rotations.Count)
                .Select(block => members[block].ToArray()),
        ];
    }

    public BinnedChannel Channel { get; }

    public PlantedSet[] Sets { get; }

    public double[] RunningShares { get; }

    public Tilt[] Tilts { get; }

    /// <summary>For each set, the log of one rotation's share over the normalising constant of its tilt.</summary>
    public double[] LogFactors { get; }

    public Member[][] MembersOfBlock { get; }

    public readonly record struct Member(int Set, int LeastUnreliable, Rotations.Node Bit);
}
