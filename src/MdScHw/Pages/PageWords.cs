using MdScHw.Channels;
using MdScHw.Encoding;

namespace MdScHw.Pages;

/// <summary>Random pages, and the LLR tables for reading them.</summary>
internal static class PageWords
{
    /// <summary>Raw bit error rates near which tables matter, for those who do not state one.</summary>
    private const double TypicalHardRber = 0.006,
        TypicalSoftRber = 0.015;

    /// <summary>
    /// The pages of random payloads. The CRC starts from ones, so they are a coset and not a subspace.
    /// </summary>
    public static RandomCodewords Random(PageLayout layout, long seed)
    {
        return new RandomCodewords(layout.Code, seed, 8 * layout.PayloadBytes, Encode);

        void Encode(ReadOnlySpan<byte> information, Span<byte> word)
        {
            ulong[] packed = new ulong[PackedBits.Words(information.Length)];
            PackedBits.Pack(information, packed);
            var payload = System.Runtime.InteropServices.MemoryMarshal.AsBytes(packed.AsSpan())[..layout.PayloadBytes];
            GoldenPageEncoder.Codeword(layout, payload).CopyTo(word);
        }
    }

    /// <summary>A sector alone meets only the noise of its own chain.</summary>
    public static ChannelSettings SeenBy(PageLayout layout, ChannelSettings settings) =>
        layout.Sector is int sector && settings.ChainNoise is { Count: > 1 } factors
            ? settings with
            {
                ChainNoise = [factors[sector]],
            }
            : settings;

    /// <summary>The channel at a level, or else at a typical one.</summary>
    public static Channel ChannelOf(PageScheme scheme, ChannelSettings settings, double? level = null) =>
        new(
            SeenBy(scheme.Layout, settings),
            level ?? (settings.Kind == ChannelKind.Soft ? TypicalSoftRber : TypicalHardRber),
            8.0 * scheme.Layout.PayloadBytes / scheme.Layout.StoredBits,
            scheme.Decoder
        );
}
