using System.Numerics;
using MdScHw.Codes;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>Every memory of the core. None grows with L unless the window does.</summary>
internal sealed class MemoryMap
{
    private const int CodecLutsPerBlockRam = 50;

    /// <summary>With null, the tool chooses.</summary>
    private readonly int? _lutsPerBlockRam;

    public MemoryMap(
        MdScCode code,
        Geometry geometry,
        Widths widths,
        RotatorPlan rotator,
        Pipeline pipeline,
        HardwareSettings hardware
    )
    {
        Macros = MacroPlan.For(hardware);
        _lutsPerBlockRam = hardware.LutsPerBlockRam ?? (geometry.IsPaged ? CodecLutsPerBlockRam : null);
        int banks = geometry.Banks,
            lanes = geometry.Lanes,
            columns = geometry.ColumnsPerBank;
        int parts = geometry.WindowPositions * code.RowGroups * geometry.Groups;

        // Two replicas let skipped windows pass back to back. Slow cores get by with less.
        DrainRows = (int)
            BitOperations.RoundUpToPowerOf2((uint)(columns <= 16 ? Math.Max(4, 2 * columns) : columns + 1));
        LoadRows = DrainRows;
        Posterior = Planned(
            "posterior_ram",
            banks,
            lanes * widths.Posterior,
            geometry.RingWords,
            "the posteriors of the window's replicas"
        );
        Orientation = Planned(
            "orientation_ram",
            banks,
            rotator.OrientationBits,
            geometry.RingWords,
            "the orientation of each posterior word"
        );
        Shortened = geometry.IsPaged
            ? Planned("shortened_ram", banks, 1, geometry.RingWords, "whether each posterior word is shortened")
            : null;
        int pieces = widths.FoldsState ? 4 : 1;
        State = Planned(
            "state_ram",
            1,
            CeilingDivide(lanes * widths.State, pieces),
            pieces * Math.Max(2, parts),
            "each check's two minima and the index of the least"
        );
        Sign = Planned("sign_ram", 1, lanes * banks, parts * geometry.Slots, "the sign of each message");
        Load = Planned(
            "load_ram",
            banks,
            (geometry.ColumnLanes * widths.Llr) + (geometry.IsPaged ? 1 : 0),
            LoadRows,
            "LLRs that wait to enter the window"
        );
        Drain = Planned("drain_ram", banks * geometry.Groups, lanes, DrainRows, "decoded bits that wait to leave");
        InputSign = Planned(
            "input_sign_ram",
            1,
            geometry.ColumnLanes + 1,
            (geometry.WindowReplicas * code.ColumnGroups) + ((LoadRows + DrainRows) * banks) + 2,
            "the signs and framing flag of the input, until their decoded bits leave"
        );

        HoldClocks = pipeline.Add - pipeline.Subtract - 1;
        Memory hold = Planned(
            "hold_ram",
            1,
            lanes * banks * (widths.Held + 1),
            HoldClocks,
            "check inputs and old decisions, while the minima are found"
        );

        // A row of registers is cheaper for a clock or two. It also takes half the gates of a memory of registers.
        Hold = HoldClocks <= 2 || Macros?.SlicesOf(hold) == 0 ? null : hold;
    }

    /// <summary>Null if the memories are left for a tool to infer.</summary>
    public MacroPlan? Macros { get; }

    /// <summary>The depth of the load buffer. A row is one block column in each bank.</summary>
    public int LoadRows { get; }

    public int DrainRows { get; }

    public int HoldClocks { get; }

    public Memory Posterior { get; }

    public Memory Orientation { get; }

    public Memory? Shortened { get; }

    public Memory State { get; }

    public Memory Sign { get; }

    public Memory? Hold { get; }

    public Memory Load { get; }

    public Memory Drain { get; }

    public Memory InputSign { get; }

    public IReadOnlyList<Memory> All =>
        [.. new[] { Posterior, Orientation, Shortened, State, Sign, Hold, Load, Drain, InputSign }.OfType<Memory>()];

    /// <summary>A memory of the core or its codec, in block RAM where the settings ask for that.</summary>
    public Memory Planned(string name, int instances, int width, int words, string holds) =>
        new Memory(name, instances, width, words, holds).InBlockRamIfItSaves(_lutsPerBlockRam);
}
