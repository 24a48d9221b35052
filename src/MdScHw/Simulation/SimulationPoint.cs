namespace MdScHw.Simulation;

/// <summary>The counts at one noise level.</summary>
public sealed class SimulationPoint : IResultPoint
{
    internal SimulationPoint(double level, int frameLength)
    {
        Level = level;
        FrameLength = frameLength;
    }

    /// <summary>Eb/N0 in dB, or the raw bit error rate.</summary>
    public double Level { get; }

    /// <summary>The frames decoded.</summary>
    public long Frames { get; internal set; }

    /// <summary>The frames with any wrong bit.</summary>
    public long FrameErrors { get; internal set; }

    /// <summary>The wrong bits, out of all n in each frame.</summary>
    public long BitErrors { get; internal set; }

    /// <summary>The wrong frames for which the decoder claimed success.</summary>
    public long Undetected { get; internal set; }

    /// <summary>The frame error rate; 0 if no frame ran.</summary>
    public double Fer => Ratio(FrameErrors, Frames);

    /// <summary>The bit error rate over all n bits; 0 if no frame ran.</summary>
    public double Ber => Ratio(BitErrors, Bits);

    /// <summary>The two-sided 95% confidence interval of <see cref="Fer"/>.</summary>
    public (double Low, double High) FerInterval => ConfidenceInterval.Of(FrameErrors, Frames);

    /// <summary>
    /// The same for <see cref="Ber"/>. Bit errors come in bursts, so it counts bursts of their weighted mean size.
    /// </summary>
    public (double Low, double High) BerInterval
    {
        get
        {
            double burst = BitErrors == 0 ? FrameLength : SquaredBitErrors / BitErrors;
            return ConfidenceInterval.Of(BitErrors / burst, Bits / burst);
        }
    }

    /// <summary>The iterations of a frame, summed over its windows, on average.</summary>
    public double MeanIterations => Ratio(Histogram.Sum(bin => (double)bin.Key * bin.Value), Frames);

    internal int FrameLength { get; }

    /// <summary>The number of frames for each number of iterations.</summary>
    internal Dictionary<int, long> Histogram { get; } = [];

    /// <summary>The sum over the frames of the square of their bit errors.</summary>
    internal double SquaredBitErrors { get; set; }

    /// <summary>The numbers of the first frames that failed.</summary>
    internal List<long> FailedFrames { get; } = [];

    /// <summary>The LLR of each region; empty for sum-product.</summary>
    internal IReadOnlyList<int> LlrTable { get; set; } = [];

    internal double Seconds { get; set; }

    /// <summary>The part of <see cref="Seconds"/> spent in the decoder.</summary>
    internal double DecoderSeconds { get; set; }

    internal double CodedMbps => Ratio(Bits / 1e6, Seconds);

    internal double DecoderMbps => Ratio(Bits / 1e6, DecoderSeconds);

    private double Bits => (double)Frames * FrameLength;

    internal void Add(FrameOutcome outcome)
    {
        Frames++;
        System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(
            Histogram,
            outcome.Iterations,
            out _
        )++;
        if (outcome.BitErrors == 0)
            return;
        FrameErrors++;
        BitErrors += outcome.BitErrors;
        SquaredBitErrors += (double)outcome.BitErrors * outcome.BitErrors;
        if (outcome.Success)
            Undetected++;
    }

    /// <summary>The sum of points at one level. The sum of one is a copy.</summary>
    internal static SimulationPoint Sum(params IReadOnlyList<SimulationPoint> points)
    {
        SimulationPoint lead = points.FirstOrDefault(point => point.Frames > 0 && point.LlrTable.Count > 0, points[0]);
        var sum = new SimulationPoint(lead.Level, lead.FrameLength) { LlrTable = lead.LlrTable };
        foreach (SimulationPoint point in points)
        {
            sum.Frames += point.Frames;
            sum.FrameErrors += point.FrameErrors;
            sum.BitErrors += point.BitErrors;
            sum.Undetected += point.Undetected;
            sum.SquaredBitErrors += point.SquaredBitErrors;
            sum.Seconds += point.Seconds;
            sum.DecoderSeconds += point.DecoderSeconds;
            sum.FailedFrames.AddRange(point.FailedFrames);
            foreach ((int iterations, long frames) in point.Histogram)
            {
                sum.Histogram[iterations] = sum.Histogram.GetValueOrDefault(iterations) + frames;
            }
        }

        sum.FailedFrames.Sort();
        return sum;
    }

    private static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;
}
