using MdScHw.Decoding;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>Decodes each frame in the golden model and holds the core's trace, bits and status against it.</summary>
internal sealed class FrameComparer(CorePlan plan, HarnessRecords records)
{
    private readonly TraceComparer _trace = new(plan, records);
    private readonly Comparison _comparison = new(records);

    public CosimResult Compare(IEnumerable<StimulusFrame> frames)
    {
        CosimResult result = _comparison.Run(frames, CompareFrame, "frame");
        return result with { ValuesCompared = result.ValuesCompared + _trace.ValuesCompared };
    }

    private ComparedFrame CompareFrame(StimulusFrame frame)
    {
        byte[] bits = new byte[plan.Code.Length];
        var model = new GoldenDecoder(plan.Code, plan.Decoder with { Iterations = Math.Max(1, frame.Limit) })
        {
            Observer = _trace,
        };
        DecodeStatus status = model.Decode(frame.Llrs(plan.Ports), bits);
        _comparison.EdgeUpdates = _trace.ValuesCompared;
        (long first, long last) = CompareBits(bits);
        byte[] word = plan.Ports.Status.Pack((status, FramingError: frame.ExtraBeats != 0));
        last = Math.Max(last, _comparison.Status(plan.Ports.Status, word));
        _comparison.Values += bits.Length;
        _comparison.Undecoded += status.Success ? 0 : 1;
        return new ComparedFrame(first, last, bits.Length);
    }

    /// <summary>Returns the clocks of the first and the last beat.</summary>
    private (long First, long Last) CompareBits(byte[] bits)
    {
        long first = 0,
            last = 0;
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

            first = beat == 0 ? actual.Clock : first;
            last = actual.Clock;
        }

        return (first, last);
    }
}
