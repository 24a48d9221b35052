namespace MdScHw.Floors.Sampling;

/// <summary>What became of a frame.</summary>
/// <param name="Failed">Whether it counts as an error.</param>
/// <param name="Iterations">Those of the min-sum decoder, as a measure of the work.</param>
internal readonly record struct DecodeOutcome(bool Failed, int Iterations);

/// <summary>A decoder, as the estimator sees it. One instance serves one thread.</summary>
internal interface IDecoderUnderTest
{
    /// <summary>The min-sum decoder's last decisions on the frame that just failed, in stream order.</summary>
    ReadOnlySpan<byte> Decisions { get; }

    /// <summary>The word that came out. For a page that was given up, that is the hard read.</summary>
    ReadOnlySpan<byte> Output { get; }

    /// <param name="regions">Each bit's region. Those of bits that are not sent are ignored.</param>
    /// <param name="sent">The codeword.</param>
    DecodeOutcome Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<byte> sent);
}
