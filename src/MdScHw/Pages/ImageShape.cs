namespace MdScHw.Pages;

/// <summary>How an image, such as a dump of a flash, holds pages of one size.</summary>
internal sealed record ImageShape(int PageBytes)
{
    private const int MostGapBytes = 1 << 20;

    private static readonly byte[] Reversed =
    [
        .. from value in Enumerable.Range(0, 256)
        select (byte)Enumerable.Range(0, 8).Sum(bit => ((value >> bit) & 1) << (7 - bit)),
    ];

    /// <summary>The bytes from one page to the next.</summary>
    public int Stride { get; init; } = PageBytes;

    /// <summary>The bytes before the page within each stride.</summary>
    public int Offset { get; init; }

    public bool Inverts { get; init; }

    /// <summary>Whether each byte holds its first bit highest.</summary>
    public bool ReversesBits { get; init; }

    /// <summary>The shape with that place for the page. By default a stride ends with its page.</summary>
    /// <exception cref="BadInputException">The stride cannot hold the offset and the page.</exception>
    public ImageShape Placed(int? stride, int offset)
    {
        BadInputException.RequireRange("page_offset", offset, 0, MostGapBytes);
        int least = offset + PageBytes;
        if (stride < least)
        {
            string before = offset > 0 ? $" after a `page_offset` of {offset}" : "";
            throw new BadInputException(
                $"`page_stride` is {stride}, too little for a page of {PageBytes} bytes{before}; "
                    + $"give {least} or more, or check the code and `page_format`."
            );
        }

        BadInputException.RequireRange("page_stride", stride, least, PageBytes + MostGapBytes);
        return this with { Stride = stride ?? least, Offset = offset };
    }

    /// <summary>Takes the page out of a stride, whose bytes after the page may be missing.</summary>
    public void Take(ReadOnlySpan<byte> stride, Span<byte> page) => Convert(stride.Slice(Offset, PageBytes), page);

    /// <summary>Puts a page into a stride, and leaves the other bytes as they are.</summary>
    public void Put(ReadOnlySpan<byte> page, Span<byte> stride) => Convert(page, stride.Slice(Offset, PageBytes));

    /// <summary>The pages that lie whole in so many bytes.</summary>
    public long PagesIn(long bytes) => (bytes + Stride - Offset - PageBytes) / Stride;

    private void Convert(ReadOnlySpan<byte> from, Span<byte> to)
    {
        if (!Inverts && !ReversesBits)
        {
            from.CopyTo(to);
            return;
        }

        int mask = Inverts ? byte.MaxValue : 0;
        for (int index = 0; index < from.Length; index++)
            to[index] = (byte)((ReversesBits ? Reversed[from[index]] : from[index]) ^ mask);
    }
}
