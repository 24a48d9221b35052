using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>What a co-simulation found. It stops at the first layer or beat that differs.</summary>
public sealed record CosimResult
{
    /// <summary>The frames that were compared to their end.</summary>
    public int Frames { get; init; }

    /// <summary>Those of them whose output, in model and core alike, is no codeword.</summary>
    public int UndecodedFrames { get; init; }

    /// <summary>Posteriors, output bits and status words.</summary>
    public long ValuesCompared { get; init; }

    /// <summary>The values that differ in the first layer or beat that has any; 0 if the core is right.</summary>
    public int Mismatches { get; init; }

    /// <summary>Its frame, place and values; null if the core is right.</summary>
    public string? FirstMismatch { get; init; }

    /// <summary>From the first input beat to the last output, over the number of frames.</summary>
    public double CyclesPerFrame { get; init; }

    /// <summary>
    /// The mean time from a frame's first input beat to its first output beat, with frames back to back.
    /// </summary>
    public double LatencyCycles { get; init; }

    /// <summary>The same for the first frame, which meets an idle core.</summary>
    public long IdleLatencyCycles { get; init; }

    /// <summary>Edges that got a new message, over all clocks. Edges of final replicas do not count.</summary>
    public double EdgeUpdatesPerClock { get; init; }

    /// <summary>n over <see cref="CyclesPerFrame"/>.</summary>
    public double CodedBitsPerClock { get; init; }

    /// <summary>
    /// For a codec: payload bits over all the decoder's clocks. Its other figures are the decoder's too.
    /// </summary>
    public double? UserBitsPerClock { get; init; }

    /// <summary>The same for its encoder.</summary>
    public double? EncoderUserBitsPerClock { get; init; }

    /// <summary>For a codec: the decoder's clocks from a page's first beat to its status.</summary>
    public LatencyPercentiles? LatencyPercentiles { get; init; }

    /// <summary>The pages that left a codec's decoder as aborted. They do not count as undecoded.</summary>
    public int AbortedPages { get; init; }
}
