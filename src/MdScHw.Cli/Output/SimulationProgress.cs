using System.Diagnostics;

namespace MdScHw.Cli.Output;

/// <summary>The counts so far: on a terminal one line that is redrawn, and in a log a line now and then.</summary>
internal sealed class SimulationProgress(Terminal terminal)
{
    private static readonly TimeSpan LogPeriod = TimeSpan.FromSeconds(30);

    private readonly bool _redraws = terminal.Progress == Console.Error && !Console.IsErrorRedirected;
    private readonly Stopwatch _sinceLine = Stopwatch.StartNew();
    private int _width;

    public void Show(string line, bool ended)
    {
        if (!ended && !_redraws && _sinceLine.Elapsed < LogPeriod)
            return;
        if (_redraws)
            terminal.Progress.Write($"\r{line.PadRight(_width)}{(ended ? "\n" : "")}");
        else
            terminal.Progress.WriteLine(line);
        _width = line.Length;
        _sinceLine.Restart();
    }
}
