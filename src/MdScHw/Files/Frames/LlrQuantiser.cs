using MdScHw.Decoding;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Frames;

/// <summary>Turns the values of frames into a decoder's LLRs, and watches for values that are not LLRs.</summary>
internal sealed class LlrQuantiser
{
    private readonly FrameReading _reading;
    private readonly DecoderSettings _decoder;
    private readonly Action<string> _note;
    private readonly IReadOnlyList<int> _hardLlrs;
    private readonly string _path;
    private readonly double? _step;

    /// <summary>2 to the width of a two's complement value; 0 where values carry their sign.</summary>
    private readonly double _modulus;
    private double _least = double.PositiveInfinity,
        _most = double.NegativeInfinity;
    private bool _toldOfClipping,
        _toldOfWeakness;

    /// <param name="first">The first frames, which decide the step and the width.</param>
    /// <param name="reading">What the user says of the file.</param>
    /// <param name="decoder">Gives the range.</param>
    /// <param name="hardLlrs">The LLRs of a hard 0 and a hard 1; null for the largest that a check takes.</param>
    /// <param name="note">Told of what was inferred.</param>
    public LlrQuantiser(
        IReadOnlyList<NumberRow> first,
        FrameReading reading,
        DecoderSettings decoder,
        IReadOnlyList<int>? hardLlrs,
        Action<string> note
    )
    {
        _reading = reading;
        _decoder = decoder;
        _note = note;
        _path = first[0].Path;
        _hardLlrs = hardLlrs ?? [decoder.UsableLlr, -decoder.UsableLlr];
        _step = reading.Step;
        if (reading.Format is FrameFormat.Hex or FrameFormat.Unsigned)
        {
            int bits = reading.Bits ?? WidthFor(first.Max(frame => frame.Reals!.Max()));
            _modulus = Math.Pow(2, bits);
            if (reading.Bits is null)
                note($"{_path}: read as two's complement of {bits} bits; `in_bits` gives another width.");
        }
        else if (
            reading.Format != FrameFormat.Bits
            && _step is null
            && first.Any(frame => Array.Exists(frame.Reals!, IsFraction))
        )
        {
            _step = reading.StepForFractions ?? decoder.LlrUnit;
            note(
                $"{_path}: it holds fractions, so each value is divided by a step of {_step:G4} and rounded; "
                    + "`in_step` gives another."
            );
        }
    }

    public void Convert(NumberRow frame, Span<sbyte> llrs)
    {
        int largest = _decoder.MaxLlr,
            strongest = 0;
        bool clipped = false;
        double[] values = frame.Reals!;
        for (int bit = 0; bit < values.Length; bit++)
        {
            double llr = double.IsNaN(values[bit]) ? 0 : Llr(frame, bit);
            clipped |= double.IsFinite(llr) && (llr > largest || llr < -largest - 1);
            llrs[bit] = (sbyte)Math.Clamp(_reading.PositiveIsOne ? -llr : llr, -largest, largest);
            strongest = Math.Max(strongest, Math.Abs(llrs[bit]));
        }

        if (clipped && !_toldOfClipping)
        {
            _note(
                $"{frame.Place}: LLRs outside -{largest}..{largest} are clipped; `llr_bits` widens the range, "
                    + "and `in_step` scales the values."
            );
            _toldOfClipping = true;
        }

        if (!_toldOfWeakness && _decoder.CorrectionTable()[Math.Min(strongest, _decoder.MaxMagnitude)] == 0)
        {
            _note(
                $"{frame.Place}: no LLR of this frame exceeds the offset, "
                    + "so every message is 0 and nothing is corrected; "
                    + "scale the values up, as `in_step` 0.25 does by 4, or lower `offset`."
            );
            _toldOfWeakness = true;
        }
    }

    /// <summary>With no negative value, a file decodes to zeros and every frame passes, whatever it holds.</summary>
    public void CheckSigns()
    {
        if (_least < 0 || _reading.Format == FrameFormat.Bits)
            return;
        if (_reading.Format is null && _step is null)
        {
            if (_least == 0 && _most == 1)
                throw Doubt("holds only 0 and 1", "hard bits", "bits");
            double half = Math.Pow(2, WidthFor(_most) - 1);
            if (_least < half && _most >= half && _most < 2 * half)
            {
                throw Doubt(
                    $"holds values from {_least} to {_most}",
                    "two's complement printed without a sign",
                    "unsigned"
                );
            }
        }

        _note(
            $"{_path}: no value is negative, so all bits are read alike. "
                + "If these are hard bits, unsigned values or probabilities, they are not LLRs; see `in_format`."
        );

        BadInputException Doubt(string finding, string kind, string format) =>
            new(
                $"{_path} {finding}, and nothing negative. For {kind}, give `in_format` {format}; "
                    + "for LLRs that all favour one bit, `in_format` llrs."
            );
    }

    private static bool IsFraction(double value) => double.IsFinite(value) && !double.IsInteger(value);

    /// <summary>The first that holds a value of: the decoder's width, a byte, 16 and 32 bits.</summary>
    private int WidthFor(double most) => new[] { _decoder.LlrBits, 8, 16 }.FirstOrDefault(bits => most < 1 << bits, 32);

    private double Llr(NumberRow frame, int bit)
    {
        double value = frame.Reals![bit];
        if (_reading.Format == FrameFormat.Bits)
            return value is 0 or 1 ? _hardLlrs[(int)value] : throw Error(frame, bit, "is no bit; use only 0 and 1");
        if (_modulus > 0)
        {
            if (value < 0 || value >= _modulus || !double.IsInteger(value))
                throw Error(frame, bit, $"is not a whole number in 0..{_modulus - 1}; check `in_format` and `in_bits`");
            value -= value >= _modulus / 2 ? _modulus : 0;
        }

        _least = Math.Min(_least, value);
        _most = Math.Max(_most, value);
        return _step is { } step ? Math.Round(value / step, MidpointRounding.AwayFromZero)
            : IsFraction(value) ? throw Error(frame, bit, "is not a whole number, as all so far were; give `in_step`")
            : value;
    }

    private static BadInputException Error(NumberRow frame, int bit, string problem) =>
        frame.Error($"value {bit + 1}, '{frame.Reals![bit]}', {problem} (values count from 1)");
}
