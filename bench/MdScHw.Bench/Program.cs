using MdScHw.Bench;
using MdScHw.Decoding.Fast;

// Usage: MdScHw.Bench [BASELINE [FILTER]]. An empty BASELINE is none; FILTER keeps the cases whose names hold it.
// Or MdScHw.Bench --throughput FILE, which draws the hardware's throughput into an SVG file.
// Or MdScHw.Bench --bursts, which prints the table of docs/sectors.md.
if (args is ["--throughput", string path])
{
    File.WriteAllText(path, ThroughputPlot.Svg());
    return;
}

if (args is ["--bursts"])
{
    Console.WriteLine(string.Join('\n', BurstTable.Rows()));
    return;
}

using Baseline? baseline = args is [{ Length: > 0 } program, ..] ? new Baseline(program) : null;
string filter = args.ElementAtOrDefault(1) ?? "";

Console.WriteLine($"{FastDecoder.Widest}, one thread, coded Mb/s of CPU time, median of {SpeedCase.Rounds} runs");
foreach (
    SpeedCase speedCase in SpeedCase.All.Where(speedCase => speedCase.Name.Contains(filter, StringComparison.Ordinal))
)
{
    (double mbps, double? multiple) = speedCase.Measure(speedCase.HasBaseline ? baseline : null);
    string relative = multiple is null ? "" : $"{multiple:F0} x baseline";
    Console.WriteLine($"  {speedCase.Name, -58} {mbps, 7:F1}  {relative, -15} {speedCase.Path}");
}

if ("nand-4k".Contains(filter, StringComparison.Ordinal))
{
    (double pages, double frames) = PageSpeed.Measure();
    Console.WriteLine($"  nand-4k's codec, hard reads at {PageSpeed.Rber}: {pages:F1}, {pages / frames:F2} x flash-4k");
}

if ("wired".Contains(filter, StringComparison.Ordinal))
{
    foreach (int lanes in (int[])[9, 27])
    {
        (double microseconds, double sweeps) = WiredSpeed.Measure(lanes);
        Console.WriteLine(
            $"  nand-4k-worn with {lanes} lanes, three reads at {WiredSpeed.Rber}: "
                + $"{microseconds:F0} us a page of {sweeps:F1} sweeps"
        );
    }
}

if (Environment.ProcessorCount > 1 && "two threads".Contains(filter, StringComparison.Ordinal))
{
    (double speedUp, double share) = SpeedCase.TwoThreads();
    string doubt = share < 0.95 ? $"; but other work left them only {share:P0} of two cores" : "";
    Console.WriteLine($"  two threads, by the wall clock: {speedUp:F2} x one{doubt}");
}

using var process = System.Diagnostics.Process.GetCurrentProcess();
Console.WriteLine($"  peak memory: {process.PeakWorkingSet64 / 1e6:F0} MB");
