using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>The clocks of a frame's first and last output, and its bits. Only a page has user bits.</summary>
internal readonly record struct ComparedFrame(long FirstClock, long LastClock, int CodedBits, int? UserBits = null);

/// <summary>What comparing pages and frames shares: the counts, the timing, and the stop at a mismatch.</summary>
internal sealed class Comparison(HarnessRecords records)
{
    public long Values { get; set; }

    public long EdgeUpdates { get; set; }

    public int Undecoded { get; set; }

    /// <param name="frames">As they were sent.</param>
    /// <param name="compare">Holds one against the records, and throws <see cref="MismatchException"/>.</param>
    /// <param name="noun">What a mismatch calls one, such as "frame".</param>
    public CosimResult Run<T>(IEnumerable<T> frames, Func<T, ComparedFrame> compare, string noun)
    {
        int count = 0;
        long start = 0,
            end = 0,
            latencies = 0,
            firstLatency = 0,
            codedBits = 0;
        long? userBits = null;
        MismatchException? mismatch = null;
        try
        {
            foreach (T frame in frames)
            {
                long began = records.FrameStart().Clock;
                ComparedFrame compared = compare(frame);
                latencies += compared.FirstClock - began;
                if (count++ == 0)
                    (start, firstLatency) = (began, latencies);
                end = compared.LastClock;
                codedBits += compared.CodedBits;
                userBits = (userBits ?? 0) + compared.UserBits;
            }

            records.ExpectEnd();
        }
        catch (MismatchException problem)
        {
            mismatch = problem;
        }

        var counts = new CosimResult
        {
            Frames = count,
            UndecodedFrames = Undecoded,
            ValuesCompared = Values,
            Mismatches = mismatch?.Count ?? 0,
            FirstMismatch = mismatch is null ? null : $"{noun} {count}, {mismatch.Message}",
        };
        if (count == 0)
            return counts;
        double clocks = end - start + 1;
        return counts with
        {
            CyclesPerFrame = clocks / count,
            LatencyCycles = (double)latencies / count,
            IdleLatencyCycles = firstLatency,
            EdgeUpdatesPerClock = EdgeUpdates / clocks,
            CodedBitsPerClock = codedBits / clocks,
            UserBitsPerClock = userBits / clocks,
        };
    }

    /// <summary>Compares the next status, and returns its clock.</summary>
    /// <param name="fields">Those of the status word.</param>
    /// <param name="expected">The word, and after it any tid.</param>
    public long Status(IEnumerable<BitField> fields, byte[] expected)
    {
        PortRecord actual = records.Status();
        foreach (BitField field in fields)
        {
            long model = BitPacking.Read(expected, field.Low, field.Bits),
                core = BitPacking.Read(actual.Data, field.Low, field.Bits);
            if (model != core)
                throw new MismatchException($"status field {field.Name}: model {model}, core {core}");
        }

        if (!actual.Data.SequenceEqual(expected))
            throw new MismatchException("the status has a reserved bit set, or another tid");
        Values++;
        return actual.Clock;
    }
}
