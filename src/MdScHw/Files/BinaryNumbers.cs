using System.Buffers.Binary;
using System.Numerics;
using MdScHw.Text;

namespace MdScHw.Files;

/// <summary>One type of number in a binary file.</summary>
/// <param name="Kind">As in NumPy: i for signed, u or b for unsigned, f for floating-point.</param>
/// <param name="Bytes">1, 2, 4 or 8.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal sealed record BinaryNumbers(char Kind, int Bytes, bool BigEndian = false)
{
    /// <summary>How many to read at once where nothing else decides.</summary>
    public const int Chunk = 4096;

    /// <summary>The next numbers; fewer only if the file ends.</summary>
    public double[] Read(InputFile file, int count)
    {
        // The count may come from a damaged header, so memory is taken only for what is really there.
        List<double> numbers = [];
        byte[] bytes = new byte[Math.Min(count, Chunk) * Bytes];
        while (numbers.Count < count)
        {
            int wanted = Math.Min(count - numbers.Count, Chunk) * Bytes,
                read = file.Read(bytes.AsSpan(0, wanted));
            if (read % Bytes != 0)
            {
                throw new BadInputException(
                    $"{file.Path} ends inside a value of {Bytes} bytes; check its type and size."
                );
            }

            for (int at = 0; at < read; at += Bytes)
                numbers.Add(Decode(bytes.AsSpan(at, Bytes)));
            if (read < wanted)
                break;
        }

        return numbers.Exists(double.IsNaN)
            ? throw new BadInputException($"{file.Path} holds a NaN; check its type and byte order, or correct it.")
            : [.. numbers];
    }

    private double Decode(Span<byte> bytes)
    {
        if (BigEndian)
            bytes.Reverse();
        return (Kind, Bytes) switch
        {
            ('f', 2) => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
            ('f', 4) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            ('f', _) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            ('i', _) => Integer<long>(bytes),
            _ => (double)Integer<ulong>(bytes),
        };
    }

    private T Integer<T>(Span<byte> bytes)
        where T : IBinaryInteger<T> => T.ReadLittleEndian(bytes, isUnsigned: Kind != 'i');
}
