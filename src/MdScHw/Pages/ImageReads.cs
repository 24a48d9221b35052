using MdScHw.Channels;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>One or more reads of an image, taken page by page.</summary>
internal sealed class ImageReads : IDisposable
{
    private readonly IReadOnlyList<string> _names;
    private readonly List<Stream> _streams = [];
    private readonly bool _ownsStreams;
    private readonly PageLayout _layout;
    private readonly byte[] _current;
    private long _offset;

    /// <exception cref="BadInputException">
    /// A file is missing, is not whole pages, or differs from another in length. For a pipe that shows at its end.
    /// </exception>
    public ImageReads(IReadOnlyList<string> paths, PageLayout layout)
        : this(paths, paths.Select(path => InputFile.Open(path)), ownsStreams: true, layout) { }

    /// <summary>The same from the caller's streams, which stay open.</summary>
    public ImageReads(IReadOnlyList<Stream> streams, PageLayout layout)
        : this([.. streams.Select((_, read) => $"read {read}")], streams, ownsStreams: false, layout) { }

    private ImageReads(IReadOnlyList<string> names, IEnumerable<Stream> streams, bool ownsStreams, PageLayout layout)
    {
        if (names.Count is < 1 or > ChannelSettings.MostReads)
            throw new BadInputException($"{names.Count} reads cannot be used; give 1..{ChannelSettings.MostReads}.");
        _names = names;
        _ownsStreams = ownsStreams;
        _layout = layout;
        _current = new byte[names.Count * PageBytes];
        try
        {
            foreach (Stream stream in streams)
                _streams.Add(stream);
            if (_streams.Distinct().Count() < _streams.Count)
                throw new BadInputException("one stream is given as two reads; give each read its own.");
            if (!_streams.All(stream => stream.CanSeek))
                return;
            long[] lengths = [.. _streams.Select(stream => stream.Length - stream.Position)];
            RequireWholePages(lengths);
            Pages = lengths[0] / PageBytes;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Null for pipes.</summary>
    public long? Pages { get; }

    /// <summary>The present page of each read, one after another.</summary>
    public ReadOnlySpan<byte> Current => _current;

    private int PageBytes => _layout.StoredBytes;

    public bool MoveNext()
    {
        long[] ends =
        [
            .. _streams.Select(
                (file, read) =>
                    _offset
                    + file.ReadAtLeast(
                        _current.AsSpan(read * PageBytes, PageBytes),
                        PageBytes,
                        throwOnEndOfStream: false
                    )
            ),
        ];
        RequireWholePages(ends);
        bool found = ends[0] > _offset;
        _offset = ends[0];
        return found;
    }

    public void Dispose()
    {
        if (_ownsStreams)
            _streams.ForEach(stream => stream.Dispose());
    }

    private void RequireWholePages(long[] lengths)
    {
        int shortest = Array.IndexOf(lengths, lengths.Min()),
            longest = Array.IndexOf(lengths, lengths.Max());
        if (shortest != longest)
        {
            throw new BadInputException(
                $"{_names[shortest]} ends after {lengths[shortest]} bytes and {_names[longest]} is longer; "
                    + "reads of one image must be of equal length."
            );
        }

        if (lengths[0] % PageBytes != 0)
        {
            string remedy = _layout.IsSizedByFormat(lengths[0])
                ? $"{_layout.Format.MostStoredBytes} is only the most that the format allows, and an image has no gaps"
                : "check the code and `page_format`, and that it is complete";
            throw new BadInputException(
                $"{_names[0]} is not whole pages: it has {lengths[0] / PageBytes} of {PageBytes} bytes, and "
                    + $"{lengths[0] % PageBytes} bytes over; {remedy}."
            );
        }
    }
}
