using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Floors.Sampling;

/// <summary>The whole codec: a page fails unless it is good and is the one that was sent.</summary>
internal sealed class CodecUnderTest(PageScheme scheme, IReadOnlyList<sbyte> llrTable) : IDecoderUnderTest
{
    private readonly FastPageDecoder _decoder = new(scheme);
    private readonly sbyte[] _table = [.. llrTable];
    private readonly byte[] _payload = new byte[scheme.Layout.PayloadBytes];
    private bool _gaveUp;

    public ReadOnlySpan<byte> Decisions => _gaveUp ? _decoder.Abandoned : _decoder.Word;

    public ReadOnlySpan<byte> Output => _decoder.Word;

    public DecodeOutcome Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<byte> sent)
    {
        PageStatus status = _decoder.Decode(regions, _table, _payload);
        _gaveUp = status is { Good: false, CrcFailed: false, Iterations: > 0 };

        // A sweep of the flip stage costs about a quarter of an iteration, and one of the wired stage a whole one.
        int cost = status.Iterations + status.WiredSweeps + (status.Sweeps / 4);
        return new DecodeOutcome(!status.Good || !Output.SequenceEqual(sent), cost);
    }
}
