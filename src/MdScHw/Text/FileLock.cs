namespace MdScHw.Text;

/// <summary>
/// Keeps other runs from a file for as long as it lives. The lock is on a hidden neighbour, because saving replaces the
/// file itself, and the system frees it however the process ends.
/// </summary>
internal static class FileLock
{
    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static readonly int[] HeldByAnother = [11, 35, unchecked((int)0x80070020)];

    /// <summary>Null if there is nothing to lock: no path, or a device.</summary>
    /// <exception cref="BadInputException">Another run has the lock, or the folder cannot be written.</exception>
    public static IDisposable? Take(string? path)
    {
        if (string.IsNullOrWhiteSpace(path) || Path.EndsInDirectorySeparator(path) || AtomicFile.IsDevice(path))
            return null;
        string target = AtomicFile.Target(path);
        try
        {
            string folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target).FullName;
            return File.OpenHandle(
                Path.Combine(folder, $"{PendingFile.HiddenNameFor(target)}.lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException problem) when (HeldByAnother.Contains(problem.HResult))
        {
            throw new BadInputException(
                $"{path} is in use by another run; wait for that to end, or name another file.",
                problem
            );
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw PendingFile.CannotCreate(path, problem);
        }
    }
}
