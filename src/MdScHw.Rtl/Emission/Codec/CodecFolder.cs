using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>What a codec adds to a generated folder beside its Verilog.</summary>
internal static class CodecFolder
{
    public static FolderExtras Extras(CodecPlan plan)
    {
        CodecBounds[] timing = [.. plan.Formats.Select(format => CodecBounds.Of(plan, format))];
        var loop = new LoopBack(plan, timing.Max(bounds => bounds.WorstCycles));
        object[] models =
        [
            .. CodecEmitter.Models(plan),
            new
            {
                timing,
                wear = WearTiming.Of(plan).ToArray(),
                abortCycles = CodecBounds.AbortCycles(plan),
                loop,
                codecMacros = plan.Core.Memories.Macros?.MacrosOf(plan.Memories.All),
            },
        ];
        string testbench = $"tb/{plan.Core.Prefix}_page_tb.v";
        var files = new OrderedDictionary<string, string>
        {
            [testbench] = VerilogEmitter.Framed(Templates.Render("codec/page_tb.v", models)),
            [$"{plan.Core.Prefix}_codec.h"] = Templates.Render("codec/fields.h", models),
            [$"{plan.Core.Prefix}_datasheet.md"] = Templates.Render("codec/datasheet.md", models),
        };
        foreach (TopModule top in (TopModule[])[plan.Ports.Encoder, plan.Ports.Decoder])
            files[Constraints.FileName(top)] = Constraints.Of(top);
        return new FolderExtras(CoreDatasheet: $"{plan.Core.Prefix}_core_datasheet.md", plan.Memories.All)
        {
            Files = files,
            Targets =
            [
                new("page_encoder", plan.EncoderTop),
                new("page_decoder", plan.DecoderTop),
                new("loop_back", $"{plan.Core.Prefix}_page_tb", testbench),
            ],
            CodecEntry = Describe(plan),
        };
    }

    /// <summary>Codecs of one shape can be driven and traced alike.</summary>
    public static string ShapeOf(CodecPlan plan) =>
        $"bus {plan.Bus}, user {plan.Ports.UserBits}, status {plan.Ports.StatusBits}, "
        + $"flip trace {plan.Memories.SliceStateBits}, "
        + (plan.SchedulesByAge ? "traces by page, " : "")
        + $"pages {string.Join(' ', plan.Formats.Select(format => $"{format.PayloadBytes}/{format.StoredBytes}"))}";

    private static object Describe(CodecPlan plan) =>
        new
        {
            plan.EncoderTop,
            plan.DecoderTop,
            BusBits = plan.Bus,
            SoftPlanes = plan.Planes,
            Formats = plan.Formats.Select(format => new
            {
                format.PayloadBytes,
                format.StoredBytes,
                format.Replicas,
            }),
            plan.Ports.UserBits,
            UserFields = Manifest.Describe(plan.Ports.User),
            plan.Ports.StatusBits,
            StatusFields = Manifest.Describe(plan.Ports.Status),
            CountsStrayZeros = true,
            PortShape = ShapeOf(plan),
            Settings = plan.Settings.Describe(),
        };
}
