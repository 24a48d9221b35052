using MdScHw.Pages;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>Neighbouring replicas that are laid out alike.</summary>
/// <param name="Limit">The first replica after them.</param>
/// <param name="Stored">Their stored columns.</param>
/// <param name="Parity">Those of them that are parity.</param>
/// <param name="Solver">Which solver makes it.</param>
internal sealed record ReplicaRun(int Limit, int Stored, int Parity, int Solver);

/// <summary>One page format in beats and clocks.</summary>
internal sealed class FormatPlan(PageScheme scheme, int bus, int chunkColumns)
{
    /// <summary>The clocks from the flip stage's write of a position until it may be read again.</summary>
    private const int RoundTrip = 3;

    public PageScheme Scheme => scheme;

    public PageLayout Layout => scheme.Layout;

    public int PayloadBytes => Layout.PayloadBytes;

    public int StoredBytes => Layout.StoredBytes;

    public int Replicas => Layout.Replicas;

    /// <summary>
    /// A sweep's replicas and the empty ones after them, which bring the syndrome round. A very short page gets more.
    /// </summary>
    public int Rounds => Layout.Code.Memory + Math.Max(Replicas, LeastReplicas);

    public int Slices => Replicas * Chains;

    /// <summary>The chunks that hold the page, and so the clocks that it takes to pass a stage.</summary>
    public int Chunks => Chains * Layout.StoredColumns.Sum(ChunksOf);

    /// <summary>The zero bytes from the payload's end to the end of its last beat.</summary>
    public int ZerosAfterPayload => (Beats(PayloadBytes) * bus / 8) - PayloadBytes;

    /// <summary>The beats that fill the data columns.</summary>
    public int DataBeats => CeilingDivide(Layout.DataPieces.Length * Layout.PieceBits, bus);

    public IReadOnlyList<ReplicaRun> Runs
    {
        get
        {
            List<ReplicaRun> runs = [];
            for (int replica = 0; replica < Replicas; replica++)
            {
                int solver = Math.Min(Replicas - 1 - replica, Layout.Parity.Solvers.Count - 1);
                var run = new ReplicaRun(
                    replica + 1,
                    Layout.StoredColumns[replica],
                    Layout.ParityColumns(replica),
                    solver
                );
                if (runs.Count > 0 && runs[^1] == run with { Limit = replica })
                    runs.RemoveAt(runs.Count - 1);
                runs.Add(run);
            }

            return runs;
        }
    }

    private int LeastReplicas =>
        scheme.Settings.Wired.IsOn ? WiredPlan.LeastReplicas : 1 + CeilingDivide(RoundTrip, Chains);

    private int Chains => Layout.Code.Original.Chains;

    public int Beats(int bytes) => CeilingDivide(8 * bytes, bus);

    /// <summary>A slice with no column still takes a clock.</summary>
    public int ChunksOf(int columns) => Math.Max(1, CeilingDivide(columns, chunkColumns));
}
