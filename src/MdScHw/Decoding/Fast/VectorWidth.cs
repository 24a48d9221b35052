namespace MdScHw.Decoding.Fast;

/// <summary>An instruction set, by the bytes in its vectors.</summary>
internal enum VectorWidth
{
    Portable = 16,
    Avx2 = 32,
    Avx512 = 64,
}
