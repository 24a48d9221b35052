using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Performance;

/// <summary>Predicted timing, with the meanings of the same names in a co-simulation.</summary>
internal sealed record Timing(double CyclesPerFrame, double LatencyCycles, long IdleLatencyCycles)
{
    /// <summary>Null for a bare core.</summary>
    public LatencyPercentiles? LatencyPercentiles { get; init; }
}

/// <summary>
/// Predicts a bare core's timing without simulating it. Frames come back to back and no port stalls.
/// </summary>
internal sealed class CycleModel
{
    private readonly CorePlan _plan;
    private readonly InputTiming _input;
    private readonly OutputTiming _output;
    private readonly WindowClock _core;
    private long _frameDone = -1;
    private int _loaded;

    private CycleModel(CorePlan plan, int frames)
    {
        _plan = plan;
        _input = new InputTiming(plan, frames);
        _core = new WindowClock(plan);
        _output = new OutputTiming(plan);
    }

    public static Timing Predict(CorePlan plan, IReadOnlyList<FrameWork> frames) => Predict(plan, frames, frames.Count);

    /// <summary>The same for so many frames that they are drawn one at a time.</summary>
    public static Timing Predict(CorePlan plan, IEnumerable<FrameWork> frames, int count)
    {
        var model = new CycleModel(plan, count);
        long latencySum = 0;
        long firstLatency = 0;
        foreach ((int index, FrameWork frame) in frames.Index())
        {
            model.RunFrame(frame);
            latencySum += model._output.FirstBeat - model._input.FrameStarts[index];
            if (index == 0)
                firstLatency = latencySum;
        }

        return new Timing((model._output.End + 1.0) / count, (double)latencySum / count, firstLatency);
    }

    private void RunFrame(FrameWork frame)
    {
        int replicas = _plan.Code.CouplingLength;
        Geometry geometry = _plan.Geometry;
        long limitKnown = _input.TakeLimit(_frameDone + 1) + (geometry.IsPaged ? 1 : 0);
        for (int window = 0; window < replicas; window++)
        {
            while (_loaded < Math.Min(geometry.WindowReplicas, replicas - window))
                Transfer(Math.Max(_core.Free, _input.NextReplica!.Value), drain: false);

            long done = Math.Max(_core.RunWindow(frame, window, replicas, limitKnown), _output.Room);
            _frameDone = window == replicas - 1 ? Math.Max(done, _output.StatusLeft + 2) : done;
            Transfer(_frameDone, drain: true);
        }
    }

    private void Transfer(long clock, bool drain)
    {
        bool load = _input.NextReplica <= clock;
        if (load)
        {
            _input.Claim(clock);
            _loaded++;
        }

        if (drain)
        {
            _output.Claim(clock);
            _loaded--;
        }

        _core.Transfer(clock, load);
    }
}
