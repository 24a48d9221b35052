using System.Numerics;
using System.Runtime.Intrinsics.X86;
using MdScHw.Codes;

namespace MdScHw.Decoding.Fast;

/// <summary>Chooses the fastest decoder for a code, its settings and this processor.</summary>
internal static class FastDecoder
{
    public static VectorWidth Widest => Avx512BW.IsSupported ? VectorWidth.Avx512 : Avx2.IsSupported ? VectorWidth.Avx2 : VectorWidth.Portable;

    /// <param name="code">The code.</param>
    /// <param name="settings">Validated settings.</param>
    /// <param name="width">For tests and benchmarks: the vectors to use, whether they are the best or not.</param>
    public static IFrameDecoder Create(LdpcCode code, DecoderSettings settings, VectorWidth? width = null)
    {
        // Posteriors never saturate, so the lanes must hold the largest.
        int largest = settings.MaxPosterior(code);
        if (code is not MdScCode structured || largest > short.MaxValue) return new Scalar(new GoldenDecoder(code, settings));
        if (largest > sbyte.MaxValue) return InRings<short>(structured, settings, width);
        return (width ?? Widest) == VectorWidth.Avx512 && Avx512Vbmi.IsSupported && code.ChecksPerLayer <= 64
            ? new VectorDecoder<Lanes512<sbyte>, IOption.On>(structured, settings, VectorWidth.Avx512)
            : InRings<sbyte>(structured, settings, width);
    }

    private static unsafe IFrameDecoder InRings<T>(MdScCode code, DecoderSettings settings, VectorWidth? width)
        where T : unmanaged, IBinaryInteger<T>
    {
        // Of the widths that take the fewest vectors for a layer, the narrowest moves the least padding.
        VectorWidth widest = width ?? Widest;
        return (width ?? Enum.GetValues<VectorWidth>().Where(other => other <= widest).MinBy(other => BlockLayout.CountChunks(code, (int)other / sizeof(T)))) switch
        {
            VectorWidth.Avx512 => new VectorDecoder<Lanes512<T>, IOption.Off>(code, settings, widest),
            VectorWidth.Avx2 => new VectorDecoder<Lanes256<T>, IOption.Off>(code, settings, widest),
            _ => new VectorDecoder<Lanes128<T>, IOption.Off>(code, settings, widest),
        };
    }

    private sealed class Scalar(GoldenDecoder golden) : IFrameDecoder
    {
        public string Description => "the golden model";

        public DecodeStatus Decode(ReadOnlySpan<sbyte> llrs, Span<byte> bits) => golden.Decode(llrs, bits);
    }
}
