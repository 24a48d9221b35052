using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Planning;
using MdScHw.Simulation;

namespace MdScHw.Rtl;

/// <summary>
/// Runs a core in Verilator against the golden model, as the cosim command does. A mismatch is a result, not an
/// exception. Builds are cached, so only the first run of a core is slow.
/// </summary>
/// <param name="core">The core, with the code and settings that the model follows.</param>
public sealed class CoreVerifier(GeneratedCore core)
{
    /// <summary>Fixes the frames, the stalls and the state at power-up; default 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether the ports stall at random; default true. Turn it off to measure throughput.</summary>
    public bool Stalls { get; init; } = true;

    /// <summary>Whether extreme LLRs, other iteration limits, a wrong tlast and resets are mixed in.</summary>
    public bool Stress { get; init; }

    /// <summary>
    /// For a codec, the format of its pages. By default that is 0, or under stress a mix of all. A run of the bare
    /// decoder refuses it.
    /// </summary>
    public int? PageFormat { get; init; }

    /// <summary>A folder that this core was written to, whose Verilog is then checked as it is on the disk.</summary>
    public string? RtlFolder { get; init; }

    /// <summary>Where a waveform and the progress go.</summary>
    internal CosimOptions Recording { get; init; } = new();

    /// <summary>Sends noisy random codewords, or a codec's pages, through the code file's channel.</summary>
    /// <param name="channel">The kind of read.</param>
    /// <param name="level">Eb/N0 in dB, or for a flash channel the raw bit error rate.</param>
    /// <param name="frames">At least 1.</param>
    /// <param name="cancellation">Kills the tools, and throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="BadInputException">An argument does not suit the core.</exception>
    /// <exception cref="ExternalToolException">Verilator or the compiler is missing or failed.</exception>
    public CosimResult Run(ChannelKind channel, double level, int frames = 20, CancellationToken cancellation = default)
    {
        if (frames < 1)
            throw new BadInputException($"`frames` is {frames}; use 1 or more.");
        RtlDesign design = core.Design;
        ChannelSettings settings = design.File.ChannelFor(channel, decoder: design.Core.Decoder);
        DecoderSettings quantiser = DefaultStep.Apply(design.File, design.Core.Decoder, settings);
        return Run(new ChannelTraffic(settings, level, quantiser, frames), cancellation);
    }

    /// <summary>Sends frames of your own to the bare decoder.</summary>
    /// <param name="llrs">At least one frame of n LLRs that fit the core's width. They are enumerated once.</param>
    /// <param name="cancellation">Kills the tools, and throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="BadInputException">A frame does not suit the core, or there is none.</exception>
    /// <exception cref="ExternalToolException">Verilator or the compiler is missing or failed.</exception>
    public CosimResult Run(IEnumerable<sbyte[]> llrs, CancellationToken cancellation = default) =>
        Run(new BareDesign(core.Design.File, core.Design.Core), new StoredTraffic(() => Checked(llrs)), cancellation);

    /// <summary>The seed, the stress and the page format are this verifier's.</summary>
    internal CosimResult Run(Traffic traffic, CancellationToken cancellation) =>
        Run(core.Design, traffic, cancellation);

    private CosimResult Run(RtlDesign design, Traffic traffic, CancellationToken cancellation) =>
        design.Cosimulate(
            traffic with
            {
                Seed = Seed,
                Stress = Stress,
                PageFormat = PageFormat,
            },
            RtlFolder is null ? null : new ExistingCore(RtlFolder),
            Recording with
            {
                Seed = Seed,
                Stalls = Stalls,
            },
            cancellation
        );

    private IEnumerable<sbyte[]> Checked(IEnumerable<sbyte[]> frames)
    {
        CorePlan plan = core.Design.Core;
        int most = plan.Decoder.MaxLlr;
        int count = 0;
        foreach (sbyte[] llrs in frames)
        {
            if (llrs.Length != plan.Code.Length || llrs.Any(llr => llr > most || llr < -most - 1))
            {
                throw new BadInputException(
                    $"frame {count}, counted from 0, cannot be used; "
                        + $"give {plan.Code.Length} LLRs in {-most - 1}..{most}."
                );
            }

            yield return llrs;
            count++;
        }

        if (count == 0)
            throw new BadInputException("There is no frame, so nothing would be checked.");
    }
}
