using MdScHw.Codes;

namespace MdScHw.Decoding;

/// <summary>
/// The bit-accurate fixed-point min-sum decoder. It is the specification: the Verilog and the fast decoders equal
/// it bit for bit. One instance decodes one frame at a time.
/// </summary>
public sealed class GoldenDecoder
{
    private readonly LdpcCode _code;
    private readonly DecoderSettings _settings;
    private readonly int[] _correction;
    private readonly int[] _posteriors;
    private readonly int[] _messages;
    private readonly HashSet<int> _flippedReplicas = [];

    /// <summary>For each position. One more follows the last, and is never set.</summary>
    private readonly bool[] _knownToHold;

    /// <summary>Creates a decoder.</summary>
    /// <exception cref="BadInputException">The settings do not suit the code.</exception>
    public GoldenDecoder(LdpcCode code, DecoderSettings settings)
    {
        _code = code;
        _settings = settings.Validated(code);
        _correction = settings.CorrectionTable();
        _posteriors = new int[code.Length];
        _messages = new int[code.Matrix.Edges];
        _knownToHold = new bool[code.Positions + 1];
    }

    internal IDecoderObserver? Observer { get; init; }

    /// <summary>
    /// If set, the most iterations for a frame. The frame is then given up as soon as it wants one more, or a position
    /// that has become final does not hold.
    /// </summary>
    internal int? Budget { get; init; }

    /// <summary>Decodes a frame.</summary>
    /// <param name="llrs">
    /// n LLRs in stream order, positive for 0, clipped here to the symmetric range of their width.
    /// </param>
    /// <param name="bits">Receives n values of 0 or 1.</param>
    public DecodeStatus Decode(ReadOnlySpan<sbyte> llrs, Span<byte> bits)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(llrs.Length, _code.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(bits.Length, _code.Length);
        for (int bit = 0; bit < llrs.Length; bit++)
        {
            _posteriors[bit] = Math.Clamp(llrs[bit], -_settings.MaxLlr, _settings.MaxLlr);
        }

        Array.Clear(_messages);
        Array.Clear(_knownToHold);

        (int iterations, bool givenUp) = DecodeWindows();
        int corrected = 0;
        for (int bit = 0; bit < bits.Length; bit++)
        {
            bits[bit] = (byte)(_posteriors[bit] < 0 ? 1 : 0);
            if ((_posteriors[bit] < 0) != (llrs[bit] < 0))
                corrected++;
        }

        return new DecodeStatus(!givenUp && _code.Matrix.IsCodeword(bits), iterations, corrected);
    }

    private (int Iterations, bool GivenUp) DecodeWindows()
    {
        int total = 0;
        bool block = _settings.WindowFor(_code) == DecoderSettings.Block;

        // Every check from the current window's first position up to this one, exclusive, is known to hold.
        int cleanEnd = 0;
        for (int window = 0; window < (block ? 1 : _code.CouplingLength); window++)
        {
            int end = _settings.WindowEnd(_code, window);
            int targetEnd = block ? end : window + _code.Memory + 1;
            for (int iteration = 0; iteration < _settings.Iterations; iteration++, total++)
            {
                if (_settings.EarlyStop && cleanEnd >= targetEnd)
                    break;
                if (total == Budget)
                    return (total, true);
                cleanEnd =
                    _settings.Schedule == Schedule.Layered
                        ? IterateLayered(window, end, iteration)
                        : IterateFlooding(window, end);
                Observer?.IterationDone(window, iteration, cleanEnd);
            }

            if (cleanEnd < targetEnd)
                Array.Clear(_knownToHold);

            int checksPerPosition = _code.RowGroups * _code.ChecksPerLayer;
            if (Budget is not null && !Enumerable.Range(window * checksPerPosition, checksPerPosition).All(Holds))
                return (total, true);
        }

        return (total, false);
    }

    /// <summary>
    /// Returns the first position that is not known to hold, using only what the updates themselves see.
    /// </summary>
    private int IterateLayered(int window, int end, int iteration)
    {
        bool[] skipped = iteration < _settings.SkipClean ? [.. _knownToHold] : new bool[_knownToHold.Length];
        Array.Fill(_knownToHold, true, window, end - window);
        for (int row = 0; row < _code.RowGroups; row++)
        {
            for (int position = window; position < end; position++)
            {
                if (skipped[position])
                {
                    Observer?.LayerSkipped(window, position, CleanEnd());
                    continue;
                }

                int first = ((position * _code.RowGroups) + row) * _code.ChecksPerLayer;
                for (int check = first; check < first + _code.ChecksPerLayer; check++)
                {
                    _flippedReplicas.Clear();
                    UpdateCheck(check, window, _posteriors);
                    _knownToHold[position] &= Holds(check);

                    // A flip may break a check that was seen earlier. In row group 0, those are the skipped ones.
                    foreach (int replica in _flippedReplicas)
                    {
                        for (int reached = replica; reached <= replica + _code.Memory; reached++)
                            _knownToHold[reached] &= row == 0 && !skipped[reached];
                    }
                }

                Observer?.LayerDone(window, iteration, position, row, _posteriors, CleanEnd());
            }
        }

        return CleanEnd();

        int CleanEnd() => Array.IndexOf(_knownToHold, false, window);
    }

    /// <summary>Returns the first position that does not hold.</summary>
    private int IterateFlooding(int window, int end)
    {
        int checksPerPosition = _code.RowGroups * _code.ChecksPerLayer;
        int[] before = [.. _posteriors];
        for (int check = window * checksPerPosition; check < end * checksPerPosition; check++)
        {
            UpdateCheck(check, window, before);
        }

        for (int check = window * checksPerPosition; check < end * checksPerPosition; check++)
        {
            if (!Holds(check))
                return check / checksPerPosition;
        }

        return end;
    }

    /// <summary>Replaces a check's messages, and notes the replicas in which a decision flips.</summary>
    private void UpdateCheck(int check, int window, int[] source)
    {
        ReadOnlySpan<int> bits = _code.Matrix.BitsOf(check);
        Span<int> messages = _messages.AsSpan(_code.Matrix.FirstEdge(check), bits.Length);
        int firstOpenBit = window * _code.ReplicaLength;

        // Starting the minima at the largest magnitude is what clips the inputs.
        int least = _settings.MaxMagnitude,
            second = least,
            leastEdge = -1;
        bool negative = false;
        for (int edge = 0; edge < bits.Length; edge++)
        {
            // A final bit feeds its posterior as it is, and takes no message.
            int input = source[bits[edge]] - (bits[edge] < firstOpenBit ? 0 : messages[edge]);
            negative ^= input < 0;
            if (Math.Abs(input) < least)
            {
                second = least;
                least = Math.Abs(input);
                leastEdge = edge;
            }
            else
            {
                second = Math.Min(second, Math.Abs(input));
            }
        }

        // Two weak inputs tell less than the weaker alone, which plain min-sum overlooks.
        int discount = _correction[second] - _correction[least] < _settings.TieMargin ? 1 : 0;
        for (int edge = 0; edge < bits.Length; edge++)
        {
            int bit = bits[edge];
            if (bit < firstOpenBit)
                continue;
            int magnitude = Math.Max(0, _correction[edge == leastEdge ? second : least] - discount);
            int message = negative != (source[bit] - messages[edge] < 0) ? -magnitude : magnitude;
            int posterior = _posteriors[bit] - messages[edge] + message;
            if ((posterior < 0) != (_posteriors[bit] < 0))
                _flippedReplicas.Add(bit / _code.ReplicaLength);

            _posteriors[bit] = posterior;
            messages[edge] = message;
        }
    }

    private bool Holds(int check)
    {
        bool odd = false;
        foreach (int bit in _code.Matrix.BitsOf(check))
            odd ^= _posteriors[bit] < 0;
        return !odd;
    }
}
