using System.Diagnostics;

namespace MdScHw.Design;

/// <summary>Shares a time limit, which starts now, among the stages of a search.</summary>
/// <param name="time">Null for no limit.</param>
/// <param name="cancellation">Ends every stage.</param>
internal sealed class TimeLimit(TimeSpan? time, CancellationToken cancellation) : IDisposable
{
    private readonly TimeSpan? _time =
        time <= TimeSpan.Zero ? throw new BadInputException("`time` cannot be used; give a time above 0.") : time;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<CancellationTokenSource> _sources = [];

    /// <summary>Is cancelled once this share of the time, 0..1, has passed.</summary>
    public CancellationToken After(double share)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _sources.Add(source);
        double? left = ((_time * share) - _clock.Elapsed)?.TotalMilliseconds;

        // A timer cannot wait longer than int.MaxValue ms, which is weeks.
        if (left <= 0)
            source.Cancel();
        else if (left < int.MaxValue)
            source.CancelAfter((int)left);
        return source.Token;
    }

    public void Dispose() => _sources.ForEach(source => source.Dispose());
}
