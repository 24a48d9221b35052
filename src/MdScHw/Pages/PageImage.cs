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
    ) => codec.Protect(data, image, new ImageShape(codec.StoredBytes), pageDone, cancellation);

    /// <summary>The same in any shape. Bytes outside the pages are 0xFF, as in erased flash.</summary>
    internal static ProtectedImage Protect(
        this PageCodec codec,
        Stream data,
        Stream image,
        ImageShape shape,
        Action? pageDone,
        CancellationToken cancellation = default
    )
    {
        byte[] payload = new byte[codec.PayloadBytes],
            page = new byte[codec.StoredBytes],
            stride = [.. Enumerable.Repeat(byte.MaxValue, shape.Stride)];
        ProtectedImage written = default;
        while (
            written.PaddingBytes == 0
            && data.ReadAtLeast(payload, payload.Length, throwOnEndOfStream: false) is > 0 and int count
        )
        {
            cancellation.ThrowIfCancellationRequested();
            payload.AsSpan(count).Clear();
            codec.Encode(payload, page);
            codec.MoveToNextPage();
            shape.Put(page, stride);
            image.Write(stride);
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
    /// <param name="codec">The pages' format. That of one sector gives only that sector of each page.</param>
    /// <param name="reads">One read of the image, or up to 15 at different voltages, in any order.</param>
    /// <param name="data">Receives the payloads.</param>
    /// <param name="length">The bytes to write, which drops the padding; by default all.</param>
    /// <param name="pageDone">Is given each page's status in turn.</param>
    /// <param name="cancellation">Ends the work between two pages, with an exception.</param>
    /// <exception cref="BadInputException">
    /// The reads have too few whole pages for the length; or there is no length, and they are not whole pages or
    /// differ in size. If they can seek, nothing has been written.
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
        using var image = new ImageReads(reads, new ImageShape(codec.Layout.Page.StoredBytes))
        {
            Advise = misfit =>
                codec.Layout.Page.IsSizedByFormat(misfit.Length ?? 0)
                    ? $"{codec.Layout.Format.MostStoredBytes} is only the most that the format allows, and an image "
                        + "has no gaps"
                    : null,
        };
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
        RequireLength();
        byte[] payload = new byte[codec.PayloadBytes];
        RecoveredImage recovered = default;
        while (reads.MoveNext())
        {
            PageStatus status = codec.DecodeFromPages(reads.Current, payload);
            codec.MoveToNextPage();
            long wanted = (length ?? long.MaxValue) - (recovered.Pages * payload.Length);
            data.Write(payload, 0, (int)Math.Clamp(wanted, 0, payload.Length));
            recovered = recovered.With(status);
            pageDone(status);
        }

        RequireLength();
        return recovered;

        void RequireLength()
        {
            long? held = reads.Pages * codec.PayloadBytes;
            if (length is null || length > held)
                reads.RequireWhole(held > 0 ? $"; if it was cut short, `length` {held} gives its whole pages" : "");
            if (length > held)
                throw new BadInputException($"`length` is {length}, but the image holds only {held} bytes of payload.");
        }
    }

    /// <summary>
    /// Sends an image through a channel. With one output that gets the hard read, and otherwise each gets one of the
    /// channel's reads. Bytes outside the pages are copied. Returns the number of wrong bits in the hard read.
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
            sent = new byte[layout.StoredBytes],
            page = new byte[layout.StoredBytes],
            stride = new byte[image.Shape.Stride];
        long errors = 0;
        image.RequireWhole();
        for (long number = 0; image.MoveNext(); number++)
        {
            stored.Unpack(image.Current, word);
            stored.Pack(word, sent);
            channel.Send(word, number);
            image.CurrentStride.CopyTo(stride);
            for (int read = 0; read < outputs.Count; read++)
            {
                int threshold = outputs.Count == 1 ? middle : read;
                ByteVectors.MarkAbove(channel.Regions, (byte)threshold, word);
                stored.Pack(word, page);
                image.Shape.Put(page, stride);
                outputs[read].Write(stride);
                if (threshold == middle)
                    errors += ByteVectors.DifferentBits(sent, page);
            }

            pageDone();
        }

        image.RequireWhole();
        return errors;
    }
}
