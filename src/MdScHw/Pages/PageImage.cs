using MdScHw.Channels;
using MdScHw.Pages.Fast;

namespace MdScHw.Pages;

/// <summary>
/// Streams of whole pages with no header, as they lie on flash. Each method holds one page at a time, works from the
/// streams' present positions, and leaves them open.
/// </summary>
public static class PageImage
{
    /// <summary>Turns data of any length into pages, as the protect command does.</summary>
    /// <param name="codec">The pages' format.</param>
    /// <param name="data">Is read to its end. Zeros fill the last payload.</param>
    /// <param name="image">Receives the pages.</param>
    /// <param name="pageDone">Is called after each page.</param>
    /// <param name="cancellation">Ends the work between two pages, with an exception.</param>
    public static ProtectedImage Protect(
        this PageCodec codec,
        Stream data,
        Stream image,
        Action? pageDone = null,
        CancellationToken cancellation = default
    )
    {
        byte[] payload = new byte[codec.PayloadBytes],
            page = new byte[codec.StoredBytes];
        ProtectedImage written = default;
        while (
            written.PaddingBytes == 0
            && data.ReadAtLeast(payload, payload.Length, throwOnEndOfStream: false) is > 0 and int count
        )
        {
            cancellation.ThrowIfCancellationRequested();
            payload.AsSpan(count).Clear();
            codec.Encode(payload, page);
            image.Write(page);
            written = new()
            {
                Pages = written.Pages + 1,
                Length = written.Length + count,
                PaddingBytes = payload.Length - count,
            };
            pageDone?.Invoke();
        }

        return written;
    }

    /// <summary>Writes the payload of every page, good or not, as the recover command does.</summary>
    /// <param name="codec">The pages' format.</param>
    /// <param name="reads">One read of the image, or up to 15 at different voltages, in any order.</param>
    /// <param name="data">Receives the payloads.</param>
    /// <param name="length">The bytes to write, which drops the padding; by default all.</param>
    /// <param name="pageDone">Is given each page's status in turn.</param>
    /// <param name="cancellation">Ends the work between two pages, with an exception.</param>
    /// <exception cref="BadInputException">
    /// The reads are not whole pages, differ in length or are too short. If they can seek, nothing has been written.
    /// </exception>
    public static RecoveredImage Recover(
        this PageCodec codec,
        IReadOnlyList<Stream> reads,
        Stream data,
        long? length = null,
        Action<PageStatus>? pageDone = null,
        CancellationToken cancellation = default
    )
    {
        using var image = new ImageReads(reads, codec.Layout);
        return codec.Recover(image, data, length, status =>
        {
            pageDone?.Invoke(status);
            cancellation.ThrowIfCancellationRequested();
        });
    }

    /// <summary>The same, from reads that errors name by their paths.</summary>
    internal static RecoveredImage Recover(
        this PageCodec codec,
        ImageReads reads,
        Stream data,
        long? length,
        Action<PageStatus> pageDone
    )
    {
        if (length < 0)
            throw new BadInputException($"`length`: '{length}' cannot be used; give 0 or more.");
        RequireLength(reads.Pages);
        byte[] payload = new byte[codec.PayloadBytes];
        RecoveredImage recovered = default;
        while (reads.MoveNext())
        {
            PageStatus status = codec.Decode(reads.Current, payload);
            long wanted = (length ?? long.MaxValue) - (recovered.Pages * payload.Length);
            data.Write(payload, 0, (int)Math.Clamp(wanted, 0, payload.Length));
            recovered = recovered.With(status);
            pageDone(status);
        }

        RequireLength(recovered.Pages);
        return recovered;

        void RequireLength(long? count)
        {
            if (length > count * codec.PayloadBytes)
            {
                throw new BadInputException(
                    $"`length` is {length}, but the image holds only {count * codec.PayloadBytes} bytes of payload."
                );
            }
        }
    }

    /// <summary>
    /// Sends an image through a channel. With one output that gets the hard read, and otherwise each gets one of the
    /// channel's reads. Returns the number of bits that are wrong in the hard read.
    /// </summary>
    internal static long Wear(
        PageLayout layout,
        FrameSource channel,
        ImageReads image,
        IReadOnlyList<Stream> outputs,
        Action pageDone
    )
    {
        var stored = PieceCopier.Stored(layout);
        int middle = (channel.Channel.LlrTable.Count - 1) / 2;
        byte[] word = new byte[layout.Code.Length],
            page = new byte[layout.StoredBytes];
        long errors = 0;
        for (long number = 0; image.MoveNext(); number++)
        {
            stored.Unpack(image.Current, word);
            channel.Send(word, number);
            for (int read = 0; read < outputs.Count; read++)
            {
                int threshold = outputs.Count == 1 ? middle : read;
                ByteVectors.MarkAbove(channel.Regions, (byte)threshold, word);
                stored.Pack(word, page);
                outputs[read].Write(page);
                if (threshold == middle)
                    errors += ByteVectors.DifferentBits(image.Current, page, layout.StoredBits);
            }

            pageDone();
        }

        return errors;
    }
}
