namespace MdScHw.Decoding.Fast;

/// <summary>
/// A decoder of several frames at once, each with the bits and the status of <see cref="GoldenDecoder"/>.
/// </summary>
internal interface IBatchDecoder
{
    /// <summary>The most frames that it takes at once.</summary>
    int Frames { get; }

    /// <summary>Sets the LLRs of one of the frames to be decoded.</summary>
    void Load(int frame, ReadOnlySpan<sbyte> llrs);

    /// <summary>Decodes as many frames, from the first, as there are statuses.</summary>
    void Decode(Span<DecodeStatus> statuses);

    /// <summary>A decoded frame.</summary>
    ReadOnlySpan<byte> Bits(int frame);
}
