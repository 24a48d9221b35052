using MdScHw.Channels;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Rtl.Designs;
using MdScHw.Simulation;

namespace MdScHw.Rtl.Exploration;

/// <summary>
/// Weighs configurations against each other. Results do not depend on parallelism, so each decoder is simulated once.
/// </summary>
internal sealed class Explorer(RtlDesign basis, ChannelTraffic traffic)
{
    public static IReadOnlyList<Candidate> Front(IReadOnlyList<Candidate> candidates) =>
        [
            .. candidates
                .Where(candidate => !candidates.Any(candidate.IsBeatenBy))
                .OrderBy(candidate => candidate.Area.Luts),
        ];

    /// <summary>The smallest that is fast enough, and whose error rate is low enough with 95% confidence.</summary>
    public static Candidate? Smallest(IEnumerable<Candidate> candidates, double? leastBitsPerClock, double? mostFer) =>
        candidates
            .Where(candidate =>
                candidate.BitsPerClock >= (leastBitsPerClock ?? 0)
                && candidate.Errors.FerInterval.High <= (mostFer ?? 1)
            )
            .MinBy(candidate => candidate.Area.Luts);

    public IReadOnlyList<Candidate> Sweep(SweepAxes axes, SimulationLimits limits, Action<string> progress)
    {
        var candidates = new List<Candidate>();
        foreach ((int index, DecoderSettings decoder) in axes.Decoders.Index())
        {
            progress($"Simulating decoder {index + 1} of {axes.Decoders.Count}...");
            ChannelSettings channel = ChannelFor(decoder);
            TimedDesign[] variants =
            [
                .. basis.TimeVariants(decoder, axes.Hardware, traffic with { Channel = channel, Quantiser = decoder }),
            ];
            PageScheme? pages = basis.Pages?.Scheme(traffic.Format, decoder);
            var simulator = new Simulator(basis.Core.Code, decoder, channel, traffic.Seed, pages);
            SimulationPoint errors = simulator.Run(traffic.Level, limits);
            candidates.AddRange(variants.Select(timed => new Candidate(timed, errors, timed.Design.EstimatedArea)));
        }

        return candidates;
    }

    /// <summary>A tuned LLR table is scaled along with the LLR width.</summary>
    private ChannelSettings ChannelFor(DecoderSettings decoder)
    {
        double finer = Math.Pow(2, decoder.LlrBits - basis.Core.Decoder.LlrBits);
        ChannelSettings channel = traffic.Channel;
        return channel with { LlrTable = channel.LlrTable?.Select(llr => (int)(llr * finer)).ToArray() };
    }
}
