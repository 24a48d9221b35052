using MdScHw.Rtl.Emission;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>How a co-simulation drives the ports, and what it records.</summary>
internal sealed record CosimOptions
{
    /// <summary>Fixes the stalls, and the values that registers and memories start with.</summary>
    public long Seed { get; init; } = 1;

    public bool Stalls { get; init; } = true;

    /// <summary>A VCD file to write.</summary>
    public string? Waveform { get; init; }

    /// <summary>The frame that the waveform shows, from its first beat to its status.</summary>
    public int WaveformFrame { get; init; }

    /// <summary>Where Verilator's line counts go, if they are wanted.</summary>
    public string? CoverageFile { get; init; }

    /// <summary>That of the folder which holds the codec, if any. It may be of an earlier release.</summary>
    public Manifest? Manifest { get; init; }

    public Action<string>? Progress { get; init; }
}
