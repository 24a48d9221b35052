namespace MdScHw.Rtl.Planning;

/// <summary>For banks with few orientations: one stage undoes the stored one, the next applies the wanted.</summary>
/// <param name="rotations">All that a word has.</param>
/// <param name="orientations">Equally many for each bank.</param>
internal sealed class WiredRotator(Rotations rotations, Rotation[][] orientations)
    : RotatorPlan([
        .. orientations.Select(own => new BankWiring(
            own[0],
            [
                [.. own.Select(rotations.Inverse)],
                own,
            ]
        )),
    ])
{
    public override int OrientationBits => Arithmetic.BitsFor(orientations[0].Length - 1);

    public static WiredRotator Of(Geometry geometry, IReadOnlyList<LayerStep> steps)
    {
        Rotation[][] used =
        [
            .. Enumerable
                .Range(0, geometry.Banks)
                .Select(bank => steps.AccessesOf(bank).Select(access => access.Rotation).Distinct().ToArray()),
        ];
        int choices = Math.Max(2, used.Max(own => own.Length));
        return new WiredRotator(geometry.Rotations, [.. used.Select(Padded)]);

        Rotation[] Padded(Rotation[] own) => [.. own, .. Enumerable.Repeat(own.FirstOrDefault(), choices - own.Length)];
    }

    public override int OrientationOf(int bank, Rotation rotation) => Array.IndexOf(orientations[bank], rotation);
}
