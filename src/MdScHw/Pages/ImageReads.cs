using MdScHw.Channels;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>One or more reads of an image, taken page by page.</summary>
internal sealed class ImageReads : IDisposable
{
    private readonly IReadOnlyList<string> _paths;
    private readonly List<FileStream> _files = [];
    private readonly int _pageBytes;
    private readonly byte[] _current;
    private long _offset;

    /// <exception cref="BadInputException">
    /// A file is missing, is not whole pages, or differs from another in length. For a pipe that shows at its end.
    /// </exception>
    public ImageReads(IReadOnlyList<string> paths, int pageBytes)
    {
        if (paths.Count > ChannelSettings.MostReads)
            throw new BadInputException($"{paths.Count} reads cannot be used; give 1..{ChannelSettings.MostReads}.");
        _paths = paths;
        _pageBytes = pageBytes;
        _current = new byte[paths.Count * pageBytes];
        try
        {
            foreach (string path in paths)
                _files.Add(InputFile.Open(path));
            if (!_files.All(file => file.CanSeek))
                return;
            RequireWholePages([.. _files.Select(file => file.Length)]);
            Pages = _files[0].Length / pageBytes;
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

    public bool MoveNext()
    {
        long[] ends =
        [
            .. _files.Select(
                (file, read) =>
                    _offset
                    + file.ReadAtLeast(
                        _current.AsSpan(read * _pageBytes, _pageBytes),
                        _pageBytes,
                        throwOnEndOfStream: false
                    )
            ),
        ];
        RequireWholePages(ends);
        bool found = ends[0] > _offset;
        _offset = ends[0];
        return found;
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());

    private void RequireWholePages(long[] lengths)
    {
        int shortest = Array.IndexOf(lengths, lengths.Min()),
            longest = Array.IndexOf(lengths, lengths.Max());
        if (shortest != longest)
        {
            throw new BadInputException(
                $"{_paths[shortest]} ends after {lengths[shortest]} bytes and {_paths[longest]} is longer; "
                    + "reads of one image must be of equal length."
            );
        }

        if (lengths[0] % _pageBytes != 0)
        {
            throw new BadInputException(
                $"{_paths[0]} is not whole pages: it has {lengths[0] / _pageBytes} of {_pageBytes} bytes, and "
                    + $"{lengths[0] % _pageBytes} bytes over; check the code and `page_format`, and that it is "
                    + "complete."
            );
        }
    }
}
