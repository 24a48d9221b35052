namespace MdScHw.Rtl.Planning;

/// <summary>A line of a bank's table of turns.</summary>
/// <param name="Low">The low bits of the wanted orientation less the stored one.</param>
/// <param name="Selects">The wirings that make that turn: two bits for each stage, the first lowest.</param>
internal sealed record FittedTurn(int Low, int Selects);

/// <summary>The lines of a table whose differences have the same high bits.</summary>
internal sealed record TurnGroup(int High, IReadOnlyList<FittedTurn> Turns);

/// <summary>
/// Each bank is wired to make just the turns that it needs, in fewer stages than a barrel. A table gives the selects.
/// </summary>
internal sealed class FittedRotator(RotationAmounts amounts, BankTurns[] needs, Rotation[][][] stages)
    : RotatorPlan([.. needs.Zip(stages, (bank, own) => new BankWiring(bank.Home, own))])
{
    private const int LutInputs = 6;

    public RotationAmounts Amounts => amounts;

    public override int OrientationBits => amounts.Bits;

    /// <summary>The bits of a difference that tell the lines of a group apart.</summary>
    public int LowBits => Math.Min(LutInputs, amounts.DifferenceBits - 1);

    /// <summary>Each bank's, by rising difference.</summary>
    public IReadOnlyList<TurnGroup[]> Tables => [.. Enumerable.Range(0, needs.Length).Select(TableOf)];

    /// <summary>Null unless so many stages are found for every bank.</summary>
    public static FittedRotator? Find(RotationAmounts amounts, BankTurns[] needs, int stageCount)
    {
        var stages = new Rotation[needs.Length][][];

        // The bank that is likeliest to fail goes first.
        foreach (int bank in Enumerable.Range(0, needs.Length).OrderByDescending(bank => needs[bank].Turns.Count))
        {
            if (StageSearch.Find(amounts.Rotations, needs[bank].Turns, stageCount) is not { } found)
                return null;
            stages[bank] = found;
        }

        return new FittedRotator(amounts, needs, stages);
    }

    public override int OrientationOf(int bank, Rotation rotation) =>
        amounts.Of(amounts.Rotations.Difference(rotation, needs[bank].Home));

    private TurnGroup[] TableOf(int bank)
    {
        Rotation[] sums = StageSearch.Sums(amounts.Rotations, stages[bank]);
        return
        [
            .. from turn in needs[bank].Turns
            from difference in amounts.DifferencesOf(turn)
            orderby difference
            let line = new FittedTurn(difference % (1 << LowBits), Array.IndexOf(sums, turn))
            group line by difference >> LowBits into lines
            select new TurnGroup(lines.Key, [.. lines]),
        ];
    }
}
