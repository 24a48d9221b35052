using MdScHw.Decoding;
using MdScHw.Encoding;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Emission;

/// <summary>A frame of the testbench, with its words as sized hexadecimal literals.</summary>
internal sealed record VectorFrame(
    string Title,
    int Limit,
    IReadOnlyList<string> Input,
    IReadOnlyList<string> Output,
    string Status
);

/// <summary>
/// The frames of the self-checking testbench and the golden model's answers. The noise is drawn with integers alone,
/// so that the emitted files are the same on every machine.
/// </summary>
internal sealed class TestVectors
{
    public TestVectors(CorePlan plan, SystematicEncoder encoder, Timing worst)
    {
        var random = new Random(1);
        int most = plan.Decoder.MaxLlr,
            reads = 1 << plan.Ports.SymbolBits;
        sbyte[] table = plan.Ports.TakesReads
            ? [.. Enumerable.Range(0, reads).Select(read => (sbyte)(most - (2 * most * read / (reads - 1))))]
            : [];
        Table = Literal(plan.Ports.TableBits, BitPacking.Pack(table, plan.Widths.Llr, plan.Ports.TableBits));
        Patience = (int)Math.Min(int.MaxValue / 2, 1000 + (2 * worst.CyclesPerFrame));
        Frames =
        [
            Frame("a few errors", 3, plan.Decoder.Iterations),
            Frame("heavy noise and one iteration a window", 200, 1),
            Frame("no errors", 0, 1),
        ];

        VectorFrame Frame(string title, int errorsPerThousand, int limit)
        {
            byte[] codeword = new byte[plan.Code.Length],
                bits = new byte[plan.Code.Length];
            encoder.Encode(
                [.. Enumerable.Range(0, encoder.InformationLength).Select(_ => (byte)random.Next(2))],
                codeword
            );
            sbyte[] symbols =
            [
                .. codeword.Select(
                    (bit, index) =>
                        plan.Code.IsPunctured(index)
                            ? (sbyte)0
                            : Symbol(bit == 1 != random.Next(1000) < errorsPerThousand)
                ),
            ];
            var frame = new StimulusFrame(symbols, table, limit);
            DecodeStatus status = new GoldenDecoder(plan.Code, plan.Decoder with { Iterations = limit }).Decode(
                frame.Llrs(plan.Ports),
                bits
            );
            return new VectorFrame(
                title,
                limit,
                [.. frame.Beats(plan.Ports).Select(beat => Literal(plan.Ports.InputBits, beat))],
                [.. ExpectedOutput.Beats(plan.Ports, bits).Select(beat => Literal(plan.Ports.BitsPerBeat, beat))],
                Literal(plan.Ports.StatusBits, plan.Ports.Status.Pack((status, FramingError: false)))
            );
        }

        sbyte Symbol(bool isOne)
        {
            if (!plan.Ports.TakesReads)
                return (sbyte)(random.Next((most + 1) / 2, most + 1) * (isOne ? -1 : 1));
            int read = random.Next(Math.Max(1, reads / 4));
            return (sbyte)(isOne ? reads - 1 - read : read);
        }
    }

    /// <summary>More clocks than a working core can spend between two beats.</summary>
    public int Patience { get; }

    public string Table { get; }

    public IReadOnlyList<VectorFrame> Frames { get; }

    private static string Literal(int bits, byte[] littleEndian)
    {
        string digits = Convert.ToHexStringLower([.. Enumerable.Reverse(littleEndian)]);
        return $"{bits}'h{digits[^Arithmetic.CeilingDivide(bits, 4)..]}";
    }
}
