using System.Buffers.Binary;
using System.Numerics;

namespace MdScHw.Pages;

/// <summary>The CRC of iSCSI and ext4, which a page holds after its payload, low byte first.</summary>
internal static class Crc32C
{
    public const int Bytes = 4;

    /// <param name="bytes">What the CRC covers.</param>
    /// <param name="address">If given, its eight bytes come before those, the lowest first.</param>
    public static uint Of(ReadOnlySpan<byte> bytes, ulong? address = null)
    {
        uint state = address is ulong first ? BitOperations.Crc32C(uint.MaxValue, first) : uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            state = BitOperations.Crc32C(state, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (byte value in bytes)
            state = BitOperations.Crc32C(state, value);
        return ~state;
    }
}
