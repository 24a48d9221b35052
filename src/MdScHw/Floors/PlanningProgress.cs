namespace MdScHw.Floors;

/// <summary>
/// Foretells how long planning will take, from the work that is left and the pace so far. The clock decides nothing in
/// a plan, so that every shard and every resumed run makes the same one. Work is roughly in seconds.
/// </summary>
/// <param name="report">Gets the present step and the seconds left, a few times a second.</param>
/// <param name="clock">Gives the seconds since planning began.</param>
internal sealed class PlanningProgress(Action<string, double> report, Func<double> clock)
{
    private const double SecondsBetweenReports = 0.25;

    private readonly Dictionary<PlanningStep, double> _left = [];
    private readonly Pace _searching = new(),
        _decoding = new();
    private PlanningStep? _step;
    private Func<double> _work = () => 0;
    private double _lastWork,
        _lastTick,
        _lastReport;

    /// <summary>Sets the work that is left of a step.</summary>
    public void Expect(PlanningStep step, double work) => _left[step] = work;

    /// <summary>Ends the present step, whatever was left of it, and begins another.</summary>
    /// <param name="step">The new one.</param>
    /// <param name="work">A count that grows by its work.</param>
    public void Begin(PlanningStep step, Func<double> work)
    {
        if (_step is not null && _step != step)
            _left.Remove(_step);
        (_step, _work, _lastWork, _lastTick) = (step, work, work(), clock());
    }

    /// <summary>To be called often.</summary>
    public void Tick()
    {
        if (_step is null)
            return;
        (double work, double now) = (_work(), clock());
        PaceOf(_step).Add(work - _lastWork, now - _lastTick);
        _left[_step] = Math.Max(0, _left.GetValueOrDefault(_step) - (work - _lastWork));
        (_lastWork, _lastTick) = (work, now);
        if (_step == PlanningStep.Timing || now < _lastReport + SecondsBetweenReports)
            return;
        _lastReport = now;
        report(_step.Name, _left.Sum(step => step.Value * PaceOf(step.Key).SecondsPerWork));
    }

    public double SecondsToDecode(double work) => work * _decoding.SecondsPerWork;

    private Pace PaceOf(PlanningStep step) => step.Decodes ? _decoding : _searching;

    private sealed class Pace
    {
        // The first moments, in which the code is compiled, would otherwise decide it.
        private double _work = 0.05,
            _seconds = 0.05;

        public double SecondsPerWork => _seconds / _work;

        public void Add(double work, double seconds) => (_work, _seconds) = (_work + work, _seconds + seconds);
    }
}
