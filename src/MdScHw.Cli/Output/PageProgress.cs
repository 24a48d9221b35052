using System.Diagnostics;

namespace MdScHw.Cli.Output;

/// <summary>Counts the pages of a long run, and tells of them now and then.</summary>
/// <param name="terminal">Receives the lines.</param>
/// <param name="total">The pages to come, if known.</param>
internal sealed class PageProgress(Terminal terminal, long? total)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly Stopwatch _sinceLine = Stopwatch.StartNew();

    public long Pages { get; private set; }

    public void PageDone()
    {
        Pages++;
        if (_sinceLine.Elapsed < Period)
            return;
        terminal.Progress.WriteLine(total > 0 ? $"{Pages:N0} of {total:N0} pages" : $"{Pages:N0} pages");
        _sinceLine.Restart();
    }
}
