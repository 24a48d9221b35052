using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Rtl.Planning;
using MdScHw.Text;

namespace MdScHw.Rtl.Exploration;

/// <summary>The decoders and the hardware settings that a sweep combines.</summary>
internal sealed record SweepAxes(IReadOnlyList<DecoderSettings> Decoders, IReadOnlyList<HardwareSettings> Hardware)
{
    /// <summary>
    /// Reads the lists windows, widths, columns and chains. One that is missing gets values around the plan's,
    /// but a codec keeps the width that its tables were tuned for.
    /// </summary>
    public static SweepAxes Around(CorePlan plan, SettingsTable lists, bool keepsTables = false)
    {
        MdScCode code = plan.Code;
        int window = plan.Geometry.Window,
            bits = plan.Decoder.MessageBits;
        IEnumerable<object> windows = plan.Geometry.IsBlock
            ? ["block"]
            : Enumerable
                .Range(window - 1, 3)
                .Where(size => size > code.Memory && (size <= code.CouplingLength || size == window))
                .Cast<object>();

        // More banks are worth having only where they shorten a layer.
        var columns = Enumerable
            .Range(1, code.ColumnGroups)
            .DistinctBy(banks => Arithmetic.CeilingDivide(code.ColumnGroups, banks));
        var chains = Enumerable.Range(1, code.Chains).Where(count => code.Chains % count == 0);
        return new SweepAxes(
            [
                .. from size in Tables("windows", "window", windows)
                from width in Tables(
                    "widths",
                    "message_bits",
                    Enumerable.Range(bits, bits < 8 && !keepsTables ? 2 : 1).Cast<object>()
                )
                select DecoderSettingsText.Apply(WithWidth(plan.Decoder, width["message_bits"]), size, code),
            ],
            [
                .. from count in Tables("chains", "parallel_chains", chains.Cast<object>())
                from banks in Tables("columns", "parallel_columns", columns.Cast<object>())
                select plan.Hardware.With(count, code).With(banks, code),
            ]
        );

        IEnumerable<SettingsTable> Tables(string list, string key, IEnumerable<object> defaults)
        {
            Setting values = lists.Find(list) ?? new Setting(string.Join(',', defaults), $"`{list}`");
            return values.Items().Distinct().Select(value => new SettingsTable { [key] = value });
        }
    }

    /// <summary>
    /// More bits give a finer step over the same range, and the correction keeps its size in the channel's units.
    /// </summary>
    private static DecoderSettings WithWidth(DecoderSettings decoder, Setting width)
    {
        int bits = width.Integer() is >= 2 and <= 8 and int valid ? valid : throw width.Error("use 2..8");
        if (bits == decoder.MessageBits)
            return decoder;
        double finer = Math.Pow(2, bits - decoder.MessageBits);
        int offset = (int)(decoder.Offset * finer);
        bool losesCorrection = decoder.Correction is not null || (offset == 0 && decoder.Offset > 0);
        return decoder with
        {
            MessageBits = bits,
            LlrBits = Math.Clamp(decoder.LlrBits + bits - decoder.MessageBits, 2, 8),
            Step = decoder.Step / finer,
            StepFollowsNoise = decoder.StepFollowsNoise,
            Correction = null,
            TieMargin = losesCorrection ? 0 : (int)(decoder.TieMargin * finer),
            Offset = losesCorrection ? 0 : offset,
            Scale = losesCorrection ? 0.75 : decoder.Scale,
        };
    }
}
