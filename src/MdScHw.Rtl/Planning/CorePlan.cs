using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Rtl.Planning;

/// <summary>Everything that is decided about a core. The templates only format it.</summary>
internal sealed class CorePlan
{
    /// <summary>Beyond these, simulators and synthesis tools give up on the Verilog.</summary>
    private const int MostCirculantSize = 2048,
        MostEdgesPerClock = 1 << 15,
        MostScheduleEntries = 1 << 18,
        MostMemory = 30;

    public CorePlan(LdpcCode code, DecoderSettings decoder, HardwareSettings hardware, Paging? paging = null)
    {
        Paging = paging;
        Code = RequireQuasiCyclic(code);
        Decoder = decoder.Validated(code);
        Hardware = hardware.Validated(Code);
        Require(
            decoder.Schedule == Schedule.Layered,
            "the flooding schedule is for the model only; use `schedule` layered"
        );
        Require(Code.Circulants().Any(), "all its blocks are zero");
        Require(Code.CirculantSize <= MostCirculantSize, $"its circulant size is above {MostCirculantSize}");
        Require(Code.Memory <= MostMemory, $"its memory is above {MostMemory}");

        Geometry = new Geometry(Code, decoder, hardware, paging);
        Require(
            (long)Geometry.Banks * Geometry.Lanes <= MostEdgesPerClock,
            $"it would take over {MostEdgesPerClock} edges a clock; lower `parallel_columns` or `parallel_chains`"
        );
        Require(
            (long)Code.RowGroups * Geometry.LayerSteps * Geometry.Banks <= MostScheduleEntries,
            $"its schedule would have over {MostScheduleEntries} entries; use a code with larger circulants"
        );
        Widths = new Widths(Code, decoder, Geometry);
        Steps = ScheduleTable.Build(Code, Geometry);
        Rotator = RotatorPlan.For(Geometry, Steps);
        Pipeline = new Pipeline(Code, Geometry, Steps);
        Memories = new MemoryMap(Code, Geometry, Widths, Rotator, Pipeline, Hardware);
        Ports = new PortLayout(Code, hardware, Geometry, Widths);
        Prefix = hardware.PrefixFor(Code);

        void Require(bool condition, string reason)
        {
            if (!condition)
                throw NoCore(code, reason);
        }
    }

    public MdScCode Code { get; }

    public DecoderSettings Decoder { get; }

    public HardwareSettings Hardware { get; }

    /// <summary>Null unless the core serves a page codec.</summary>
    public Paging? Paging { get; }

    public string Prefix { get; }

    public string Top => Ports.Top.Name;

    public Geometry Geometry { get; }

    public Widths Widths { get; }

    public IReadOnlyList<LayerStep> Steps { get; }

    public RotatorPlan Rotator { get; }

    public Pipeline Pipeline { get; }

    public MemoryMap Memories { get; }

    public PortLayout Ports { get; }

    /// <summary>Adds up the corrected bits of a block column, from counts of three lanes each.</summary>
    public IReadOnlyList<TreeLevel> CountTree =>
        TreeLevel.Over(Arithmetic.CeilingDivide(Geometry.ColumnLanes, 3), level => level.Number % 2 == 0);

    /// <summary>The clocks that takes, with one for the threes.</summary>
    public int CountClocks => 1 + CountTree.Count(level => level.IsRegistered);

    public static MdScCode RequireQuasiCyclic(LdpcCode code) =>
        code as MdScCode ?? throw NoCore(code, ((MatrixCode)code).WhyNotQuasiCyclic);

    private static BadInputException NoCore(LdpcCode code, string reason) =>
        new($"No core can be generated for {code.Name} because {reason}.");
}
