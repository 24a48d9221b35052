using System.Numerics;

namespace MdScHw.Rtl.Planning;

internal static class Arithmetic
{
    /// <summary>The bits that hold 0..largest; at least 1, since Verilog has no empty vector.</summary>
    public static int BitsFor(long largest) => BitOperations.Log2((ulong)Math.Max(largest, 1)) + 1;

    public static int CeilingDivide(int dividend, int divisor) => (dividend + divisor - 1) / divisor;

    /// <summary>The remainder in 0..modulus-1, for negative values too.</summary>
    public static int Modulo(int value, int modulus) => ((value % modulus) + modulus) % modulus;

    public static int GreatestCommonDivisor(int a, int b) => (int)BigInteger.GreatestCommonDivisor(a, b);
}
