using System.Security.Cryptography;

namespace MdScHw.Text;

/// <summary>
/// The next content of a file, in a hidden neighbour until it is committed. The neighbour's name tells which process
/// writes it, because a network file system may have no locks by which to tell a live one from an abandoned one.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private const string Prefix = ".mdschw-";

    /// <summary>For how long a neighbour is kept if it cannot be known whether its writer lives.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromDays(7);

    /// <summary>Stands for the processes that this one can see in /proc: one user's, in one container.</summary>
    private static readonly string Host = Hash(
        $"{Environment.MachineName} {Environment.UserName} {new FileInfo("/proc/self/ns/pid").LinkTarget}"
    );

    /// <summary>Those of this process. It is also the lock on making and committing them.</summary>
    private static readonly HashSet<PendingFile> Open = [];

    private readonly string _target;
    private readonly Output _stream;

    /// <param name="target">A full path that is no symbolic link. Its folder is made if need be.</param>
    /// <param name="shown">The path as the user gave it, if that is another.</param>
    public PendingFile(string target, string? shown = null)
    {
        _target = target;
        try
        {
            string folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            RemoveAbandoned(folder, HiddenNameFor(target));
            string name = $"{HiddenNameFor(target)}-{Host}-{Environment.ProcessId}-{Path.GetRandomFileName()}.tmp";
            lock (Open)
            {
                _stream = new Output(Path.Combine(folder, name), shown ?? target);
                Open.Add(this);
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw CannotCreate(shown ?? target, problem);
        }
    }

    /// <summary>Takes the content, unbuffered. It must be left open.</summary>
    public Stream Stream => _stream;

    /// <summary>Starts the names of a file's neighbours. It is a hash, as the file's own may be too long.</summary>
    public static string HiddenNameFor(string target) => Prefix + Hash(Path.GetFileName(target));

    public static BadInputException CannotCreate(string path, Exception problem) =>
        new($"{path} cannot be written; name a file in a folder that you may write to, on a disk with room.", problem);

    /// <summary>Removes what killed processes left in a folder: by default, whichever files they wrote.</summary>
    public static void RemoveAbandoned(string folder, string hiddenName = Prefix)
    {
        var everything = new EnumerationOptions { AttributesToSkip = 0 };
        foreach (FileInfo file in new DirectoryInfo(folder).GetFiles($"{hiddenName}*.tmp", everything))
        {
            try
            {
                if (IsAbandoned(file))
                    file.Delete();
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                // It is another user's.
            }
        }
    }

    /// <summary>Replaces the targets. All content reaches the disk first, which may turn out to be full.</summary>
    public static void Commit(params IReadOnlyList<PendingFile> files)
    {
        foreach (PendingFile file in files)
            file._stream.Flush(flushToDisk: true);
        lock (Open)
        {
            foreach (PendingFile file in files)
                file._stream.MoveTo(file._target);
        }
    }

    /// <summary>Removes every neighbour of this process, and ends it before another is made or committed.</summary>
    public static void DiscardAll(Action exit)
    {
        lock (Open)
        {
            try
            {
                foreach (PendingFile file in Open)
                    File.Delete(file._stream.Name);
            }
            finally
            {
                exit();
            }
        }
    }

    public void Dispose()
    {
        lock (Open)
        {
            Open.Remove(this);
            _stream.Dispose();
            File.Delete(_stream.Name);
        }
    }

    private static bool IsAbandoned(FileInfo file) =>
        OperatingSystem.IsLinux() && file.Name.Split('-') is [_, _, string host, string process, _] && host == Host
            ? Directory.Exists("/proc/self") && !Directory.Exists($"/proc/{process}")
            : DateTime.UtcNow - file.LastWriteTimeUtc > Patience;

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text)), 0, 6);

    /// <summary>The hidden file, whose errors name the user's. Every write of a derived stream comes here.</summary>
    private sealed class Output(string path, string shown)
        : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            Try(() => base.Write(buffer, offset, count));

        public override void Flush(bool flushToDisk) => Try(() => base.Flush(flushToDisk));

        public void MoveTo(string target) =>
            Try(() =>
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(Name, File.GetUnixFileMode(target));
                File.Move(Name, target, overwrite: true);
            });

        private void Try(Action step)
        {
            try
            {
                step();
            }
            catch (Exception problem)
                when (problem is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                // .NET reports a file that has outgrown its limit as a bad argument.
                string cause =
                    problem is ArgumentException
                        ? "it would be larger than a file may be here"
                        : problem.Message.Replace($" : '{Name}'", "").Replace(Name, shown).TrimEnd('.');
                throw new IOException($"{shown} cannot be written, and is left as it was: {cause}.", problem);
            }
        }
    }
}
