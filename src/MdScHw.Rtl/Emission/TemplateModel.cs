using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Emission;

/// <summary>An input magnitude whose corrected output is below the largest.</summary>
internal sealed record CorrectionEntry(int Input, int Output);

/// <summary>One bank's part of a line of the schedule, as the hardware reads it.</summary>
internal sealed record ScheduleEntry(int Reach, int Offset, int Orientation, string Label);

internal sealed record ScheduleLine(string? Heading, IReadOnlyList<ScheduleEntry> Banks);

/// <summary>The plan under the names that the templates use.</summary>
internal sealed class TemplateModel(CorePlan plan)
{
    private static readonly ScheduleEntry Idle = new(0, 0, 0, "idle");

    public string Prefix => plan.Prefix;

    public MdScCode Code => plan.Code;

    public DecoderSettings Decoder => plan.Decoder;

    public Paging? Paging => plan.Paging;

    public Geometry Geometry => plan.Geometry;

    public Widths Width => plan.Widths;

    public Pipeline Stage => plan.Pipeline;

    public SearchPlan Search => plan.Pipeline.Search;

    /// <summary>The number of a check node's edge, as its old state is recalled and as its message is added.</summary>
    public string RecalledEdge => Edge("recall_slot_i");

    public string AddedEdge => Edge("add_slot_i");

    public RotatorPlan Rotator => plan.Rotator;

    public MemoryMap Memories => plan.Memories;

    public IReadOnlyList<MacroCount>? Macros => plan.Memories.Macros?.MacrosOf(plan.Memories.All);

    public PortLayout Ports => plan.Ports;

    public IReadOnlyList<LayerStep> Steps => plan.Steps;

    public IReadOnlyList<TreeLevel> CountTree => plan.CountTree;

    public int CountClocks => plan.CountClocks;

    public int LargestMagnitude => plan.Decoder.CorrectionTable()[^1];

    /// <summary>The low bits of a check's input that, with its sign, tell the corrected magnitudes apart.</summary>
    public int CorrectionBits => Arithmetic.BitsFor(Correction.Count - 1L);

    public IReadOnlyList<CorrectionEntry> Correction =>
        [
            .. plan
                .Decoder.CorrectionTable()
                .Select((output, input) => new CorrectionEntry(input, output))
                .Where(entry => entry.Output < LargestMagnitude),
        ];

    public IReadOnlyList<ScheduleLine> ScheduleLines { get; } =
    [
        .. plan.Steps.Select(step => LayerLine(plan, step)),
        .. Enumerable.Range(0, plan.Geometry.ReplicaWords).Select(word => TransferLine(plan, word)),
    ];

    private static ScheduleLine LayerLine(CorePlan plan, LayerStep step)
    {
        Geometry geometry = plan.Geometry;
        string heading =
            geometry.Groups == 1 ? $"Row group {step.Row}" : $"Row group {step.Row}, chain group {step.Group}";
        return new ScheduleLine(step.Slot == 0 ? heading : null, [.. step.Banks.Select(Entry)]);

        ScheduleEntry Entry(Access? access, int bank) =>
            access is null
                ? Idle
                : new(
                    1 << access.Delay,
                    Arithmetic.Modulo(access.Word - (access.Delay * geometry.ReplicaWords), geometry.RingWords),
                    plan.Rotator.OrientationOf(bank, access.Rotation),
                    $"column {access.Column}"
                );
    }

    private static ScheduleLine TransferLine(CorePlan plan, int word)
    {
        var columns = Enumerable.Range(word / plan.Geometry.Groups * plan.Geometry.Banks, plan.Geometry.Banks);
        var entries = columns.Select(column =>
            column < plan.Code.ColumnGroups ? new ScheduleEntry(1, word, 0, $"column {column}") : Idle
        );
        return new ScheduleLine(word == 0 ? "Load and drain" : null, [.. entries]);
    }

    private string Edge(string slot) =>
        !Search.IsSerial ? "THIS_BANK"
        : Search.IsParallel ? $"{{{slot}, THIS_BANK}}"
        : slot;
}
