using System.Numerics;
using MdScHw.Channels;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>
/// One or more reads of an image, taken page by page as far as all have whole pages. Whoever needs all of the image
/// calls <see cref="RequireWhole"/> first, and again at the end, which is when a pipe shows its length.
/// </summary>
internal sealed class ImageReads : IDisposable
{
    private readonly List<Stream> _streams = [];
    private readonly bool _ownsStreams;
    private readonly byte[][] _strides;
    private readonly List<byte>[] _heads;
    private readonly List<(int First, int Second)> _equalPairs;
    private readonly byte[] _current;
    private long[]? _lengths;
    private long _taken;
    private bool _hasEnded;

    /// <exception cref="BadInputException">A file is missing.</exception>
    public ImageReads(IReadOnlyList<string> paths, ImageShape shape)
        : this([.. paths.Select(InputFile.NameOf)], paths.Select(InputFile.Open), ownsStreams: true, shape) { }

    /// <summary>The same from the caller's streams, which stay open.</summary>
    public ImageReads(IReadOnlyList<Stream> streams, ImageShape shape)
        : this([.. streams.Select((_, read) => $"read {read}")], streams, ownsStreams: false, shape) { }

    private ImageReads(IReadOnlyList<string> names, IEnumerable<Stream> streams, bool ownsStreams, ImageShape shape)
    {
        if (names.Count is < 1 or > ChannelSettings.MostReads)
            throw new BadInputException($"{names.Count} reads cannot be used; give 1..{ChannelSettings.MostReads}.");
        Names = names;
        Shape = shape;
        _ownsStreams = ownsStreams;
        _current = new byte[names.Count * shape.PageBytes];
        _strides = [.. names.Select(_ => new byte[shape.Stride])];
        _heads = [.. names.Select(_ => new List<byte>())];
        _equalPairs =
        [
            .. from second in Enumerable.Range(0, names.Count)
            from first in Enumerable.Range(0, second)
            select (first, second),
        ];
        try
        {
            foreach (Stream stream in streams)
                _streams.Add(stream);
            if (_streams.Distinct().Count() < _streams.Count)
                throw new BadInputException("one stream is given as two reads; give each read its own.");
            if (_streams.All(stream => stream.CanSeek))
                _lengths = [.. _streams.Select(stream => stream.Length - stream.Position)];
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IReadOnlyList<string> Names { get; }

    public ImageShape Shape { get; }

    /// <summary>Gives the remedy for an image that is not whole pages, if it finds the cause.</summary>
    public Func<ImageReads, string?> Advise { get; init; } = _ => null;

    /// <summary>The bytes of the shortest read; null until a pipe has ended.</summary>
    public long? Length => _lengths?.Min();

    /// <summary>The whole pages in it.</summary>
    public long? Pages => Length is long bytes ? Shape.PagesIn(bytes) : null;

    /// <summary>The present page of each read, one after another.</summary>
    public ReadOnlySpan<byte> Current => _current;

    /// <summary>The first read's bytes as they stand in the image, with those around the page.</summary>
    public ReadOnlySpan<byte> CurrentStride => _strides[0];

    /// <summary>How the reads fall short of a whole image, as far as is known; or null.</summary>
    public string? Misfit =>
        _lengths is null ? null
        : AreUneven ? $"{NameOf(_lengths.Min())} ends after {Length} bytes and {NameOf(_lengths.Max())} is longer"
        : Math.DivRem(_lengths[0], Shape.Stride) is (long strides, > 0 and long over)
            ? $"{Names[0]} is not whole pages: it has {strides} of {Shape.Stride} bytes, and {over} bytes over"
        : null;

    /// <summary>Each read whose pages so far are those of an earlier one, after the name of that.</summary>
    public IEnumerable<(string Earlier, string Later)> Repeats =>
        _equalPairs.DistinctBy(pair => pair.Second).Select(pair => (Names[pair.First], Names[pair.Second]));

    private bool AreUneven => _lengths is not null && _lengths.Min() < _lengths.Max();

    /// <summary>Enough to get past a few erased blocks.</summary>
    private int HeadBytes => Math.Max(1 << 20, 4 * Shape.Stride);

    public bool MoveNext()
    {
        if (_hasEnded)
            return false;
        long[] ends = [.. _strides.Select((stride, read) => (_taken * Shape.Stride) + Read(read, stride))];
        _hasEnded = ends.Min() < (_taken + 1) * Shape.Stride;
        if (_hasEnded)
            _lengths = ends;
        if (_hasEnded && _taken == Pages)
            return false;
        for (int read = 0; read < Names.Count; read++)
            Shape.Take(_strides[read], PageOf(read));
        _equalPairs.RemoveAll(pair => !PageOf(pair.First).SequenceEqual(PageOf(pair.Second)));
        _taken++;
        return true;
    }

    /// <summary>The ones of the present page in its middle read, if they are no more than one bit in 64.</summary>
    public int? StrayOnes()
    {
        int[] ones = new int[Names.Count];
        for (int read = 0; read < ones.Length; read++)
        {
            foreach (byte value in PageOf(read))
                ones[read] += BitOperations.PopCount(value);
        }

        int middle = ones.Order().ElementAt((ones.Length - 1) / 2);
        return middle <= 8 * Shape.PageBytes / 64 ? middle : null;
    }

    /// <summary>The first bytes of each read. No page can be taken after this.</summary>
    public byte[][] Heads()
    {
        for (int read = 0; read < Names.Count; read++)
            Read(read, new byte[HeadBytes - _heads[read].Count]);
        return [.. _heads.Select(head => head.ToArray())];
    }

    /// <param name="ifCut">Ends the message, unless another cause is found.</param>
    /// <exception cref="BadInputException">There is a <see cref="Misfit"/>.</exception>
    public void RequireWhole(string ifCut = "")
    {
        if (Misfit is null)
            return;
        string remedy = AreUneven
            ? $"reads of one image must be of equal length{ifCut}"
            : Advise(this) ?? $"check the code and `page_format`, and that it is complete{ifCut}";
        throw new BadInputException($"{Misfit}; {remedy}.");
    }

    public void Dispose()
    {
        if (_ownsStreams)
            _streams.ForEach(stream => stream.Dispose());
    }

    private Span<byte> PageOf(int read) => _current.AsSpan(read * Shape.PageBytes, Shape.PageBytes);

    private string NameOf(long length) => Names[Array.IndexOf(_lengths!, length)];

    private int Read(int read, Span<byte> buffer)
    {
        int count = _streams[read].ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        _heads[read].AddRange(buffer[..Math.Min(count, HeadBytes - _heads[read].Count)]);
        return count;
    }
}
