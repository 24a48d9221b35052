namespace MdScHw.Rtl.Planning;

/// <summary>
/// The turns that a bank can ever ask of its rotator. Row groups visit a word in a fixed order, so only some of its
/// orientations can follow each other.
/// </summary>
/// <param name="Home">The orientation in which words are loaded and drained, chosen so that the turns are few.</param>
/// <param name="Turns">Each once.</param>
internal sealed record BankTurns(Rotation Home, IReadOnlyList<Rotation> Turns)
{
    public static BankTurns Of(int bank, Geometry geometry, IReadOnlyList<LayerStep> steps)
    {
        Rotations rotations = geometry.Rotations;
        Move[] moves =
        [
            new(null, null),
            .. steps
                .AccessesOf(bank)
                .GroupBy(access => access.Word)
                .SelectMany(word => geometry.SkipsClean ? AnyOrder([.. word]) : InOrder([.. word], geometry.IsPaged)),
        ];
        HashSet<Rotation> anyway = [.. TurnsOf(moves.Where(move => !move.TouchesHome), default)];
        Move[] homeMoves = [.. moves.Where(move => move.TouchesHome).Distinct()];
        Rotation home = Enumerable
            .Range(0, rotations.Count)
            .Select(number => rotations[number])
            .MinBy(home => TurnsOf(homeMoves, home).Count(turn => !anyway.Contains(turn)));
        return new BankTurns(home, [.. TurnsOf(moves, home)]);

        IEnumerable<Rotation> TurnsOf(IEnumerable<Move> some, Rotation home) =>
            some.Select(move => rotations.Difference(move.To ?? home, move.From ?? home)).Distinct();
    }

    private static IEnumerable<Move> InOrder(Access[] visits, bool mayBeGivenUp)
    {
        // An iteration makes the visits whose positions are in the window. As that slides, they only get more.
        List<Rotation?> betweenIterations = [null];
        foreach (int reach in visits.Select(visit => visit.Delay).Distinct().Order())
        {
            Rotation[] round = [.. visits.Where(visit => visit.Delay <= reach).Select(visit => visit.Rotation)];
            betweenIterations.Add(round[^1]);
            foreach (Rotation? from in betweenIterations)
                yield return new(from, round[0]);
            foreach ((Rotation from, Rotation to) in round.Zip(round.Skip(1)))
                yield return new(from, to);
        }

        // A word is read without being written only after an iteration that made every visit: by the parity pass,
        // as a final word, or to be drained. But a frame that is given up is drained as it stands.
        foreach (Access visit in visits)
            yield return new(betweenIterations[^1], visit.Rotation);
        foreach (Rotation? from in mayBeGivenUp ? betweenIterations : [betweenIterations[^1]])
            yield return new(from, null);
    }

    private static IEnumerable<Move> AnyOrder(Access[] visits)
    {
        Rotation?[] orientations = [null, .. visits.Select(visit => visit.Rotation)];
        return orientations.SelectMany(_ => orientations, (from, to) => new Move(from, to));
    }

    /// <summary>A word goes from one orientation to another. Null is the bank's home.</summary>
    private readonly record struct Move(Rotation? From, Rotation? To)
    {
        public bool TouchesHome => From is null || To is null;
    }
}
