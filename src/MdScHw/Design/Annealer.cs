namespace MdScHw.Design;

/// <summary>
/// Simulated annealing over the circulants' labels. Each step draws one circulant's label afresh from the Boltzmann
/// distribution of all its options. The result is the best state met, judged by the shortest walks first.
/// </summary>
internal sealed class Annealer
{
    // Temperatures are in units of the spread of one circulant's options.
    private const double Hot = 0.38;
    private const double Cold = 0.12;
    private const int SweepsPerCooling = 1000;

    // How fast a price moves each sweep, and how much dearer, in temperatures, each further relocation is.
    private const double PriceStep = 1.03;
    private const double DensityStiffness = 0.7;

    // Work is counted in walks touched, so that a seed gives the same result on every machine.
    private const int WorkPerStep = 30;
    private const int WorkPerOption = 3;

    private readonly WalkSums[] _sums;
    private readonly LabelSpace _space;
    private readonly Random _random;
    private readonly Label[] _labels;
    private readonly int[] _movable;
    private readonly double[] _costs;
    private readonly long[] _bestCosts;
    private readonly Label[] _best;

    // What a walk of each length costs while the search moves, in walks of the last length.
    private readonly double[] _prices;
    private double _overDensityPrice;
    private int _relocated;
    private long _work;

    /// <summary>Prepares a search.</summary>
    /// <param name="walks">The walks to open, shortest first.</param>
    /// <param name="space">The labels on offer.</param>
    /// <param name="start">A label in that space for each circulant.</param>
    /// <param name="random">The only source of chance.</param>
    /// <param name="kept">So many circulants, from the first, keep their labels.</param>
    public Annealer(IReadOnlyList<WalkSet> walks, LabelSpace space, Label[] start, Random random, int kept = 0)
    {
        _space = space;
        _random = random;
        _sums = [.. walks.Select(set => new WalkSums(set, space))];
        _labels = new Label[start.Length];
        _movable =
        [
            .. Enumerable
                .Range(kept, start.Length - kept)
                .Where(circulant => _sums.Any(sums => sums.Degree(circulant) > 0)),
        ];
        _costs = new double[space.Count + 1];
        _prices = new double[walks.Count];
        for (int circulant = 0; circulant < start.Length; circulant++)
            Set(circulant, start[circulant]);
        _best = [.. start];
        _bestCosts = [.. _sums.Select(sums => sums.Cost)];
    }

    /// <summary>Anneals until the work is spent, no walk is closed, or it is stopped.</summary>
    public Label[] Run(double work, Action<double> spent, CancellationToken stop)
    {
        if (_movable.Length == 0 || _space.Count == 1)
            return _best;
        double spread = Spread();
        double sweepWork = _movable.Sum(circulant => (double)StepWork(circulant));
        int coolings = (int)Math.Ceiling(work / (sweepWork * SweepsPerCooling));
        Array.Fill(_prices, 4 * spread);
        _prices[^1] = 1;
        _overDensityPrice = spread;
        while (_work < work && _bestCosts.Any(cost => cost > 0) && !stop.IsCancellationRequested)
        {
            double temperature = spread * (Hot - ((Hot - Cold) * (_work / work * coolings % 1)));
            for (int index = 0; index < _movable.Length && !stop.IsCancellationRequested; index++)
            {
                Step(_movable[index], temperature);
            }

            spent(sweepWork);

            // Hard limits would freeze the search. Prices that follow its excesses keep it at their edge instead.
            Adjust(ref _overDensityPrice, _relocated > _space.Density);
            for (int length = 0; length < _sums.Length - 1; length++)
            {
                Adjust(ref _prices[length], _sums[length].Cost > _bestCosts[length]);
            }
        }

        return _best;

        void Adjust(ref double price, bool exceeded) =>
            price = Math.Clamp(price * (exceeded ? PriceStep : 1 / PriceStep), spread / 100, spread * 1e3);
    }

    private int StepWork(int circulant)
    {
        int work = WorkPerStep + (WorkPerOption * _space.Count);
        foreach (WalkSums sums in _sums)
            work += sums.Degree(circulant);
        return work;
    }

    /// <summary>
    /// How far chance alone spreads the costs of a circulant's options: the root of their mean count of walks.
    /// </summary>
    private double Spread()
    {
        Array.Clear(_costs);
        foreach (int circulant in _movable)
        {
            _sums[^1].AddCosts(circulant, _labels[circulant], 1 / _sums[^1].MeanWeight, _costs);
        }

        return Math.Sqrt(Math.Max(1, _costs[..^1].Average() / _movable.Length));
    }

    private void Step(int circulant, double temperature)
    {
        _work += StepWork(circulant);
        Array.Clear(_costs);
        Span<double> options = _costs.AsSpan(0, _space.Count);
        Label current = _labels[circulant];
        int excess = _relocated - Math.Sign(current.Relocation) + 1 - _space.Density;
        if (_space.Density < _labels.Length)
        {
            options[_space.Unrelocated..]
                .Fill(Math.Max(0, _overDensityPrice + (DensityStiffness * temperature * (excess - 0.5))));
        }

        for (int length = 0; length < _sums.Length; length++)
        {
            _sums[length].AddCosts(circulant, current, _prices[length] / _sums[length].MeanWeight, _costs);
        }

        Label drawn = _space[Draw(options, temperature)];
        if (drawn == current)
            return;
        Set(circulant, drawn);
        if (_relocated <= _space.Density && IsBestSoFar())
        {
            _labels.CopyTo(_best, 0);
            for (int length = 0; length < _sums.Length; length++)
                _bestCosts[length] = _sums[length].Cost;
        }
    }

    private int Draw(Span<double> costs, double temperature)
    {
        double least = double.MaxValue,
            total = 0;
        foreach (double cost in costs)
            least = cost < least ? cost : least;
        foreach (ref double cost in costs)
        {
            // (1 - x/16)^16 stands in for exp(-x): it is quicker, and unlike Math.Exp the same on every platform.
            double odds = Math.Max(0, 1 - ((cost - least) / (16 * temperature)));
            odds *= odds;
            odds *= odds;
            odds *= odds;
            cost = total += odds * odds;
        }

        double drawn = _random.NextDouble() * total;
        int index = 0;
        while (index < costs.Length - 1 && costs[index] <= drawn)
            index++;
        return index;
    }

    private bool IsBestSoFar()
    {
        for (int length = 0; length < _sums.Length; length++)
        {
            if (_sums[length].Cost != _bestCosts[length])
                return _sums[length].Cost < _bestCosts[length];
        }

        return false;
    }

    private void Set(int circulant, Label label)
    {
        Label old = _labels[circulant];
        foreach (WalkSums sums in _sums)
            sums.Change(circulant, old, label);
        _relocated += Math.Sign(label.Relocation) - Math.Sign(old.Relocation);
        _labels[circulant] = label;
    }
}
