using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>The flip stage, clock by clock, since the page checker takes its memory's port now and then.</summary>
internal sealed class FlipTiming(CodecPlan plan, Queue<PageInFlight> toChecker, Queue<PageInFlight> toWired)
{
    private const int VerdictClocks = 4;

    private PageInFlight? _page;
    private long _step;

    public Queue<PageInFlight> Waiting { get; } = new();

    public static int SweepCycles(CodecPlan plan, FormatPlan format) =>
        (format.Rounds * plan.Code.Chains) + VerdictClocks;

    public void Tick(long clock, bool portTaken)
    {
        if (_page is null)
        {
            if (Waiting.TryPeek(out PageInFlight? next) && next.ReadyAt <= clock)
            {
                _page = Waiting.Dequeue();
                _step = _page.Work.Sweeps == 0 ? 0 : -(plan.Code.Memory + 1) * plan.Code.Chains;
            }

            return;
        }

        (long sweep, long place) = Math.DivRem(_step, SweepCycles(plan, _page.Work.Format));
        if (_step >= 0 && sweep == _page.Work.Sweeps)
        {
            _page.ReadyAt = clock + 1;
            (_page.Work.WiredSweeps > 0 ? toWired : toChecker).Enqueue(_page);
            _page = null;
        }
        else if (!(portTaken && sweep > 0 && place < _page.Work.Format.Slices))
        {
            _step++;
        }
    }
}
