namespace MdScHw.Traps;

/// <summary>The absorbing sets of one shape (a, b).</summary>
/// <param name="Size">a, the bits in each.</param>
/// <param name="Odd">b, the checks that meet each once.</param>
/// <param name="Count">All of them.</param>
/// <param name="FullyAbsorbing">Those that leave no outside bit with half of its checks, or more, odd.</param>
/// <param name="Bits">The bits of one, in stream order.</param>
public sealed record TrapCount(int Size, int Odd, long Count, long FullyAbsorbing, IReadOnlyList<int> Bits);
