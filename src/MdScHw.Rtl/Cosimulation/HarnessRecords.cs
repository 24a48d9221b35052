using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>What a port showed in a clock.</summary>
internal sealed record PortRecord(long Clock, bool Last, byte[] Data);

/// <summary>The core differs from the model, broke a rule of its ports, or hung.</summary>
internal sealed class MismatchException(string message, int count = 1) : Exception(message)
{
    public int Count => count;
}

/// <summary>A record was asked for, but its page has already left. Only an abort explains that.</summary>
internal sealed class PageLeftException(string port) : Exception($"the page left without its next {port}");

/// <summary>A port whose records are kept until they are compared. More than the given number is a runaway.</summary>
internal sealed record RecordedPort(string Name, int Bits, long MostWaiting)
{
    private readonly Dictionary<long, Queue<PortRecord>> _byPage = [];

    public long Waiting { get; private set; }

    public bool Has(long page) => _byPage.ContainsKey(page);

    public void Add(long page, PortRecord record)
    {
        if (!_byPage.TryGetValue(page, out Queue<PortRecord>? records))
            _byPage[page] = records = new();
        records.Enqueue(record);
        Waiting++;
    }

    public PortRecord First(long page) => _byPage[page].Peek();

    public PortRecord Take(long page)
    {
        Queue<PortRecord> records = _byPage[page];
        if (records.Count == 1)
            _byPage.Remove(page);
        Waiting--;
        return records.Dequeue();
    }
}

/// <summary>Sorts the records of a harness by port, reading only as far as the comparison needs.</summary>
internal sealed class HarnessRecords(BinaryReader reader, Dictionary<char, RecordedPort> ports)
{
    private long _namedPage;

    /// <summary>The page whose records are given. Unless the harness names pages, all are page 0's.</summary>
    public long Page { get; set; }

    /// <summary>
    /// Set if the harness names pages. It is told of each page that leaves while <see cref="Page"/> has not, and must
    /// take that page's records, which are all there.
    /// </summary>
    public Action<long>? Passed { get; set; }

    public PortRecord Next(char kind) => WaitFor(kind, Page).Take(Page);

    /// <summary>The same record, which stays.</summary>
    public PortRecord Peek(char kind) => WaitFor(kind, Page).First(Page);

    public PortRecord FrameStart() => WaitFor('F', page: 0).Take(page: 0);

    public PortRecord Trace() => Next('T');

    public PortRecord Bits() => Next('B');

    public PortRecord Status() => Next('S');

    /// <summary>Reads to the end, and fails if the core has produced more than was asked of it.</summary>
    public void ExpectEnd()
    {
        Passed = null;
        do
        {
            if (ports.Values.FirstOrDefault(port => port.Waiting > 0) is { } port)
            {
                throw new MismatchException($"the core gave a {port.Name} too many");
            }
        } while (ReadRecord());
    }

    private RecordedPort WaitFor(char kind, long page)
    {
        RecordedPort port = ports[kind];
        while (!port.Has(page))
        {
            if (Passed is not null && ports['S'].Has(Page))
                throw new PageLeftException(port.Name);
            if (!ReadRecord())
                throw new MismatchException($"the core finished without the next {port.Name}");
        }

        return port;
    }

    private bool ReadRecord()
    {
        char kind = (char)reader.ReadByte();
        long clock = reader.ReadInt64();
        if (kind == 'E')
            return false;
        if (kind == 'X')
        {
            throw new MismatchException(
                $"{System.Text.Encoding.ASCII.GetString(reader.ReadBytes(reader.ReadByte()))} at clock {clock}"
            );
        }

        if (kind == 'P')
        {
            _namedPage = reader.ReadInt64();
            return true;
        }

        RecordedPort port = ports[kind == 'L' ? 'B' : kind];
        byte[] data = new byte[BitPacking.BytesFor(port.Bits)];
        reader.ReadExactly(data);
        port.Add(kind == 'F' ? 0 : _namedPage, new PortRecord(clock, kind == 'L', data));
        if (port.Waiting > port.MostWaiting)
            throw new MismatchException($"the core gives one {port.Name} after another without end");
        if (kind == 'S' && _namedPage != Page)
            Passed?.Invoke(_namedPage);
        return true;
    }
}
