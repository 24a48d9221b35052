using System.Diagnostics;
using MdScHw.Text;

namespace MdScHw.Simulation;

/// <summary>Runs the points of a curve, counted or estimated, and keeps its files up to date as it goes.</summary>
/// <param name="measurement">What to run.</param>
/// <param name="command">The command line, to be noted in the results.</param>
internal sealed class Sweep<TPoint>(IMeasurement<TPoint> measurement, string command)
    where TPoint : class, IResultPoint
{
    private const double SecondsBetweenSaves = 2;

    private readonly Stopwatch _sinceSave = new();
    private Results<TPoint> _results = new(RunHeader.Of(measurement.Simulator, command), []);
    private FailureFiles? _failures;

    /// <summary>Standard output cannot be replaced, so it gets the results once, at the end.</summary>
    public string? ResultsPath { get; init; }

    /// <summary>Names the <see cref="FailureFiles"/>.</summary>
    public string? FailuresPath { get; init; }

    /// <summary>Whether to go on from the results file, if there is one.</summary>
    public bool Resumes { get; init; }

    /// <summary>Gets a line a few times a second, with true if a point has ended.</summary>
    public Action<string, bool> Progress { get; init; } = (_, _) => { };

    /// <summary>Returns the results, which are also saved, however early the run is cancelled.</summary>
    /// <exception cref="BadInputException">The file to resume is of another run.</exception>
    public Results<TPoint> Run(IEnumerable<double> levels, CancellationToken cancellation)
    {
        if (Resumes && ResultsFile.HasContent(ResultsPath))
            Resume(ResultsPath!);
        if (FailuresPath is not null)
            _failures = new(measurement.Simulator, FailuresPath, append: Resumes && !measurement.RedrawsFailures);
        IEnumerable<TPoint> points = levels.Select(level => _results.At(level) ?? measurement.Begin(level));
        measurement.Continue([.. points.DistinctBy(point => point.Level)], this, cancellation);
        if (StandardStreams.IsOutput(ResultsPath))
            measurement.Format.Save(ResultsPath!, _results);
        return _results;
    }

    /// <summary>
    /// Takes newer points, and saves now and then. The first call saves at once, and so finds a bad path while nothing
    /// can be lost.
    /// </summary>
    public void Record(IEnumerable<TPoint> points, bool saveNow = false)
    {
        _results = points.Aggregate(_results, (results, point) => results.With(point));
        if (!saveNow && _sinceSave is { IsRunning: true, Elapsed.TotalSeconds: < SecondsBetweenSaves })
            return;
        _failures?.Save(measurement.Failures(_results.Points));
        if (ResultsPath is not null && !StandardStreams.IsOutput(ResultsPath))
            measurement.Format.Save(ResultsPath, _results);
        _sinceSave.Restart();
    }

    private void Resume(string path)
    {
        (RunHeader saved, IReadOnlyList<TPoint> points) = measurement.Format.Load(path);
        RunHeader own = _results.Header;
        string? difference = saved.Difference(own)
            ?? (
                saved.Shards.SequenceEqual(own.Shards)
                    ? null
                    : $"the shard ({string.Join('+', saved.Shards)}, {own.Shards[0]})"
            );
        _results = difference is null
            ? new(own, points)
            : throw new BadInputException(
                $"{path} and this run differ in {difference}; name another file, or go on with: {saved.Command}"
            );
    }
}
