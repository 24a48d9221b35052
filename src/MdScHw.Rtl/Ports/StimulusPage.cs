using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Ports;

/// <summary>A beat of a byte stream. Bytes past <paramref name="Data"/> are null bytes.</summary>
internal sealed record ByteBeat(byte[] Data, bool Last)
{
    public static IEnumerable<ByteBeat> Of(byte[] bytes, int busBytes, bool hasLast = true) =>
        bytes
            .Chunk(busBytes)
            .Select((data, beat) => new ByteBeat(data, hasLast && (beat + 1) * busBytes >= bytes.Length));

    /// <summary>tdata, with zeros for null bytes, and then tkeep.</summary>
    public byte[] Port(int busBytes) =>
        [
            .. Data,
            .. new byte[busBytes - Data.Length],
            .. BitPacking.Pack([.. Data.Select(_ => (sbyte)1)], 1, busBytes),
        ];
}

/// <summary>A page as it is driven into a codec: its payload into the encoder, and its read into the decoder.</summary>
/// <param name="Format">The number in tuser, which need not be a format's.</param>
/// <param name="Payload">The encoder's input.</param>
/// <param name="Read">The decoder's: the hard read, and after it any further planes.</param>
internal sealed record StimulusPage(int Format, byte[] Payload, byte[] Read) : PageRequest(Format)
{
    public int Id { get; init; }

    public bool LosesLast { get; init; }

    /// <summary>Below 1, only this share of the bytes is sent before tlast, but at least one.</summary>
    public double ShareSent { get; init; } = 1;

    /// <summary>Whether the outputs stall until the decoder has taken the whole read.</summary>
    public bool HoldsOutput { get; init; }

    /// <summary>If above 0, this many beats of copies of the page are sent first and then cut off by a reset.</summary>
    public int BeatsBeforeReset { get; init; }

    /// <summary>An abort of any tid, so many clocks after the harness turns to this page.</summary>
    public (int Id, int Clocks)? Abort { get; init; }

    public FormatPlan FormatIn(CodecPlan plan) => plan.Formats[Format < plan.Formats.Count ? Format : 0];

    /// <summary>The bytes of the payload or the read that are sent.</summary>
    public byte[] Sent(byte[] bytes) => bytes[..Math.Max(1, (int)(ShareSent * bytes.Length))];

    /// <summary>The same, with zeros in the place of the rest.</summary>
    public byte[] Received(byte[] bytes) => [.. Sent(bytes), .. new byte[bytes.Length - Sent(bytes).Length]];

    public bool HasFramingError(CodecPlan plan, byte[] bytes) =>
        Format >= plan.Formats.Count || LosesLast || Sent(bytes).Length < bytes.Length;
}
