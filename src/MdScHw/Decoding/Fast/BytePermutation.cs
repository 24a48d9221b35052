using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MdScHw.Decoding.Fast;

/// <summary>
/// A fixed rearrangement of bytes. Each output vector is put together from shuffles of a few short stretches of the
/// input. Both reads and writes may overrun by less than 64 bytes.
/// </summary>
internal sealed unsafe class BytePermutation
{
    private const byte Unused = 0x80;
    private readonly VectorWidth _width;

    /// <summary>Where each stretch starts in the input, and its shuffle.</summary>
    private readonly AlignedBuffer<int> _starts;
    private readonly AlignedBuffer<byte> _shuffles;

    /// <summary>For each output vector, the number of stretches up to its last.</summary>
    private readonly int[] _ends;

    /// <param name="sources">For each output byte the input byte that it takes, or -1 for 0.</param>
    /// <param name="widest">The best instruction set to use.</param>
    public BytePermutation(int[] sources, VectorWidth widest)
    {
        _width = widest == VectorWidth.Avx512 && !Avx512Vbmi.IsSupported ? VectorWidth.Avx2 : widest;
        int reach = _width == VectorWidth.Avx512 ? 64 : 16;
        List<int> starts = [], ends = [];
        List<byte> shuffles = [];
        foreach (int[] vector in sources.Chunk((int)_width))
        {
            int covered = 0;
            foreach (int start in vector.Order())
            {
                if (start < covered) continue;
                covered = start + reach;
                starts.Add(start);
                for (int lane = 0; lane < (int)_width; lane++)
                {
                    shuffles.Add(lane < vector.Length && vector[lane] >= start && vector[lane] < covered ? (byte)(vector[lane] - start) : Unused);
                }
            }

            ends.Add(starts.Count);
        }

        (_starts, _shuffles, _ends) = (new([.. starts]), new([.. shuffles]), [.. ends]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(byte* input, byte* output)
    {
        int* starts = _starts.Start;
        byte* shuffles = _shuffles.Start;
        nint stretch = 0;
        if (_width == VectorWidth.Avx512)
        {
            foreach (int end in _ends)
            {
                Vector512<byte> result = default;
                for (; stretch < end; stretch++)
                {
                    Vector512<byte> shuffle = ((Vector512<byte>*)shuffles)[stretch];
                    Vector512<byte> taken = Avx512Vbmi.PermuteVar64x8(Vector512.Load(input + starts[stretch]), shuffle);
                    result = Vector512.ConditionalSelect(Vector512.IsNegative(shuffle.AsSByte()).AsByte(), result, taken);
                }

                result.Store(output);
                output += 64;
            }
        }
        else if (_width == VectorWidth.Avx2)
        {
            foreach (int end in _ends)
            {
                Vector256<byte> result = default;
                for (; stretch < end; stretch++)
                {
                    result |= Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(input + starts[stretch]), ((Vector256<byte>*)shuffles)[stretch]);
                }

                result.Store(output);
                output += 32;
            }
        }
        else
        {
            foreach (int end in _ends)
            {
                Vector128<byte> result = default;
                for (; stretch < end; stretch++)
                {
                    // Both x86 and Arm give 0 for an index with its top bit set.
                    result |= Vector128.ShuffleNative(Vector128.Load(input + starts[stretch]), ((Vector128<byte>*)shuffles)[stretch]);
                }

                result.Store(output);
                output += 16;
            }
        }
    }
}
