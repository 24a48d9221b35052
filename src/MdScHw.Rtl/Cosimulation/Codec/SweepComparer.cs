using MdScHw.Pages;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Cosimulation.Codec;

/// <summary>
/// Holds one page's traces of the flip stage and the wired stage against the golden model, after every sweep. Shortened
/// bits are traced too, and must stay as they start.
/// </summary>
internal sealed class SweepComparer(CodecPlan plan, HarnessRecords records, PageLayout layout)
{
    private int _flipSweeps;

    public long ValuesCompared { get; private set; }

    private int Size => layout.PieceBits;

    private IEnumerable<(int Replica, int Chain)> Slices =>
        Enumerable.Range(0, layout.Replicas * plan.Code.Chains).Select(slice => Math.DivRem(slice, plan.Code.Chains));

    public void CompareFlips(ReadOnlySpan<byte> states)
    {
        int stateBits = plan.Sizes.State;
        foreach ((int replica, int chain) in Slices)
        {
            byte[] trace = records.Next('U').Data;
            for (int place = 0; place < plan.Code.ColumnGroups; place++)
            {
                int first = layout.ColumnStart(replica, place) + (chain * Size);
                for (int lane = 0; lane < Size; lane++, ValuesCompared++)
                {
                    int state = 0;
                    for (int bit = 0; bit < stateBits; bit++)
                        state |= (IsSet(trace, (((place * stateBits) + bit) * Size) + lane) ? 1 : 0) << bit;
                    if (state != states[first + lane])
                    {
                        throw new MismatchException(
                            $"sweep {_flipSweeps}, replica {replica}, chain {chain}, variable {first + lane}: model "
                                + $"state {states[first + lane]}, core {state}"
                        );
                    }
                }
            }
        }

        _flipSweeps++;
    }

    public void CompareWired(GoldenWiredStage golden)
    {
        WiredPlan wired = plan.Wired ?? throw new InvalidOperationException("The codec has no wired stage.");
        int[] degrees = [.. plan.Parity.ColumnOrder.Select(column => plan.Parity.ChecksOf(column, lane: 0).Count())];
        foreach ((int replica, int chain) in Slices)
        {
            for (int firstLane = 0; firstLane < Size; firstLane += wired.Lanes)
            {
                byte[] trace = records.Next('W').Data;
                int signs = wired.StepBits;
                foreach ((int place, int degree) in degrees.Index())
                {
                    int first = layout.ColumnStart(replica, place) + (chain * Size) + firstLane;
                    for (int lane = 0; lane < wired.Lanes; lane++)
                    {
                        // The last step of a slice may have lanes with no bit.
                        int? bit = firstLane + lane < Size ? first + lane : null;
                        CompareBit(trace, bit, (place * wired.Lanes) + lane, signs + lane, degree);
                    }

                    signs += degree * wired.Lanes;
                }
            }
        }

        void CompareBit(byte[] trace, int? bit, int flipAt, int signAt, int degree)
        {
            IReadOnlyList<WiredMessage> sent = bit is null ? [] : golden.Sent(bit.Value);
            for (int edge = 0; edge < degree; edge++, signAt += wired.Lanes)
            {
                var core = new WiredMessage(IsSet(trace, signAt), IsSet(trace, signAt + wired.EdgeBits));
                WiredMessage model = edge < sent.Count ? sent[edge] : default;
                if (core != model)
                    throw Mismatch(bit, $"edge {edge}: model {model}, core {core}");
            }

            bool flipped = bit is not null && golden.IsFlipped(bit.Value);
            if (IsSet(trace, flipAt) != flipped)
                throw Mismatch(bit, $"flip: model {flipped}, core {!flipped}");
            ValuesCompared += degree + 1;
        }

        MismatchException Mismatch(int? bit, string what) =>
            new($"wired sweep {golden.Sweeps - 1}, {(bit is null ? "an idle lane" : $"variable {bit}")}, {what}");
    }

    private static bool IsSet(byte[] trace, int bit) => ((trace[bit >> 3] >> (bit & 7)) & 1) == 1;
}
