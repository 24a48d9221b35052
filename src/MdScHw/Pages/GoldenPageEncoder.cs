using MdScHw.Codes;
using MdScHw.Encoding;

namespace MdScHw.Pages;

/// <summary>The specification of a stored page. Bytes hold their first bit lowest.</summary>
internal static class GoldenPageEncoder
{
    public static byte[] Encode(PageLayout layout, ReadOnlySpan<byte> payload, PagePlace place = default) =>
        Store(layout, Codeword(layout, payload, place));

    /// <summary>
    /// The page's bits in stream order, as values of 0 or 1. A sector alone is taken from a page whose other payloads
    /// are zeros.
    /// </summary>
    public static byte[] Codeword(PageLayout layout, ReadOnlySpan<byte> payload, PagePlace place = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(payload.Length, layout.PayloadBytes);
        PageLayout page = layout.Page;
        byte[] payloads = new byte[page.PayloadBytes];
        payload.CopyTo(payloads.AsSpan((layout.Sector ?? 0) * page.SectorPayloadBytes));
        byte[] word = CodewordOfMessages(page, Messages(page, payloads, place));
        return [.. Enumerable.Range(0, layout.Code.Length).Select(bit => word[layout.BitInPage(bit)])];
    }

    /// <summary>Each sector's message.</summary>
    public static byte[][] Messages(PageLayout page, byte[] payload, PagePlace place) =>
        [
            .. payload
                .Chunk(page.SectorPayloadBytes)
                .Select(
                    (part, sector) =>
                    {
                        byte[] message = new byte[page.SectorDataBytes];
                        SectorMessage.Seal(page, place, sector, part, message);
                        return message;
                    }
                ),
        ];

    /// <summary>The word of a whole page whose messages are given, with right CRCs or wrong ones.</summary>
    public static byte[] CodewordOfMessages(PageLayout layout, byte[][] messages)
    {
        ShortenedCode code = layout.Code;
        byte[] word = new byte[code.Length];
        foreach ((int sector, byte[] message) in messages.Index())
        {
            foreach ((int bit, int place) in Places(layout, layout.DataPieces, sector).Index())
                word[place] = (byte)((message[bit / 8] >> (bit % 8)) & 1);
        }

        for (int replica = 0; replica < layout.Replicas; replica++)
        {
            int firstCheck = replica * code.RowGroups * code.ChecksPerLayer;
            int end = (replica + 1) * code.ReplicaLength;
            List<int> failed = [];
            for (int check = 0; check < layout.Parity.SyndromeBits; check++)
            {
                int sum = 0;
                foreach (int bit in code.Matrix.BitsOf(firstCheck + check))
                    sum ^= bit < end ? word[bit] : 0;
                if (sum == 1)
                    failed.Add(check);
            }

            foreach (int bit in PackedBits.Ones(layout.SolverOf(replica).Solve(failed)))
                word[layout.ColumnStart(replica, bit / code.ChecksPerLayer) + (bit % code.ChecksPerLayer)] = 1;
        }

        return word;
    }

    /// <summary>A word's bytes on the flash.</summary>
    public static byte[] Store(PageLayout layout, byte[] word) =>
        [
            .. from sector in Enumerable.Range(0, layout.Sectors)
            let bytes = Gather(Places(layout, layout.StoredPieces, sector), word, layout.SectorStoredBytes)
            from index in layout.IsScrambled ? Interleaver.Sources(bytes.Length) : Enumerable.Range(0, bytes.Length)
            select bytes[index],
        ];

    /// <summary>What the word of a whole page holds in a sector's data columns.</summary>
    public static byte[] MessageOf(PageLayout page, byte[] word, int sector) =>
        Gather(Places(page, page.DataPieces, sector), word, page.SectorDataBytes);

    /// <summary>Where each bit of a sector's share of some pieces lies in stream order.</summary>
    public static IEnumerable<int> Places(PageLayout layout, int[] pieces, int sector) =>
        pieces
            .Chunk(pieces.Length / layout.Sectors)
            .ElementAt(sector)
            .SelectMany(piece => Enumerable.Range(piece, layout.PieceBits));

    private static byte[] Gather(IEnumerable<int> places, byte[] word, int count)
    {
        byte[] bytes = new byte[count];
        foreach ((int bit, int place) in places.Index())
            bytes[bit / 8] |= (byte)(word[place] << (bit % 8));
        return bytes;
    }
}
