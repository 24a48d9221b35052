using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>The wired stage. Nothing stalls it, so a page's clocks follow from its sweeps.</summary>
internal sealed class WiredTiming(CodecPlan plan, Queue<PageInFlight> cleared, CorePathTiming core)
{
    private PageInFlight? _page;
    private long _began,
        _free;

    public Queue<PageInFlight> Waiting { get; } = new();

    /// <summary>Whether it keeps the core's feeder from the soft planes, as it does in a first sweep.</summary>
    public bool TakesRead { get; private set; }

    public void Tick(long clock)
    {
        if (plan.Wired is not { } wired)
            return;
        if (_page is not null && clock == _free)
        {
            _page.ReadyAt = clock;

            // A page that stopped early and yet needs the core has a codeword whose CRC fails.
            if (_page.Work.Core is null || _page.Work.WiredSweeps < wired.Rule.Sweeps)
                cleared.Enqueue(_page);
            else
                core.Accept(_page, clock + 1);
            _page = null;
        }

        if (_page is null && Waiting.TryPeek(out PageInFlight? next) && next.ReadyAt <= clock)
        {
            _page = Waiting.Dequeue();
            (_began, _free) = (clock, clock + wired.PageClocks(next.Work.Format, next.Work.WiredSweeps));
        }

        TakesRead = _page is { Work.Planes: > 1 } && clock - _began < wired.SweepClocks(_page.Work.Format);
    }
}
