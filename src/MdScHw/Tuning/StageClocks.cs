using MdScHw.Codes;
using MdScHw.Pages;

namespace MdScHw.Tuning;

/// <summary>
/// A rough count of the decoder's clocks, by which to weigh one stage against another. Each stage works on one page at
/// a time, and a page holds one of a few slots until its last stage is done.
/// </summary>
internal sealed class StageClocks
{
    private const int Slots = 6,
        BusBits = 256,
        FlipVerdictClocks = 7;

    private readonly long _intake,
        _flipSweep,
        _wiredSweep,
        _coreLoad,
        _coreIteration;

    public StageClocks(PageScheme scheme)
    {
        MdScCode code = scheme.Layout.Code.Original;
        int slices = scheme.Layout.Replicas * code.Chains,
            positions = scheme.Layout.Code.Positions;
        long circulants = code.Circulants().Count();
        _intake = 1 + (scheme.Layout.StoredBits / BusBits);
        _flipSweep = slices + FlipVerdictClocks;
        _wiredSweep = ((long)slices * scheme.Settings.Wired.StepsPerSlice) + 1;

        // The core takes a circulant of every chain in a clock.
        _coreLoad = circulants * positions;
        _coreIteration = circulants * Math.Min(scheme.Decoder.WindowFor(code), positions);
    }

    /// <summary>The mean clocks from one page to the next, if pages never stop coming.</summary>
    public double PerPage(IEnumerable<PageStatus> pages)
    {
        var slotsFreeAt = new PriorityQueue<long, long>(Enumerable.Repeat((0L, 0L), Slots));
        long[] stageFreeAt = new long[4];
        int count = 0;
        foreach (PageStatus page in pages)
        {
            long now = slotsFreeAt.Dequeue();
            now = Pass(0, now, _intake);
            now = Pass(1, now, page.Sweeps * _flipSweep);
            now = Pass(2, now, page.WiredSweeps * _wiredSweep);
            now = Pass(3, now, page.Iterations == 0 ? 0 : _coreLoad + (page.Iterations * _coreIteration));
            slotsFreeAt.Enqueue(now, now);
            count++;
        }

        return (double)stageFreeAt.Max() / count;

        long Pass(int stage, long arrival, long clocks) =>
            clocks == 0 ? arrival : stageFreeAt[stage] = Math.Max(arrival, stageFreeAt[stage]) + clocks;
    }
}
