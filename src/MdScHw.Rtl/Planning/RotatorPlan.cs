using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>The fixed wirings of one bank.</summary>
/// <param name="Home">Its orientation 0, in which words are loaded and drained.</param>
/// <param name="Stages">The choices of each multiplexer of its rotator, in the order in which a word passes.</param>
internal sealed record BankWiring(Rotation Home, IReadOnlyList<Rotation[]> Stages);

/// <summary>A multiplexer of the rotator. Only its wirings differ from bank to bank.</summary>
/// <param name="Choices">Its wirings.</param>
/// <param name="FirstWiring">The wirings of the stages before it.</param>
/// <param name="FirstSelect">The select bits of the stages before it.</param>
internal sealed record RotatorStage(int Choices, int FirstWiring, int FirstSelect)
{
    /// <summary>A 6-input LUT is a 4-way multiplexer.</summary>
    public const int ChoicesPerLut = 4;

    public int SelectBits => BitsFor(Choices - 1);

    public int LutsPerBit => CeilingDivide(Choices - 1, ChoicesPerLut - 1);
}

/// <summary>
/// A word is stored in the orientation of the layer that last wrote it, so each pass turns it once, by the difference.
/// Every kind of rotator is a row of multiplexers among fixed wirings. They differ in how the selects are found.
/// </summary>
internal abstract class RotatorPlan(IReadOnlyList<BankWiring> banks)
{
    public IReadOnlyList<RotatorStage> Stages { get; } = StagesOf(banks[0]);

    public IReadOnlyList<Rotation> Homes => [.. banks.Select(bank => bank.Home)];

    /// <summary>Each bank's wirings, stage after stage.</summary>
    public IReadOnlyList<Rotation[]> Wirings =>
        [.. banks.Select(bank => bank.Stages.SelectMany(stage => stage).ToArray())];

    public int SelectBits => Stages.Sum(stage => stage.SelectBits);

    /// <summary>The LUTs that each bit of a word passes.</summary>
    public int LutsPerBit => Stages.Sum(stage => stage.LutsPerBit);

    public bool IsBarrel => this is BarrelRotator;

    public bool IsFitted => this is FittedRotator;

    public abstract int OrientationBits { get; }

    /// <summary>The kind that takes the fewest LUTs.</summary>
    public static RotatorPlan For(Geometry geometry, IReadOnlyList<LayerStep> steps)
    {
        RotatorPlan best = WiredRotator.Of(geometry, steps);
        if (geometry.Rotations.Count == 1)
            return best;

        var barrel = new BarrelRotator(new RotationAmounts(geometry.Rotations), geometry.Banks);
        if (barrel.LutsPerBit <= best.LutsPerBit)
            best = barrel;

        BankTurns[] turns = [.. Enumerable.Range(0, geometry.Banks).Select(b => BankTurns.Of(b, geometry, steps))];
        while (best.LutsPerBit > 1 && FittedRotator.Find(barrel.Amounts, turns, best.LutsPerBit - 1) is { } fitted)
            best = fitted;
        return best;
    }

    /// <summary>The number by which a bank knows a rotation.</summary>
    public abstract int OrientationOf(int bank, Rotation rotation);

    private static List<RotatorStage> StagesOf(BankWiring bank)
    {
        List<RotatorStage> stages = [];
        foreach (Rotation[] wirings in bank.Stages)
            stages.Add(new(wirings.Length, stages.Sum(stage => stage.Choices), stages.Sum(stage => stage.SelectBits)));
        return stages;
    }
}
