namespace MdScHw.Rtl.Planning;

/// <summary>How a check finds its two minima: across the banks of a step, then across the steps of a layer.</summary>
internal sealed class SearchPlan(Geometry geometry)
{
    /// <summary>Whether a layer takes several steps.</summary>
    public bool IsSerial => geometry.Slots > 1;

    /// <summary>Whether a step has several edges.</summary>
    public bool IsParallel => geometry.Banks > 1;

    /// <summary>Whether the tree's first two levels are one, which compares every pair among four banks.</summary>
    public bool RanksFours => geometry.Banks > 2;

    /// <summary>
    /// The first level shares a clock with the magnitudes, and the others go two to a clock. In a layer of one step,
    /// the check's state is the root's register.
    /// </summary>
    public IReadOnlyList<TreeLevel> Tree =>
        TreeLevel.Over(geometry.Banks, level => level.IsRoot ? IsSerial : level.Number % 2 == 1);

    /// <summary>The clocks from a step's inputs until its minima are in a register.</summary>
    public int Clocks => 1 + (Tree.Count / 2);

    /// <summary>Those of them that pass within the search across banks.</summary>
    public int BankClocks => IsSerial ? Clocks : Clocks - 1;
}
