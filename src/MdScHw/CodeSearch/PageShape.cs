namespace MdScHw.CodeSearch;

/// <summary>The dimensions of a code that fits a page.</summary>
/// <param name="RowGroups">Gamma.</param>
/// <param name="Memory">m.</param>
/// <param name="CirculantSize">z.</param>
/// <param name="Chains">L2.</param>
/// <param name="CouplingLength">L.</param>
/// <param name="StoredColumns">The block columns of the page, parity included.</param>
internal sealed record PageShape(
    int RowGroups,
    int Memory,
    int CirculantSize,
    int Chains,
    int CouplingLength,
    int StoredColumns
)
{
    /// <summary>W; null for the block decoder.</summary>
    public int? Window { get; init; }

    public int ColumnsPerReplica => (StoredColumns + CouplingLength - 1) / CouplingLength;

    /// <summary>Kappa. The last replica must have room for the parity of m + 1 check positions.</summary>
    public int ColumnGroups => Math.Max(ColumnsPerReplica, RowGroups * (Memory + 1));

    public long ReplicaBits => (long)ColumnGroups * Chains * CirculantSize;

    /// <summary>The posteriors that the core holds.</summary>
    public long WindowBits => ReplicaBits * ((Window + Memory) ?? CouplingLength);

    /// <summary>The rate away from the ends of the chain, whose extra checks take parity from the middle.</summary>
    public double MiddleRate => 1 - ((double)RowGroups * CouplingLength / StoredColumns);

    /// <summary>
    /// Ranks shapes of one gamma and m, roughly as the error rate that they correct. More replicas leave more parity
    /// for the middle, but shorter ones let the errors of a stretch stray further from their mean.
    /// </summary>
    public double Merit
    {
        get
        {
            // Near the waterfall there are about 12 checks to an error. The other constants are fitted to simulations.
            double redundancy = 1 - MiddleRate;
            double errors = (Memory + 1.0) * RowGroups * Chains * CirculantSize / 12;
            double windowLoss = Window is { } window && Memory > 0 ? 0.06 / Math.Pow(window - (2 * Memory), 2) : 0;
            return redundancy * (1 - windowLoss) / (1 + (2.4 / Math.Sqrt(errors)));
        }
    }

    public override string ToString() =>
        $"gamma {RowGroups}, kappa {ColumnGroups}, z {CirculantSize}, m {Memory}, L {CouplingLength}, L2 {Chains}";
}
