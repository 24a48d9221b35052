using MdScHw.Codes;
using MdScHw.Decoding;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>
/// How a code folds onto the datapath. Block column j lives in bank j mod P. The chains fall into L2/C groups, chain
/// a in group a mod L2/C, so that a relocation maps one whole group onto another. A word is one group of one block
/// column, and each clock, a step, every bank reads one word.
/// </summary>
internal sealed class Geometry
{
    private readonly int[][][] _columnsOfRowAndBank;

    public Geometry(MdScCode code, DecoderSettings decoder, HardwareSettings hardware, Paging? paging)
    {
        Banks = hardware.ParallelColumns;
        Chains = hardware.ParallelChains ?? code.Chains;
        Groups = code.Chains / Chains;
        CirculantSize = code.CirculantSize;
        ColumnsPerBank = CeilingDivide(code.ColumnGroups, Banks);
        var columns = code.Circulants().ToLookup(c => (c.Row, c.Column % Banks), c => c.Column);
        _columnsOfRowAndBank =
        [
            .. Enumerable
                .Range(0, code.RowGroups)
                .Select(row => Enumerable.Range(0, Banks).Select(bank => columns[(row, bank)].ToArray()).ToArray()),
        ];
        Slots = columns.Max(bank => bank.Count());

        int window = decoder.WindowFor(code);
        IsBlock = window == DecoderSettings.Block;
        IsPaged = paging is not null;
        SkipsClean = decoder.SkipClean > 0;
        MostReplicas = Math.Max(code.CouplingLength, paging?.MostReplicas ?? 0);
        Window = Math.Min(window, MostReplicas + code.Memory);
        HasTail = decoder.WindowTail && !IsBlock;
        WindowPositions = Math.Min(Window + (HasTail ? code.Memory : 0), MostReplicas + code.Memory);
        WindowReplicas = Math.Min(window, MostReplicas);
        TargetPositions = IsBlock ? code.Positions : code.Memory + 1;
        RingReplicas = WindowReplicas + (IsBlock ? 0 : Math.Min(code.Memory, MostReplicas - 1));
    }

    /// <summary>P.</summary>
    public int Banks { get; }

    /// <summary>C, the chains in a word.</summary>
    public int Chains { get; }

    public int Groups { get; }

    public int CirculantSize { get; }

    /// <summary>The values in a word, and so the number of check nodes.</summary>
    public int Lanes => Chains * CirculantSize;

    public Rotations Rotations => new(Chains, CirculantSize);

    /// <summary>The values in a block column, L2 * z.</summary>
    public int ColumnLanes => Groups * Lanes;

    public int ColumnsPerBank { get; }

    /// <summary>
    /// The steps that one group of a layer takes: the most non-zero blocks that a bank has in any row.
    /// </summary>
    public int Slots { get; }

    public int LayerSteps => Groups * Slots;

    /// <summary>A replica's words in each bank, and so the steps that loading or draining it takes.</summary>
    public int ReplicaWords => Groups * ColumnsPerBank;

    public bool IsBlock { get; }

    /// <summary>Whether frames differ in length, and words may be shortened.</summary>
    public bool IsPaged { get; }

    /// <summary>Whether an iteration may pass over positions that are known to hold.</summary>
    public bool SkipsClean { get; }

    /// <summary>The length of the longest frame.</summary>
    public int MostReplicas { get; }

    /// <summary>W, or all the positions of the longest frame if they are fewer.</summary>
    public int Window { get; }

    /// <summary>Whether a window that holds a frame's last replica grows to the frame's last position.</summary>
    public bool HasTail { get; }

    /// <summary>The most positions that a window spans.</summary>
    public int WindowPositions { get; }

    /// <summary>The replicas that a full window updates.</summary>
    public int WindowReplicas { get; }

    /// <summary>The leading positions of a window that must hold for it to stop, in a frame of the code's L.</summary>
    public int TargetPositions { get; }

    /// <summary>
    /// The replicas in the window memory: those being updated, and final ones that still feed checks.
    /// </summary>
    public int RingReplicas { get; }

    public int RingWords => RingReplicas * ReplicaWords;

    /// <summary>The block column that a bank reads in a slot of a row group, if it has one left.</summary>
    public int? ColumnAt(int row, int slot, int bank) =>
        slot < _columnsOfRowAndBank[row][bank].Length ? _columnsOfRowAndBank[row][bank][slot] : null;

    /// <summary>Which of a layer's L2 * z checks a lane works on.</summary>
    public int CheckAt(int group, int lane) =>
        ((group + (Groups * (lane / CirculantSize))) * CirculantSize) + (lane % CirculantSize);
}
