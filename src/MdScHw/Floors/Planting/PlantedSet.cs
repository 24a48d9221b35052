using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>A set of bits at one place along the chain, standing for all its rotations.</summary>
internal sealed class PlantedSet
{
    public PlantedSet(FloorTarget target, int[] bits, int orbit)
    {
        SetChecks checks = SetChecks.Of(target.ChecksOfBit, bits);
        Shape = new(bits.Length, checks.Odd.Length);
        Orbit = orbit;
        OddChecks = Array.ConvertAll(checks.Odd, target.Rotations.Of);
        EvenChecks = Array.ConvertAll(checks.Even, target.Rotations.Of);
        Dictionary<int, CheckCounts> countsOfBit = [];
        AddNeighbours(checks.Odd, new CheckCounts(1, 0));
        AddNeighbours(checks.Even, new CheckCounts(0, 1));
        int[] members = [.. bits.Where(bit => target.IsSent[bit])];
        Members = Array.ConvertAll(members, target.Rotations.Of);
        MemberChecks = Array.ConvertAll(members, bit =>
            countsOfBit.Remove(bit, out CheckCounts counts) ? counts : default
        );
        Neighbours = [.. countsOfBit.Values.CountBy(counts => counts).Select(alike => (alike.Key, alike.Value))];
        OddNeighbours = Neighbours.Sum(alike => alike.CheckCounts.Odd * alike.Count);
        EvenNeighbours = Neighbours.Sum(alike => alike.CheckCounts.Even * alike.Count);

        void AddNeighbours(int[] some, CheckCounts counts)
        {
            foreach (int check in some)
            {
                foreach (int bit in target.Code.Matrix.BitsOf(check))
                {
                    if (target.IsSent[bit])
                        countsOfBit[bit] = countsOfBit.GetValueOrDefault(bit).Plus(counts);
                }
            }
        }
    }

    public SetShape Shape { get; }

    /// <summary>The number that it shares with its translations.</summary>
    public int Orbit { get; }

    /// <summary>Its bits that are sent.</summary>
    public Rotations.Node[] Members { get; }

    public CheckCounts[] MemberChecks { get; }

    public Rotations.Node[] OddChecks { get; }

    public Rotations.Node[] EvenChecks { get; }

    /// <summary>The other bits of its checks.</summary>
    public (CheckCounts CheckCounts, int Count)[] Neighbours { get; }

    /// <summary>The edges from its odd checks to other bits.</summary>
    public int OddNeighbours { get; }

    public int EvenNeighbours { get; }

    /// <summary>It counts in a frame's weight only with this many unreliable members, as few sets have.</summary>
    public int LeastUnreliable => ((2 * Members.Length) + 4) / 5;

    /// <summary>How many of a set's odd and even checks a bit is in.</summary>
    public readonly record struct CheckCounts(int Odd, int Even)
    {
        public CheckCounts Plus(CheckCounts other) => new(Odd + other.Odd, Even + other.Even);
    }
}
