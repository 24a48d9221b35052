namespace MdScHw.Rtl.Planning;

/// <summary>Makes every turn. An orientation is an amount, and each stage turns by one radix-4 digit.</summary>
internal sealed class BarrelRotator(RotationAmounts amounts, int banks)
    : RotatorPlan([.. Enumerable.Repeat(new BankWiring(default, [.. DigitsOf(amounts)]), banks)])
{
    public RotationAmounts Amounts => amounts;

    public override int OrientationBits => amounts.Bits;

    public override int OrientationOf(int bank, Rotation rotation) => amounts.Of(rotation);

    private static IEnumerable<Rotation[]> DigitsOf(RotationAmounts amounts)
    {
        foreach (RotationFactor factor in amounts.Factors)
        {
            for (int weight = 1; weight < factor.Modulus; weight *= RotatorStage.ChoicesPerLut)
            {
                int digits = Math.Min(RotatorStage.ChoicesPerLut, Arithmetic.CeilingDivide(factor.Modulus, weight));
                yield return
                [
                    .. Enumerable
                        .Range(0, digits)
                        .Select(digit => amounts.Rotations.Times(factor.Unit, digit * weight)),
                ];
            }
        }
    }
}
