namespace MdScHw.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int ToolFailed = 3;

    /// <summary>As a shell reports Ctrl-C.</summary>
    public const int Interrupted = 130;
}
