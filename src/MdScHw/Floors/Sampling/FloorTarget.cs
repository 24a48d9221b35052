using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Simulation;

namespace MdScHw.Floors.Sampling;

/// <summary>The code and decoder whose error rate is estimated. Safe for many threads.</summary>
internal sealed class FloorTarget
{
    private const int IterationCap = 100;

    private readonly double _iterationWork;

    public FloorTarget(Simulator simulator)
    {
        Simulator = simulator;
        Code = simulator.Code;
        ChecksOfBit = Code.Matrix.Transposed();
        IsSent = [.. Enumerable.Range(0, Code.Length).Select(bit => !Code.IsPunctured(bit))];
        Rotations = new(Mother);
        int window = simulator.Decoder.WindowFor(Mother);
        Reach = window == DecoderSettings.Block ? (2 * Code.Memory) + 3 : window;
        int iterations = Math.Min(simulator.Decoder.Iterations, simulator.Pages?.Settings.Budget ?? int.MaxValue);
        IsCapped = iterations >= 2 * IterationCap && simulator.Decoder.EarlyStop && window == DecoderSettings.Block;
        double edges = Code.Matrix.Edges * Math.Min(1, (double)window / Code.CouplingLength);
        _iterationWork = 5e-9 * edges / Math.Min(50, Code.ChecksPerLayer);
    }

    public Simulator Simulator { get; }

    /// <summary>The code that is decoded.</summary>
    public LdpcCode Code { get; }

    /// <summary>That code before any bits were shortened, with its whole symmetry.</summary>
    public LdpcCode Mother => (Code as ShortenedCode)?.Original ?? Code;

    public ParityCheckMatrix ChecksOfBit { get; }

    /// <summary>The bits that meet noise.</summary>
    public bool[] IsSent { get; }

    public Rotations Rotations { get; }

    /// <summary>How many replicas after its first wrong bit the cause of a failure may lie.</summary>
    public int Reach { get; }

    /// <summary>Whether failures take so long that truncated decoding has a cap, and so fails more frames.</summary>
    public bool IsCapped { get; }

    public FloorPoint EmptyPoint(double level) => new(level, Simulator.FrameLength, Simulator.InformationLength);

    public BinnedChannel ChannelAt(double level) => new(Simulator.ChannelAt(level));

    /// <param name="channel">Gives the LLRs.</param>
    /// <param name="truncated">
    /// Whether it stops once a frame is sure to fail, or at the cap. It fails every frame that full decoding fails.
    /// </param>
    public IDecoderUnderTest CreateDecoder(Channel channel, bool truncated)
    {
        if (Simulator.Pages is not { } pages)
        {
            int? budget =
                !truncated ? null
                : IsCapped ? IterationCap
                : int.MaxValue;
            return new MinSumUnderTest(Code, Simulator.Decoder, channel.LlrTable, budget);
        }

        if (truncated && IsCapped)
            pages = new PageScheme(pages.Layout, pages.Decoder, pages.Settings with { Budget = IterationCap });
        return new CodecUnderTest(pages, channel.LlrTable);
    }

    /// <summary>
    /// Roughly the seconds that a frame takes. Plans count this and not the clock, so that the seed decides them.
    /// </summary>
    public double Work(int iterations) => 1e-6 + (1e-9 * Code.Length) + (iterations * _iterationWork);
}
