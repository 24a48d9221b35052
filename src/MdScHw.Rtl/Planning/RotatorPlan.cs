using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>A cyclic part of the rotations: amount s rotates by s times <paramref name="Unit"/>.</summary>
/// <param name="Modulus">The number of distinct amounts.</param>
/// <param name="Unit">The rotation by amount 1.</param>
/// <param name="Low">Where the amount starts in an orientation.</param>
internal sealed record RotationFactor(int Modulus, Rotation Unit, int Low)
{
    public int Bits => BitsFor(Modulus - 1);
}

/// <summary>A multiplexer among fixed wirings, selected by some bits of the amount.</summary>
internal sealed record BarrelStage(int Low, int Bits, IReadOnlyList<Rotation> Wirings);

/// <summary>
/// A word is stored in the orientation of the layer that last wrote it, so each pass turns it once, by the difference.
/// Banks with few orientations undo one fixed wiring and apply another; the others get a radix-4 barrel rotator,
/// fitted to their turns where that saves a stage.
/// </summary>
internal sealed class RotatorPlan
{
    private readonly Geometry _geometry;

    public RotatorPlan(Geometry geometry, IReadOnlyList<LayerStep> steps)
    {
        _geometry = geometry;
        Factors = FactorsOf(geometry.Chains, geometry.CirculantSize);
        Stages = [.. Factors.SelectMany(StagesOf)];
        var used = Enumerable
            .Range(0, geometry.Banks)
            .Select(bank =>
                steps
                    .Select(step => step.Banks[bank])
                    .OfType<Access>()
                    .Select(access => access.Rotation)
                    .Distinct()
                    .ToArray()
            )
            .ToArray();
        Choices = Math.Max(2, used.Max(rotations => rotations.Length));
        Wirings =
        [
            .. used.Select(rotations =>
                rotations.Concat(Enumerable.Repeat(rotations.FirstOrDefault(), Choices)).Take(Choices).ToArray()
            ),
        ];

        // A 6-input LUT is a 4-way multiplexer.
        int wiredLuts = 2 * CeilingDivide(Choices - 1, 3);
        IsBarrel = Stages.Count > 0 && Stages.Count <= wiredLuts;
        LutsPerBit = IsBarrel ? Stages.Count : wiredLuts;

        BankTurns[] turns =
        [
            .. Enumerable.Range(0, geometry.Banks).Select(bank => BankTurns.Of(bank, geometry, steps)),
        ];
        while (Stages.Count > 0 && LutsPerBit > 1 && Fit(turns, LutsPerBit - 1) is { } fitted)
        {
            Fitted = fitted;
            IsBarrel = true;
            LutsPerBit--;
        }
    }

    /// <summary>Whether an orientation is an amount of rotation, and a word is turned by a difference of two.</summary>
    public bool IsBarrel { get; }

    /// <summary>The LUTs that each bit of a word passes, and so the stages of a barrel.</summary>
    public int LutsPerBit { get; }

    /// <summary>Each bank's own barrel, which takes the place of <see cref="Stages"/>; or null.</summary>
    public IReadOnlyList<FittedBarrel>? Fitted { get; }

    public IReadOnlyList<RotationFactor> Factors { get; }

    public IReadOnlyList<BarrelStage> Stages { get; }

    /// <summary>Without a barrel: each bank's orientations. Words are loaded and drained in the first.</summary>
    public IReadOnlyList<Rotation[]> Wirings { get; }

    public int Choices { get; }

    public int OrientationBits => IsBarrel ? Factors.Sum(factor => factor.Bits) : BitsFor(Choices - 1);

    public int DifferenceBits => OrientationBits + Factors.Count;

    /// <summary>The number by which a bank knows a rotation. Words are loaded and drained in orientation 0.</summary>
    public int OrientationOf(int bank, Rotation rotation) =>
        Fitted is not null ? AmountOf(_geometry.Rotations.Difference(rotation, Fitted[bank].Wirings[0]))
        : IsBarrel ? AmountOf(rotation)
        : Array.IndexOf(Wirings[bank], rotation);

    // Coprime sizes make one cyclic group, which can save a stage: 51 amounts take three, 3 and 17 take four.
    private static RotationFactor[] FactorsOf(int chains, int size) =>
        chains * size == 1 ? []
        : GreatestCommonDivisor(chains, size) == 1 ? [new(chains * size, new(1, 1), 0)]
        : [new(size, new(0, 1), 0), new(chains, new(1, 0), BitsFor(size - 1))];

    private FittedBarrel[]? Fit(BankTurns[] banks, int stageCount)
    {
        var barrels = new FittedBarrel[banks.Length];

        // The bank that is likeliest to fail goes first.
        foreach (int bank in Enumerable.Range(0, banks.Length).OrderByDescending(bank => banks[bank].Turns.Count))
        {
            (Rotation home, IReadOnlyList<Rotation> turns) = banks[bank];
            if (StageSearch.Find(_geometry.Rotations, turns, stageCount) is not { } stages)
                return null;
            Rotation[] sums = StageSearch.Sums(_geometry.Rotations, stages);
            var table =
                from turn in turns
                from difference in DifferencesOf(turn)
                orderby difference
                select new FittedTurn(difference, Array.IndexOf(sums, turn));
            barrels[bank] = new([home, .. stages.SelectMany(stage => stage)], [.. table]);
        }

        return barrels;
    }

    /// <summary>
    /// What subtracting two orientations a turn apart can give. Reducing that by the modulus would cost logic levels.
    /// </summary>
    private int[] DifferencesOf(Rotation turn)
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

    private int AmountOf(Rotation rotation) => Factors.Sum(factor => AmountOf(factor, rotation) << factor.Low);

    private Rotation Times(Rotation unit, int amount) =>
        new(unit.Chain * amount % _geometry.Chains, unit.Lane * amount % _geometry.CirculantSize);

    private int AmountOf(RotationFactor factor, Rotation rotation)
    {
        var part = new Rotation(rotation.Chain * factor.Unit.Chain, rotation.Lane * factor.Unit.Lane);
        return Enumerable.Range(0, factor.Modulus).First(amount => Times(factor.Unit, amount) == part);
    }

    private IEnumerable<BarrelStage> StagesOf(RotationFactor factor)
    {
        for (int low = 0; low < factor.Bits; low += 2)
        {
            int digits = Math.Min(4, ((factor.Modulus - 1) >> low) + 1),
                weight = 1 << low;
            yield return new BarrelStage(
                factor.Low + low,
                BitsFor(digits - 1),
                [.. Enumerable.Range(0, digits).Select(digit => Times(factor.Unit, digit * weight))]
            );
        }
    }
}
