using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>The clocks of a frame's first and last output, and its bits. Only a page has user bits.</summary>
internal readonly record struct ComparedFrame(long FirstClock, long LastClock, int CodedBits, int? UserBits = null);

/// <summary>What comparing pages and frames shares: the counts, the timing, and the stop at a mismatch.</summary>
internal sealed class Comparison(HarnessRecords records)
{
    private int _count;
    private long _start,
        _end,
        _latencies,
        _firstLatency,
        _codedBits;
    private long? _userBits;

    /// <summary>The clocks from each frame's first beat to its last output.</summary>
    public LatencyCounts ToEnd { get; } = new();

    public long Values { get; set; }

    public long EdgeUpdates { get; set; }

    public int Undecoded { get; set; }

    /// <param name="frames">As they were sent.</param>
    /// <param name="compare">Holds one against the records, and throws <see cref="MismatchException"/>.</param>
    /// <param name="noun">What a mismatch calls one, such as "frame".</param>
    /// <param name="namesPages">
    /// Whether the records name their page. The oldest is then compared as its records come, and in the midst of that
    /// each page that passes it, as soon as it has left.
    /// </param>
    public CosimResult Run<T>(
        IEnumerable<T> frames,
        Func<T, ComparedFrame> compare,
        string noun,
        bool namesPages = false
    )
    {
        using IEnumerator<T> source = frames.GetEnumerator();
        var begun = new SortedDictionary<long, (T Frame, long Began)>();
        long drawn = 0,
            current = 0;
        Exception? passingProblem = null;
        records.Passed = namesPages ? ComparePassing : null;
        try
        {
            while (begun.Count > 0 || Draw())
                Compare(begun.Keys.First());
            current = drawn;
            records.ExpectEnd();
            return Result();
        }
        catch (Exception problem) when (problem is MismatchException or PageLeftException)
        {
            // A passing page's mismatch has since been given a place in the oldest page's trace, which is not its own.
            Exception cause = passingProblem ?? problem;
            return Result() with
            {
                Frames = (int)current,
                Mismatches = (cause as MismatchException)?.Count ?? 1,
                FirstMismatch = $"{noun} {current}, {cause.Message}",
            };
        }

        bool Draw()
        {
            if (!source.MoveNext())
                return false;
            current = drawn;
            begun[drawn++] = (source.Current, records.FrameStart().Clock);
            return true;
        }

        void Compare(long number)
        {
            current = number;
            records.Page = namesPages ? number : 0;
            begun.Remove(number, out var next);
            Count(compare(next.Frame), next.Began, isFirst: number == 0);
        }

        void ComparePassing(long number)
        {
            long oldest = current;
            try
            {
                while (drawn <= number && Draw()) { }
                Compare(number);
            }
            catch (Exception problem) when (problem is MismatchException or PageLeftException)
            {
                passingProblem = problem;
                throw new MismatchException(problem.Message);
            }

            records.Page = current = oldest;
        }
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

    private void Count(ComparedFrame frame, long began, bool isFirst)
    {
        if (isFirst)
            (_start, _firstLatency) = (began, frame.FirstClock - began);
        _count++;
        _end = Math.Max(_end, frame.LastClock);
        _latencies += frame.FirstClock - began;
        _codedBits += frame.CodedBits;
        _userBits = (_userBits ?? 0) + frame.UserBits;
        ToEnd.Add(frame.LastClock - began);
    }

    private CosimResult Result()
    {
        var counts = new CosimResult
        {
            Frames = _count,
            UndecodedFrames = Undecoded,
            ValuesCompared = Values,
        };
        if (_count == 0)
            return counts;
        double clocks = _end - _start + 1;
        return counts with
        {
            CyclesPerFrame = clocks / _count,
            LatencyCycles = (double)_latencies / _count,
            IdleLatencyCycles = _firstLatency,
            EdgeUpdatesPerClock = EdgeUpdates / clocks,
            CodedBitsPerClock = _codedBits / clocks,
            UserBitsPerClock = _userBits / clocks,
        };
    }
}
