using System.Collections.ObjectModel;
using System.Numerics;

namespace MdScHw.Rtl.Planning;

/// <summary>A field of tuser or of a status word.</summary>
internal record BitField(string Name, int Low, int Bits, string Meaning)
{
    public int High => Low + Bits - 1;

    /// <summary>The low bits that can be other than 0.</summary>
    public int UsedBits { get; init; } = Bits;

    /// <summary>False under settings that leave the field out. Its bits are then reserved.</summary>
    public bool Exists { get; init; } = true;
}

/// <summary>A field, and how its value follows from what the word describes.</summary>
internal sealed record BitField<T>(string Name, int Low, int Bits, Func<T, BigInteger> ValueOf, string Meaning)
    : BitField(Name, Low, Bits, Meaning)
{
    /// <summary>A flag.</summary>
    public BitField(string name, int bit, Func<T, bool> isSet, string meaning)
        : this(name, bit, 1, source => isSet(source) ? 1 : 0, meaning) { }
}

/// <summary>The fields of a word that describes a <typeparamref name="T"/>, the lowest first.</summary>
internal sealed class PackedWord<T> : ReadOnlyCollection<BitField<T>>
{
    public PackedWord(params BitField<T>[] fields)
        : base([.. fields.Where(field => field.Exists).OrderBy(field => field.Low)])
    {
        foreach ((BitField lower, BitField upper) in this.Zip(this.Skip(1)))
        {
            if (upper.Low <= lower.High)
                throw new InvalidOperationException($"The fields {lower.Name} and {upper.Name} overlap.");
        }
    }

    /// <summary>Padded to whole bytes.</summary>
    public int Bits => 8 * Arithmetic.CeilingDivide(this[^1].High + 1, 8);

    /// <summary>The word as little-endian bytes, with zeros between the fields.</summary>
    public byte[] Pack(T source)
    {
        BigInteger value = 0;
        foreach (BitField<T> field in this)
            value |= (field.ValueOf(source) & ((BigInteger.One << field.Bits) - 1)) << field.Low;
        byte[] word = value.ToByteArray(isUnsigned: true);
        Array.Resize(ref word, Bits / 8);
        return word;
    }
}
