namespace MdScHw.Rtl.Planning;

/// <summary>A line of a fitted barrel's table.</summary>
/// <param name="Difference">The wanted orientation less the stored one, with a sign bit for each factor.</param>
/// <param name="Selects">The wirings that make that turn: two bits for each stage, the first lowest.</param>
internal sealed record FittedTurn(int Difference, int Selects);

/// <summary>One bank's barrel, wired to make the turns that it needs in fewer stages than all would take.</summary>
/// <param name="Wirings">The bank's home, which is its orientation 0, and then four for each stage in turn.</param>
/// <param name="Turns">Those that can occur, by rising difference.</param>
internal sealed record FittedBarrel(IReadOnlyList<Rotation> Wirings, IReadOnlyList<FittedTurn> Turns);
