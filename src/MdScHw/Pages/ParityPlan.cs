using System.Runtime.CompilerServices;
using MdScHw.Codes;
using MdScHw.Encoding;

namespace MdScHw.Pages;

/// <summary>
/// Which block columns of a replica hold parity, for any rank of H and any length of chain.
/// </summary>
/// <remarks>
/// A replica reaches m + 1 check positions, whose sums so far are its <em>syndrome</em>. Its parity must clear the
/// first position, and leave the others in a state that the replicas after it can still clear. With more replicas to
/// come, more states are allowed, until one more makes no difference; so only the last few replicas are special.
/// </remarks>
internal sealed class ParityPlan
{
    /// <summary>The work to plan grows with the cube of the syndrome's length.</summary>
    public const int MostSyndromeBits = 20_000;

    private static readonly ConditionalWeakTable<MdScCode, ParityPlan> Plans = [];

    private readonly int _positionBits;

    private ParityPlan(MdScCode code)
    {
        Code = code;
        _positionBits = code.RowGroups * code.ChecksPerLayer;
        if ((long)_positionBits * (code.Memory + 1) > MostSyndromeBits)
        {
            throw new BadInputException(
                $"a replica of {code.Name} reaches {(long)_positionBits * (code.Memory + 1):N0} checks, and pages "
                    + $"are limited to {MostSyndromeBits:N0}; use smaller circulants and more replicas."
            );
        }

        // A replica nearer the end keeps the parity columns of those before it, and adds its own.
        List<int> columns = [];
        List<ParitySolver> solvers = [];
        foreach (BitSpan allowed in AllowedSyndromes().Reverse())
        {
            PickColumns(allowed, columns);
            solvers.Insert(0, new ParitySolver(this, allowed, [.. columns]));
        }

        Solvers = solvers;
        ColumnOrder = [.. columns, .. Enumerable.Range(0, code.ColumnGroups).Except(columns)];
    }

    public MdScCode Code { get; }

    public int SyndromeBits => _positionBits * (Code.Memory + 1);

    /// <summary>The block columns as a page stores them: parity in the order picked, then the rest, rising.</summary>
    public IReadOnlyList<int> ColumnOrder { get; }

    /// <summary>By the number of replicas that follow. The last serves all the replicas further from the end.</summary>
    public IReadOnlyList<ParitySolver> Solvers { get; }

    /// <exception cref="BadInputException">A replica reaches too many checks.</exception>
    public static ParityPlan Of(MdScCode code) => Plans.GetValue(code, _ => new ParityPlan(code));

    public ParitySolver SolverFor(int replicasAfter) => Solvers[Math.Min(replicasAfter, Solvers.Count - 1)];

    /// <summary>The syndrome bits of one of a block column's L2 * z bits. Both count in stream order.</summary>
    public static IEnumerable<int> ChecksOf(MdScCode code, int column, int lane)
    {
        int size = code.CirculantSize;
        for (int row = 0; row < code.RowGroups; row++)
        {
            if (code.Power(row, column) < 0)
                continue;
            int layer = (code.Partition(row, column) * code.RowGroups) + row;
            int chain = ((lane / size) + code.Relocation(row, column)) % code.Chains;
            yield return (((layer * code.Chains) + chain) * size)
                + ((lane + size - code.RightShift(row, column)) % size);
        }
    }

    public IEnumerable<int> ChecksOf(int column, int lane) => ChecksOf(Code, column, lane);

    /// <summary>What a replica may leave in its syndrome when 0, 1, 2 and more replicas follow it.</summary>
    private IEnumerable<BitSpan> AllowedSyndromes()
    {
        // Mirrored vectors put the last position first, where an echelon form can tell which vectors avoid it.
        var reachable = new BitSpan(SyndromeBits);
        for (int column = 0; column < Code.ColumnGroups && Code.Memory > 0; column++)
        {
            for (int lane = 0; lane < Code.ChecksPerLayer; lane++)
                reachable.Add(Vector(ChecksOf(column, lane).Select(Mirrored)));
        }

        int[][] basis = [];
        while (true)
        {
            var allowed = new BitSpan(SyndromeBits);
            foreach (int[] checks in basis)
            {
                allowed.Add(Vector(checks));
                reachable.Add(Vector(checks.Select(Mirrored)));
            }

            yield return allowed;

            // What this replica can put right, the one before it may leave, one position further on.
            basis =
            [
                .. from vector in reachable.From(_positionBits)
                select PackedBits.Ones(vector).Select(bit => Mirrored(bit) + _positionBits).ToArray(),
            ];
            if (basis.Length == allowed.Rank)
                yield break;
        }

        int Mirrored(int bit) => SyndromeBits - 1 - bit;
    }

    /// <summary>Adds the column that raises the rank most, the highest of equals, until none raises it.</summary>
    private void PickColumns(BitSpan allowed, List<int> picked)
    {
        BitSpan span = picked.Aggregate(allowed, With);

        // A column's gain can only fall as the span grows, so an old gain bounds the new one.
        var byGain = new PriorityQueue<int, (int Gain, int Column)>(
            Comparer<(int, int)>.Create((left, right) => right.CompareTo(left))
        );
        foreach (int column in Enumerable.Range(0, Code.ColumnGroups).Except(picked))
            byGain.Enqueue(column, (Code.ChecksPerLayer, column));
        while (span.Rank < SyndromeBits && byGain.TryDequeue(out int column, out var bound))
        {
            BitSpan wider = With(span, column);
            int gain = wider.Rank - span.Rank;
            if (gain == bound.Gain)
            {
                picked.Add(column);
                span = wider;
            }
            else if (gain > 0)
            {
                byGain.Enqueue(column, (gain, column));
            }
        }
    }

    private BitSpan With(BitSpan span, int column)
    {
        BitSpan wider = span.Copy();
        for (int lane = 0; lane < Code.ChecksPerLayer; lane++)
            wider.Add(Vector(ChecksOf(column, lane)));
        return wider;
    }

    private ulong[] Vector(IEnumerable<int> ones)
    {
        ulong[] vector = new ulong[PackedBits.Words(SyndromeBits)];
        foreach (int bit in ones)
            PackedBits.Flip(vector, bit);
        return vector;
    }
}
