using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>A cyclic part of the rotations: amount s rotates by s times <paramref name="Unit"/>.</summary>
/// <param name="Modulus">The number of distinct amounts.</param>
/// <param name="Unit">The rotation by amount 1.</param>
/// <param name="Low">Where the amount starts in an orientation.</param>
internal sealed record RotationFactor(int Modulus, Rotation Unit, int Low)
{
    public int Bits => BitsFor(Modulus - 1);

    /// <summary>Whether a difference of two amounts needs no correction when it is negative.</summary>
    public bool WrapsByItself => int.IsPow2(Modulus);
}

/// <summary>Numbers the rotations, so that hardware finds a turn by subtracting: an amount for each factor.</summary>
internal sealed class RotationAmounts(Rotations rotations)
{
    public Rotations Rotations => rotations;

    // Coprime sizes make one cyclic group, which can save a stage: 51 amounts take three, 3 and 17 take four.
    public IReadOnlyList<RotationFactor> Factors { get; } =
        GreatestCommonDivisor(rotations.Chains, rotations.Size) == 1
            ? [new(rotations.Count, new(1, 1), 0)]
            : [new(rotations.Size, new(0, 1), 0), new(rotations.Chains, new(1, 0), BitsFor(rotations.Size - 1))];

    public int Bits => Factors.Sum(factor => factor.Bits);

    /// <summary>A difference has a sign bit for each factor.</summary>
    public int DifferenceBits => Bits + Factors.Count;

    public int Of(Rotation rotation) => Factors.Sum(factor => AmountOf(factor, rotation) << factor.Low);

    /// <summary>
    /// What subtracting two orientations a turn apart can give. Reducing that by the modulus would cost logic levels.
    /// </summary>
    public int[] DifferencesOf(Rotation turn)
    {
        int[] differences = [0];
        foreach ((int index, RotationFactor factor) in Factors.Index())
        {
            int amount = AmountOf(factor, turn);
            int[] parts = amount == 0 ? [0] : [amount, amount - factor.Modulus + (2 << factor.Bits)];
            differences = [.. differences.SelectMany(_ => parts, (low, part) => low + (part << (factor.Low + index)))];
        }

        return differences;
    }

    private int AmountOf(RotationFactor factor, Rotation rotation)
    {
        var part = new Rotation(rotation.Chain * factor.Unit.Chain, rotation.Lane * factor.Unit.Lane);
        return Enumerable.Range(0, factor.Modulus).First(amount => rotations.Times(factor.Unit, amount) == part);
    }
}
