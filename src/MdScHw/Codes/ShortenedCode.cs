namespace MdScHw.Codes;

/// <summary>
/// An MD-SC code at any coupling length, with some block columns known to be zero. Those keep their place in stream
/// order, but are in no check and are not sent, so no decoder can flip them or learn anything from them.
/// </summary>
internal sealed class ShortenedCode : LdpcCode
{
    private readonly bool[] _shortened;
    private readonly Lazy<ParityCheckMatrix> _matrix;
    private readonly bool _lacksLastRowGroup;

    /// <param name="code">Gives the circulants.</param>
    /// <param name="replicas">L.</param>
    /// <param name="isShortened">Asked of each replica and block column.</param>
    public ShortenedCode(MdScCode code, int replicas, Func<int, int, bool> isShortened)
        : base(code.Name)
    {
        Original = code;
        CouplingLength = replicas;
        Limits.RequireSize(
            (double)replicas * code.ReplicaLength,
            ((double)replicas + code.Memory) * code.RowGroups * code.ChecksPerLayer,
            (double)replicas * code.Circulants().Count() * code.ChecksPerLayer
        );
        _shortened =
        [
            .. from replica in Enumerable.Range(0, replicas)
            from column in Enumerable.Range(0, code.ColumnGroups)
            select isShortened(replica, column),
        ];
        SentLength = _shortened.Count(flag => !flag) * ChecksPerLayer;
        _matrix = new(Lift);
    }

    private ShortenedCode(ShortenedCode whole)
        : this(whole.Original, whole.CouplingLength, whole.IsShortened) => _lacksLastRowGroup = true;

    /// <summary>The same code, but that the checks of its last row group have no bits.</summary>
    public ShortenedCode WithoutLastRowGroup => field ??= new(this);

    /// <summary>The code with its own coupling length and all its columns.</summary>
    public MdScCode Original { get; }

    public override ParityCheckMatrix Matrix => _matrix.Value;

    public override int Length => CouplingLength * Original.ReplicaLength;

    public override int SentLength { get; }

    public override int CouplingLength { get; }

    public override int Memory => Original.Memory;

    public override int RowGroups => Original.RowGroups;

    internal override int ChecksPerLayer => Original.ChecksPerLayer;

    internal override int BlockSize => Original.BlockSize;

    internal override IReadOnlySet<int> ColumnDegrees => Original.ColumnDegrees;

    public bool IsShortened(int replica, int column) => _shortened[(replica * Original.ColumnGroups) + column];

    public bool IsInLastRowGroup(int check) => check / ChecksPerLayer % RowGroups == RowGroups - 1;

    /// <summary>A shortened bit is not sent either.</summary>
    public override bool IsPunctured(int bit) => _shortened[bit / ChecksPerLayer];

    /// <summary>The code at this coupling length with nothing shortened.</summary>
    public MdScCode Unshortened() =>
        (CodeMatrices.Of(Original) with { CouplingLength = CouplingLength, PuncturedColumns = [] }).ToCode();

    private ParityCheckMatrix Lift()
    {
        ParityCheckMatrix whole = Unshortened().Matrix;
        int[][] checks = new int[whole.Checks][];
        for (int check = 0; check < checks.Length; check++)
        {
            checks[check] =
                _lacksLastRowGroup && IsInLastRowGroup(check)
                    ? []
                    : Array.FindAll(whole.BitsOf(check).ToArray(), bit => !IsPunctured(bit));
        }

        return ParityCheckMatrix.FromChecks(Length, checks);
    }
}
