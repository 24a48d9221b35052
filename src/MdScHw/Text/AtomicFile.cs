using System.Text;

namespace MdScHw.Text;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    public static void WriteAllText(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes UTF-8 with LF line ends.</summary>
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });

    /// <summary>
    /// Writes to a temporary neighbour, flushes it to the disk, and renames it over the path. The stream is buffered,
    /// and <paramref name="write"/> must leave it open.
    /// </summary>
    public static void WriteBytes(string path, Action<Stream> write) => WriteBytes([path], all => write(all[0]));

    /// <summary>Writes several files side by side, and replaces none before all are on the disk.</summary>
    public static void WriteBytes(IEnumerable<string> paths, Action<Stream[]> write)
    {
        List<IDisposable> opened = [];
        try
        {
            foreach (string path in paths)
                opened.Add(Open(path));
            Stream[] streams =
            [
                .. opened.Select(file => new BufferedStream(file as Stream ?? ((PendingFile)file).Stream, 1 << 16)),
            ];
            write(streams);
            Array.ForEach(streams, stream => stream.Flush());
            PendingFile.Commit([.. opened.OfType<PendingFile>()]);
        }
        finally
        {
            opened.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Refuses an output that would replace one of the files it is made from.</summary>
    public static void RequireDistinct(string output, params string[] inputs)
    {
        if (
            File.Exists(output)
            && !IsDevice(output)
            && inputs
                .Select(input => StandardStreams.AreNamedBy(input) ? "/dev/stdin" : input)
                .Any(input => File.Exists(input) && Target(input) == Target(output))
        )
        {
            throw new BadInputException($"{output} is also an input, which would be lost; name another file.");
        }
    }

    /// <summary>A rename would replace /dev/null or /dev/stdout instead of writing to it.</summary>
    public static bool IsDevice(string path) =>
        StandardStreams.AreNamedBy(path)
        || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/proc/self/fd";

    /// <summary>The file behind any symbolic link, so that the link survives.</summary>
    public static string Target(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    /// <summary>A stream for a device or a pipe, and otherwise a <see cref="PendingFile"/>.</summary>
    private static IDisposable Open(string path)
    {
        if (StandardStreams.AreNamedBy(path))
            return StandardStreams.Current.Value!.OpenOutput();
        if (string.IsNullOrWhiteSpace(path))
            throw new BadInputException("the output path is empty; name a file.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new BadInputException($"{path} is a folder; name a file.");
        if (IsDevice(path) || new FileInfo(path) is { Exists: true, Length: 0 })
        {
            // A named pipe looks like an empty file until it is open.
            var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (IsDevice(path) || !stream.CanSeek)
                return stream;
            stream.Dispose();
        }

        return new PendingFile(Target(path), path);
    }
}
