using System.IO.Compression;

namespace MdScHw.Text;

/// <summary>A file or a pipe, read once from its start, whose first bytes can be looked at beforehand.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadBytes = 1 << 16;

    private readonly Stream _stream;
    private readonly ReadOnlyMemory<byte> _head;
    private readonly long _mostBytes;
    private long _position;

    public InputFile(string path, long mostBytes = long.MaxValue)
        : this(path, Open(path), mostBytes) { }

    private InputFile(string path, Stream stream, long mostBytes)
    {
        Path = NameOf(path);
        _mostBytes = mostBytes;
        _stream = stream;
        byte[] head = new byte[HeadBytes];
        _head = head.AsMemory(0, _stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false));
    }

    public string Path { get; }

    /// <summary>The first 64 KiB.</summary>
    public ReadOnlySpan<byte> Head => _head.Span;

    /// <summary>Opens a file or a pipe that the user names. Every command's input comes through here.</summary>
    public static Stream Open(string path)
    {
        Stream stream = StandardStreams.AreNamedBy(path) ? StandardStreams.Current.Value!.OpenInput() : OpenFile(path);
        return stream.CanSeek ? stream : new PipeInput(stream);
    }

    public static bool Exists(string path) => StandardStreams.AreNamedBy(path) || File.Exists(path);

    /// <summary>What messages call it.</summary>
    public static string NameOf(string path) => StandardStreams.AreNamedBy(path) ? "stdin" : path;

    /// <summary>Fills the buffer, unless the file ends first, and returns the number of bytes read.</summary>
    public int Read(Span<byte> buffer)
    {
        ReadOnlySpan<byte> unread = Head[(int)Math.Min(_position, Head.Length)..];
        int count = Math.Min(unread.Length, buffer.Length);
        unread[..count].CopyTo(buffer);
        if (Head.Length == HeadBytes)
            count += _stream.ReadAtLeast(buffer[count..], buffer.Length - count, throwOnEndOfStream: false);
        _position += count;
        bool isTooLarge =
            _position > _mostBytes || (_position == count && _stream.CanSeek && _stream.Length > _mostBytes);
        return isTooLarge
            ? throw new BadInputException(
                $"{Path} is over the limit of {_mostBytes >> 20} MiB; check that it is the right file."
            )
            : count;
    }

    /// <summary>What an unread gzip file holds, under the same limit; null if it is no such file.</summary>
    public InputFile? Gunzipped()
    {
        if (Head is not [0x1F, 0x8B, ..])
            return null;
        var packed = new MemoryStream();
        byte[] chunk = new byte[HeadBytes];
        for (int count; (count = Read(chunk)) > 0; )
            packed.Write(chunk, 0, count);
        packed.Position = 0;
        return new InputFile(Path, new GZipStream(packed, CompressionMode.Decompress), _mostBytes);
    }

    public void Dispose() => _stream.Dispose();

    private static FileStream OpenFile(string path)
    {
        if (Directory.Exists(path))
            throw new BadInputException($"{path} is a folder; name a file.");
        if (!File.Exists(path))
            throw new BadInputException($"{path}: there is no such file; check the path.");

        // A named pipe does not open until it has a writer.
        return PipeInput.Await(() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, HeadBytes)
        );
    }
}
