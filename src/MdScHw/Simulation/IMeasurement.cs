namespace MdScHw.Simulation;

/// <summary>A way to find error rates, with its limits: all that a <see cref="Sweep{TPoint}"/> needs of it.</summary>
internal interface IMeasurement<TPoint>
    where TPoint : class, IResultPoint
{
    /// <summary>The code, decoder, channel, seed and shard.</summary>
    Simulator Simulator { get; }

    ResultsFormat<TPoint> Format { get; }

    /// <summary>Whether <see cref="Failures"/> also lists those from before a resume.</summary>
    bool RedrawsFailures { get; }

    /// <summary>A point at which nothing has run.</summary>
    TPoint Begin(double level);

    /// <summary>Takes the points to their limits, and records them in the sweep before, during and after.</summary>
    void Continue(IReadOnlyList<TPoint> points, Sweep<TPoint> sweep, CancellationToken cancellation);

    /// <summary>The failed frames to save, each made only when it is needed.</summary>
    IReadOnlyList<Func<FailedFrame>> Failures(IReadOnlyList<TPoint> points);

    /// <summary>What a point of merged shards has, if that is less than the whole run's limits; or null.</summary>
    string? Shortfall(TPoint point);
}
