using MdScHw.Decoding;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Synthesis;
using MdScHw.Simulation;

namespace MdScHw.Rtl.Exploration;

/// <summary>One configuration of a sweep.</summary>
/// <param name="Timed">The design and its throughput.</param>
/// <param name="Errors">Its decoder's simulated error counts.</param>
/// <param name="Area">Estimated, unless <see cref="IsSynthesised"/>.</param>
internal sealed record Candidate(TimedDesign Timed, SimulationPoint Errors, Area Area)
{
    public bool IsSynthesised { get; init; }

    public CorePlan Plan => Timed.Design.Core;

    /// <summary>The bits that a sweep counts: "user" or "coded".</summary>
    public string BitKind => Timed.UserBitsPerClock is null ? "coded" : "user";

    public double BitsPerClock => Timed.UserBitsPerClock ?? Timed.CodedBitsPerClock;

    public string Window => Plan.Geometry.IsBlock ? "block" : $"{Plan.Geometry.Window}";

    /// <summary>The error rate, or with no error seen its 95% upper bound.</summary>
    public string FerText => Errors.FrameErrors > 0 ? $"{Errors.Fer:0.0e-0}" : $"< {Errors.FerInterval.High:0.0e-0}";

    /// <summary>The settings, by key, in which this core differs from a code file with these.</summary>
    public IEnumerable<KeyValuePair<string, string>> ChangesFrom(DecoderSettings decoder, HardwareSettings hardware)
    {
        Dictionary<string, string> stored = Words(
            DecoderSettingsText.Describe(decoder, Plan.Code).Concat(hardware.Describe(Plan.Code))
        );
        return Words(DecoderSettingsText.Describe(Plan.Decoder, Plan.Code).Concat(Plan.Hardware.Describe(Plan.Code)))
            .Where(setting => stored.GetValueOrDefault(setting.Key) != setting.Value);

        static Dictionary<string, string> Words(IEnumerable<KeyValuePair<string, object>> settings) =>
            settings.ToDictionary(setting => setting.Key, setting => DecoderSettingsText.Format(setting.Value));
    }

    /// <summary>
    /// Whether another candidate is at least as good in error rate, throughput and area, and better in one.
    /// </summary>
    public bool IsBeatenBy(Candidate other) =>
        other.Errors.Fer <= Errors.Fer
        && other.BitsPerClock >= BitsPerClock
        && other.Area.Luts <= Area.Luts
        && (other.Errors.Fer < Errors.Fer || other.BitsPerClock > BitsPerClock || other.Area.Luts < Area.Luts);

    public Candidate Synthesised(CancellationToken cancellation)
    {
        SynthesisResult result = Timed.Design.Synthesise(circuit => Synthesiser.Xilinx(circuit, cancellation));
        return this with { Area = new Area(result.Luts, result.FlipFlops, result.BlockRams), IsSynthesised = true };
    }
}
