using System.Buffers.Binary;

namespace MdScHw.Pages;

/// <summary>
/// What fills a sector's data columns: its payload, a CRC, and zeros. In layout 2 the CRC also covers the sector's
/// address, and the whole is scrambled. A page without sectors is one sector.
/// </summary>
internal static class SectorMessage
{
    /// <summary>The taps of PRBS31: each bit of the key is the sum of those so far before it.</summary>
    private const int FarTap = 31,
        NearTap = 28;

    /// <param name="layout">The format.</param>
    /// <param name="place">The page's.</param>
    /// <param name="sector">The sector's number in its page.</param>
    /// <param name="payload">The sector's.</param>
    /// <param name="message">Receives <see cref="PageLayout.SectorDataBytes"/>.</param>
    public static void Seal(
        PageLayout layout,
        PagePlace place,
        int sector,
        ReadOnlySpan<byte> payload,
        Span<byte> message
    )
    {
        payload.CopyTo(message);
        message[payload.Length..].Clear();
        BinaryPrimitives.WriteUInt32LittleEndian(message[payload.Length..], Crc(layout, place, sector, payload));
        if (layout.IsScrambled)
            Scramble(place.FlashPage, sector, message);
    }

    /// <summary>Takes the payload out of a message, which it overwrites, and tells whether the CRC holds.</summary>
    public static bool Open(PageLayout layout, PagePlace place, int sector, Span<byte> message, Span<byte> payload)
    {
        if (layout.IsScrambled)
            Scramble(place.FlashPage, sector, message);
        message[..payload.Length].CopyTo(payload);
        return BinaryPrimitives.ReadUInt32LittleEndian(message[payload.Length..])
            == Crc(layout, place, sector, payload);
    }

    private static uint Crc(PageLayout layout, PagePlace place, int sector, ReadOnlySpan<byte> payload) =>
        Crc32C.Of(payload, layout.IsScrambled ? place.Address + (ulong)sector : null);

    private static void Scramble(uint flashPage, int sector, Span<byte> message)
    {
        Span<byte> name = [0, 0, 0, 0, (byte)sector];
        BinaryPrimitives.WriteUInt32LittleEndian(name, flashPage);

        // A first bit of 1 keeps the key from being all zeros.
        uint bits = (Crc32C.Of(name) | 1) & int.MaxValue;
        Span<byte> key = stackalloc byte[FarTap];
        for (int bit = 0; bit < 8 * FarTap; bit++)
        {
            key[bit / 8] |= (byte)((bits & 1) << (bit % 8));
            bits = (bits >> 1) | (((bits ^ (bits >> (FarTap - NearTap))) & 1) << (FarTap - 1));
        }

        // The key's bytes obey the same rule as its bits, so the last 31 of them give the next.
        for (int index = 0, far = 0, near = FarTap - NearTap; index < message.Length; index++)
        {
            message[index] ^= key[far];
            key[far] ^= key[near];
            far = far == FarTap - 1 ? 0 : far + 1;
            near = near == FarTap - 1 ? 0 : near + 1;
        }
    }
}
