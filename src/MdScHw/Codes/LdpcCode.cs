namespace MdScHw.Codes;

/// <summary>
/// A binary LDPC code as a decoder sees it: bits in replicas, checks in positions, and each position in layers.
/// A code with no coupling has one replica and one position.
/// </summary>
public abstract class LdpcCode
{
    // A line break in a name would end the comment that holds it in Verilog or in a job script.
    private protected LdpcCode(string name) => Name = Text.Printable.Line(name);

    /// <summary>One line of free text that labels results and generated files.</summary>
    public string Name { get; }

    /// <summary>The parity-check matrix in stream order.</summary>
    public abstract ParityCheckMatrix Matrix { get; }

    /// <summary>The number of bits, n, punctured ones included.</summary>
    public abstract int Length { get; }

    /// <summary>The number of bits that are sent: n less the punctured ones.</summary>
    public abstract int SentLength { get; }

    /// <summary>L, the number of replicas; at least 1.</summary>
    public virtual int CouplingLength => 1;

    /// <summary>m: a replica reaches m + 1 check positions.</summary>
    public virtual int Memory => 0;

    /// <summary>Gamma, the number of layers at each check position.</summary>
    public abstract int RowGroups { get; }

    /// <summary>The number of checks, dependent and empty ones included.</summary>
    public int Checks => Positions * RowGroups * ChecksPerLayer;

    /// <summary>The checks of a layer are consecutive and share no bit.</summary>
    internal abstract int ChecksPerLayer { get; }

    /// <summary>H is made of circulants of this size, which may be 1.</summary>
    internal abstract int BlockSize { get; }

    internal int Positions => CouplingLength + Memory;

    internal int ReplicaLength => Length / CouplingLength;

    /// <summary>The distinct numbers of checks that a bit is in, 0 aside.</summary>
    internal abstract IReadOnlySet<int> ColumnDegrees { get; }

    internal int MaxColumnDegree => ColumnDegrees.DefaultIfEmpty().Max();

    /// <summary>Whether a bit is left unsent, so that it reaches the decoder as LLR 0.</summary>
    public abstract bool IsPunctured(int bit);
}
