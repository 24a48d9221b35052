using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>What a port showed in a clock.</summary>
internal sealed record PortRecord(long Clock, bool Last, byte[] Data);

/// <summary>The core differs from the model, broke a rule of its ports, or hung.</summary>
internal sealed class MismatchException(string message, int count = 1) : Exception(message)
{
    public int Count => count;
}

/// <summary>A port whose records are kept until they are compared. More than the given number is a runaway.</summary>
internal sealed record RecordedPort(string Name, int Bits, long MostWaiting)
{
    public Queue<PortRecord> Waiting { get; } = new();
}

/// <summary>Sorts the records of a harness by port, reading only as far as the comparison needs.</summary>
internal sealed class HarnessRecords(BinaryReader reader, Dictionary<char, RecordedPort> ports)
{
    public PortRecord Next(char kind) => Next(ports[kind]);

    public PortRecord FrameStart() => Next(ports['F']);

    public PortRecord Trace() => Next(ports['T']);

    public PortRecord Bits() => Next(ports['B']);

    public PortRecord Status() => Next(ports['S']);

    /// <summary>Reads to the end, and fails if the core has produced more than was asked of it.</summary>
    public void ExpectEnd()
    {
        do
        {
            if (ports.Values.FirstOrDefault(port => port.Waiting.Count > 0) is { } port)
            {
                throw new MismatchException($"the core gave a {port.Name} too many");
            }
        } while (ReadRecord());
    }

    private PortRecord Next(RecordedPort port)
    {
        while (port.Waiting.Count == 0)
        {
            if (!ReadRecord())
                throw new MismatchException($"the core finished without the next {port.Name}");
        }

        return port.Waiting.Dequeue();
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

        RecordedPort port = ports[kind == 'L' ? 'B' : kind];
        byte[] data = new byte[BitPacking.BytesFor(port.Bits)];
        reader.ReadExactly(data);
        port.Waiting.Enqueue(new PortRecord(clock, kind == 'L', data));
        return port.Waiting.Count <= port.MostWaiting
            ? true
            : throw new MismatchException($"the core gives one {port.Name} after another without end");
    }
}
