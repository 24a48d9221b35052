using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MdScHw.Decoding.Fast;

/// <summary>128 bits of lanes, on any processor.</summary>
internal readonly unsafe struct Lanes128<T>(Vector128<T> value) : ILanes<Lanes128<T>>
    where T : unmanaged, IBinaryInteger<T>
{
    public readonly Vector128<T> Value = value;

    public static int LaneBytes => sizeof(T);

    public bool AnyNegative => Value.ExtractMostSignificantBits() != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left.Value + right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left.Value - right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left.Value & right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left.Value | right.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator ^(Lanes128<T> left, Lanes128<T> right) => new(left.Value ^ right.Value);

    public static Lanes128<T> operator >>(Lanes128<T> value, int count) => new(value.Value >> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Subtract(Lanes128<T> left, byte* right) => new(left.Value - Vector128.Load((T*)right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> All(int value) => new(Vector128.Create(T.CreateTruncating(value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Abs(Lanes128<T> value) => new(Vector128.Abs(value.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Max(left.Value, right.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> IfEqual(Lanes128<T> left, Lanes128<T> right, Lanes128<T> then, Lanes128<T> otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(left.Value, right.Value), then.Value, otherwise.Value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> TimesSign(Lanes128<T> value, Lanes128<T> sign) =>
        new(
            sizeof(T) == 1 && Ssse3.IsSupported
                ? Ssse3.Sign(value.Value.AsSByte(), (sign.Value | Vector128<T>.One).AsSByte()).As<sbyte, T>()
                : Vector128.ConditionalSelect(Vector128.IsNegative(sign.Value), -value.Value, value.Value)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> LookUp(byte* table, Lanes128<T> indices) =>
        new(Vector128.ShuffleNative(Vector128.Load(table), indices.Value.AsByte()).As<byte, T>());
}
