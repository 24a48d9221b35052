using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>Emits the codec's synthesizable modules, one a file, after those of the window core.</summary>
internal static class CodecEmitter
{
    private static readonly string[] Modules =
    [
        // Shared by encoder and decoder
        "fifo",
        "replica_table",
        "chunk_walker",
        "turn_stage",
        "beat_turner",
        "splice",
        "unpacker",
        "packer",
        "slice_register",
        "slice_checks",
        "crc",
        // The encoder
        "sealer",
        "parity_solver",
        "parity_stage",
        "page_builder",
        "page_encoder",
        // The decoder
        "intake",
        "read_store",
        "flip_rule",
        "flip_judges",
        "flip_stage",
        "page_checker",
        "core_feeder",
        "core_collector",
        "core_path",
        "slot_queue",
        "page_slots",
        "outlet",
        "page_decoder",
    ];

    /// <summary>The text of each file by its name.</summary>
    public static OrderedDictionary<string, string> Emit(CodecPlan plan)
    {
        string prefix = plan.Core.Prefix;
        OrderedDictionary<string, string> files = VerilogEmitter.Emit(plan.Core);
        foreach ((string name, string text) in MemoryEmitter.Emit(prefix, plan.Memories.Own, plan.Core.Memories.Macros))
            files[name] = text;

        object[] models = Models(plan);
        foreach (Framing framing in (Framing[])[Framing.OfPayloads(plan), Framing.OfPages(plan)])
            Add(framing.Name, "framer", new { framing });
        foreach (
            (string name, int width) in ((string, int)[])
                [("chunk_counter", plan.Chunk), ("position_counter", plan.Position)]
        )
        {
            Add(
                name,
                "ones_counter",
                new
                {
                    counterName = name,
                    counted = width,
                    tree = CodecPlan.CountTree(width),
                }
            );
        }
        foreach (int degree in plan.Code.ColumnDegrees.Order())
        {
            Add(
                $"flip_level_{degree}",
                "flip_level",
                new { degree, levelCounts = CodecModel.LevelCounts(plan.Settings.Flip, degree) }
            );
        }
        if (plan.Encoder.HasDenseSolver)
            Add("sums_of_six", "sums_of_six", new { });
        foreach (WideMemory wide in plan.Memories.Wide)
            Add(wide.Name, "wide_memory", new { wide });
        foreach ((string module, string template, object variant) in WiredModules.Of(plan))
            Add(module, template, variant);
        foreach (string module in plan.SchedulesByAge ? ["slot_ages", "oldest_slot", .. Modules] : Modules)
            Add(module, module, new { });
        return files;

        void Add(string module, string template, object variant) =>
            files[$"{prefix}_{module}.v"] = VerilogEmitter.Framed(
                Templates.Render($"codec/{template}.v", [.. models, variant])
            );
    }

    /// <summary>What any of the codec's templates may name.</summary>
    public static object[] Models(CodecPlan plan) =>
        [typeof(CodecText), typeof(WiredText), new TemplateModel(plan.Core), new CodecModel(plan)];
}
