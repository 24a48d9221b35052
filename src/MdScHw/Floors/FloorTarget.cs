using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Simulation;

namespace MdScHw.Floors;

/// <summary>The code and decoder whose error rate is estimated. Safe for many threads.</summary>
internal sealed class FloorTarget
{
    private const int Cap = 100;

    private readonly double _iterationWork;

    public FloorTarget(Simulator simulator)
    {
        Simulator = simulator;
        Code = simulator.Code;
        ChecksOfBit = Code.Matrix.Transposed();
        IsSent = [.. Enumerable.Range(0, Code.Length).Select(bit => !Code.IsPunctured(bit))];
        Lanes = new Lanes(Mother);
        int window = simulator.Decoder.WindowFor(Mother);
        Reach = window == DecoderSettings.Block ? (2 * Code.Memory) + 3 : window;
        int iterations = Math.Min(simulator.Decoder.Iterations, simulator.Pages?.Settings.Budget ?? int.MaxValue);
        IsCapped = iterations >= 2 * Cap && simulator.Decoder.EarlyStop && window == DecoderSettings.Block;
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

    public Lanes Lanes { get; }

    /// <summary>How many replicas after its first wrong bit the cause of a failure may lie.</summary>
    public int Reach { get; }

    /// <summary>Whether failures take so long that a hurried judge stops early, and so fails more frames.</summary>
    public bool IsCapped { get; }

    public FloorPoint EmptyPoint(double level) => new(level, Simulator.FrameLength, Simulator.InformationLength);

    public GradedChannel ChannelAt(double level) => new(Simulator.ChannelAt(level));

    /// <param name="channel">Gives the LLRs.</param>
    /// <param name="hurried">
    /// Whether it gives a frame up once that is sure to fail, or at the cap. It fails all that the decoder does.
    /// </param>
    public IFrameJudge CreateJudge(Channel channel, bool hurried)
    {
        if (Simulator.Pages is not { } pages)
        {
            int? budget =
                !hurried ? null
                : IsCapped ? Cap
                : int.MaxValue;
            return new MinSumJudge(Code, Simulator.Decoder, channel.LlrTable, budget);
        }

        if (hurried && IsCapped)
            pages = new PageScheme(pages.Layout, pages.Decoder, pages.Settings with { Budget = Cap });
        return new PageJudge(pages, channel.LlrTable);
    }

    /// <summary>
    /// Roughly the seconds that a frame takes. Plans count this and not the clock, so that the seed decides them.
    /// </summary>
    public double Work(int iterations) => 1e-6 + (1e-9 * Code.Length) + (iterations * _iterationWork);
}
