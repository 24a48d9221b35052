using MdScHw.Decoding;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>Decodes each frame in the golden model and holds the core's trace, bits and status against it.</summary>
internal sealed class FrameComparer(CorePlan plan, HarnessRecords records)
{
    private readonly TraceComparer _trace = new(plan, records);
    private int _frames;
    private long _firstLatency;
    private long _latencySum;
    private long? _firstClock;
    private long _lastClock;
    private int _undecoded;

    public CosimResult Compare(IEnumerable<StimulusFrame> frames)
    {
        try
        {
            foreach (StimulusFrame frame in frames)
                CompareFrame(frame);
            records.ExpectEnd();
            return Result();
        }
        catch (MismatchException problem)
        {
            return Result() with { Mismatches = problem.Count, FirstMismatch = $"frame {_frames}, {problem.Message}" };
        }
    }

    private void CompareFrame(StimulusFrame frame)
    {
        byte[] bits = new byte[plan.Code.Length];
        var model = new GoldenDecoder(plan.Code, plan.Decoder with { Iterations = Math.Max(1, frame.Limit) })
        {
            Observer = _trace,
        };
        DecodeStatus status = model.Decode(frame.Llrs(plan.Ports), bits);
        long firstOutput = CompareBits(bits);
        CompareStatus(plan.Ports.Status.Pack((status, FramingError: frame.ExtraBeats != 0)));

        long start = records.FrameStart().Clock;
        _firstClock ??= start;
        _latencySum += firstOutput - start;
        if (_frames++ == 0)
            _firstLatency = _latencySum;
        if (!status.Success)
            _undecoded++;
    }

    /// <summary>Returns the clock of the first beat.</summary>
    private long CompareBits(byte[] bits)
    {
        long firstClock = 0;
        int width = plan.Ports.BitsPerBeat;
        foreach ((int beat, byte[] expected) in ExpectedOutput.Beats(plan.Ports, bits).Index())
        {
            PortRecord actual = records.Bits();
            if (!actual.Data.AsSpan().SequenceEqual(expected))
            {
                int[] wrong =
                [
                    .. Enumerable
                        .Range(0, width)
                        .Where(bit => BitPacking.Read(actual.Data, bit, 1) != BitPacking.Read(expected, bit, 1)),
                ];
                long model = BitPacking.Read(expected, wrong[0], 1);
                throw new MismatchException(
                    $"output bit {(beat * width) + wrong[0]}: model {model}, core {1 - model}",
                    wrong.Length
                );
            }

            if (actual.Last != (beat == plan.Ports.OutputBeats - 1))
            {
                throw new MismatchException($"output beat {beat}: tlast is {(actual.Last ? 1 : 0)}");
            }

            if (beat == 0)
                firstClock = actual.Clock;
            _lastClock = Math.Max(_lastClock, actual.Clock);
        }

        return firstClock;
    }

    private void CompareStatus(byte[] expected)
    {
        PortRecord actual = records.Status();
        _lastClock = Math.Max(_lastClock, actual.Clock);
        foreach (BitField field in plan.Ports.Status)
        {
            long model = BitPacking.Read(expected, field.Low, field.Bits),
                core = BitPacking.Read(actual.Data, field.Low, field.Bits);
            if (model != core)
                throw new MismatchException($"status field {field.Name}: model {model}, core {core}");
        }

        if (!actual.Data.AsSpan().SequenceEqual(expected))
        {
            throw new MismatchException("the status has a 1 above its fields");
        }
    }

    private CosimResult Result()
    {
        var counts = new CosimResult
        {
            Frames = _frames,
            UndecodedFrames = _undecoded,
            ValuesCompared = _trace.ValuesCompared + (_frames * (plan.Code.Length + 1L)),
        };
        if (_firstClock is not long firstClock)
            return counts;
        double clocks = _lastClock - firstClock + 1;
        return counts with
        {
            CyclesPerFrame = clocks / _frames,
            LatencyCycles = (double)_latencySum / _frames,
            IdleLatencyCycles = _firstLatency,
            EdgeUpdatesPerClock = _trace.ValuesCompared / clocks,
            CodedBitsPerClock = plan.Code.Length / clocks * _frames,
        };
    }
}
