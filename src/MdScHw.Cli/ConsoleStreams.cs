using MdScHw.Text;
using Microsoft.Win32.SafeHandles;

namespace MdScHw.Cli;

/// <summary>This process's standard input and output, as bytes.</summary>
internal static class ConsoleStreams
{
    public static StandardStreams Create() =>
        OperatingSystem.IsWindows() ? new(Console.OpenStandardInput, Console.OpenStandardOutput) : new(Input, Output);

    /// <summary>Unlike the console's stream, this knows the length of a file that it is redirected from.</summary>
    private static FileStream Input() => Open(0, FileAccess.Read);

    /// <summary>
    /// The console's stream writes on to a closed pipe for ever, and a file stream would not move the position that a
    /// redirected file shares with the shell.
    /// </summary>
    private static Stream Output()
    {
        FileStream output = Open(1, FileAccess.Write);
        if (!output.CanSeek)
            return output;
        output.Dispose();
        return Console.OpenStandardOutput();
    }

    private static FileStream Open(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
}
