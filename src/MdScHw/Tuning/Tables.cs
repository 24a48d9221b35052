using MdScHw.Decoding;

namespace MdScHw.Tuning;

/// <summary>One channel's share of a candidate.</summary>
/// <param name="Llrs">The LLR of each region.</param>
/// <param name="Spacing">Which of <see cref="TunedChannel"/>'s sets of thresholds; 0 is the starting one.</param>
internal sealed record ReadTable(int[] Llrs, int Spacing)
{
    public bool IsSameAs(ReadTable other) => Spacing == other.Spacing && Llrs.SequenceEqual(other.Llrs);
}

/// <summary>A candidate: one check rule, and a table for each channel that shares it.</summary>
internal sealed record Tables(int[] Correction, int TieMargin, ReadTable[] Reads)
{
    public DecoderSettings ApplyTo(DecoderSettings decoder) =>
        decoder.CorrectionTable().SequenceEqual(Correction)
            ? decoder with
            {
                TieMargin = TieMargin,
            }
            : decoder with
            {
                Correction = Correction,
                TieMargin = TieMargin,
            };

    /// <summary>Whether the two decode a channel's frames alike.</summary>
    public bool AgreesWith(Tables other, int channel) =>
        TieMargin == other.TieMargin
        && Correction.SequenceEqual(other.Correction)
        && Reads[channel].IsSameAs(other.Reads[channel]);

    public Tables WithRead(int channel, ReadTable table) =>
        this with
        {
            Reads = [.. Reads.Select((old, index) => index == channel ? table : old)],
        };
}
