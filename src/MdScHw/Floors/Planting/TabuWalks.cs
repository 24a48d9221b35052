using MdScHw.Floors.Sampling;
using MdScHw.Traps;

namespace MdScHw.Floors.Planting;

/// <summary>Runs the walks of a <see cref="TabuSearch"/> as a step of planning. Work is roughly in seconds.</summary>
internal sealed class TabuWalks(
    FloorTarget target,
    RandomStream random,
    PlanningProgress progress,
    CancellationToken cancellation
)
{
    private const double WorkOfEdge = 3e-9;

    private readonly TabuSearch _search = new(target.Code.Matrix, target.ChecksOfBit, random.Next);

    private double Work => _search.Work * WorkOfEdge;

    /// <summary>The work of a first look. A small code has few sets, and they are soon found again.</summary>
    public static double UnitWork(FloorTarget target, double effort) =>
        Math.Sqrt(effort) * Math.Min(1, 2e-4 * target.Code.Matrix.Edges);

    /// <summary>Walks at each size in turn, until the work or the caller is done. Returns how many.</summary>
    public int Run(
        PlanningStep step,
        double work,
        int[] sizes,
        Action<IReadOnlyList<int>, int> visit,
        Func<bool>? isDone = null
    )
    {
        progress.Expect(step, work);
        progress.Begin(step, () => Work);
        int walks = 0;
        for (double end = Work + work; Work < end && isDone?.Invoke() != true; walks++)
        {
            cancellation.ThrowIfCancellationRequested();
            _search.Walk(sizes[walks % sizes.Length], visit);
            progress.Tick();
        }

        return walks;
    }
}
