namespace MdScHw.Decoding.Fast;

/// <summary>
/// A decoder that gives the bits and the status of <see cref="GoldenDecoder"/>. One instance serves one thread.
/// </summary>
internal interface IFrameDecoder
{
    /// <summary>Which path it is, in a few words.</summary>
    string Description { get; }

    /// <inheritdoc cref="GoldenDecoder.Decode"/>
    DecodeStatus Decode(ReadOnlySpan<sbyte> llrs, Span<byte> bits);
}
