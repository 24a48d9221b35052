using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Text;

namespace MdScHw.Channels;

/// <summary>A channel, all but its noise level. A bit's region is the number of its reads that return 1.</summary>
public sealed record ChannelSettings
{
    internal const int MostReads = 15;

    /// <summary>AWGN by default.</summary>
    public ChannelKind Kind { get; init; }

    /// <summary>The number of reads on the soft channel, 2..15; default 3.</summary>
    public int Reads { get; init; } = 3;

    /// <summary>
    /// The LLR of each region, the surest 0 first. The default, null, computes a table for each level.
    /// </summary>
    public IReadOnlyList<int>? LlrTable { get; init; }

    /// <summary>
    /// Rising read voltages of a flash channel, with bit 0 at +1 and bit 1 at -1. The default, null, maximises the
    /// mutual information of soft reads at each level.
    /// </summary>
    public IReadOnlyList<double>? Thresholds { get; init; }

    /// <summary>
    /// For each chain, a factor on the deviation of its noise, 0.01..100; all 1 by default. A code of one chain takes
    /// any number that divides z, for equal parts of each block column, so that it can be set beside an MD-SC code.
    /// </summary>
    public IReadOnlyList<double>? ChainNoise { get; init; }

    /// <summary>The cell states behind a flash channel, if they are not just +1 and -1.</summary>
    internal CellPage? Page { get; init; }

    /// <summary>The name of the level in options and results.</summary>
    internal string LevelKey => Kind == ChannelKind.Awgn ? "ebn0" : "rber";

    /// <summary>The number of comparisons that place a bit in its region.</summary>
    internal int ReadsFor(DecoderSettings decoder) =>
        Kind switch
        {
            ChannelKind.Awgn => 2 * decoder.MaxLlr,
            ChannelKind.Hard => 1,
            _ => Reads,
        };

    /// <summary>Returns these settings if they suit the code. Errors are placed by <paramref name="source"/>.</summary>
    internal ChannelSettings Validated(LdpcCode code, DecoderSettings decoder, SettingsTable? source = null)
    {
        source ??= [];
        source.Require(Enum.IsDefined(Kind), "channel", "use awgn, hard or soft");
        source.Require(
            Reads is >= 2 and <= MostReads,
            "reads",
            $"use 2..{MostReads}, or the hard channel for one read"
        );
        int reads = ReadsFor(decoder),
            most = decoder.MaxLlr,
            chains = (code as MdScCode)?.Chains ?? 1;
        int thresholds = reads * (Page?.Boundaries ?? 1);
        if (LlrTable is { } table)
        {
            source.Require(
                table.Count == reads + 1,
                "llr_table",
                $"give {reads + 1} LLRs, one for each region, the surest 0 first"
            );
            source.Require(
                table.All(llr => llr >= -most && llr <= most),
                "llr_table",
                $"keep to -{most}..{most}, or raise the LLR bits"
            );
            source.Require(table[0] > table[^1], "llr_table", "start with the surest 0, whose LLR is positive");
        }

        if (Thresholds is { } voltages)
        {
            source.Require(
                Kind != ChannelKind.Awgn,
                "thresholds",
                "they are for hard and soft reads; on awgn set the step"
            );
            bool rising =
                voltages.All(double.IsFinite) && voltages.Zip(voltages.Skip(1)).All(pair => pair.First < pair.Second);
            source.Require(voltages.Count == thresholds && rising, "thresholds", $"give {thresholds} in rising order");
        }

        source.Require(
            ChainNoise is null
                || (FitsChains(ChainNoise.Count) && ChainNoise.All(factor => factor is >= 0.01 and <= 100)),
            "chain_noise",
            $"give a factor in 0.01..100 for each chain; {code.Name} has {chains}"
        );
        return this;

        bool FitsChains(int count) => count == chains || (chains == 1 && count > 0 && code.ChecksPerLayer % count == 0);
    }

    /// <summary>What to tell a user whose level is out of range, or null if it is in range.</summary>
    internal string? LevelRemedy(double level) =>
        Kind == ChannelKind.Awgn
            ? level is >= -30 and <= 100
                ? null
                : "keep Eb/N0 within -30..100 dB"
            : level is >= 0 and < 0.5
                ? null
                : "give a raw bit error rate from 0 to below 0.5, such as 0.006";
}
