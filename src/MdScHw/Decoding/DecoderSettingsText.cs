using System.Globalization;
using MdScHw.Codes;
using MdScHw.Text;

namespace MdScHw.Decoding;

/// <summary>Decoder settings as they are written in code files, manifests and options.</summary>
internal static class DecoderSettingsText
{
    public const string AutoStep = "auto";

    public static IReadOnlyList<string> Keys { get; } =
    [
        "decoder",
        "window",
        "window_tail",
        "iterations",
        "early_stop",
        "skip_clean",
        "schedule",
        "llr_bits",
        "message_bits",
        "offset",
        "scale",
        "correction",
        "tie_margin",
        "step",
    ];

    /// <summary>
    /// Lays a table over settings. A preset named by its "decoder" key replaces those settings first.
    /// </summary>
    public static DecoderSettings Apply(DecoderSettings settings, SettingsTable table, LdpcCode code)
    {
        if (table.Find("decoder") is { } preset)
        {
            settings =
                preset.Choice("default", "paper") == 0 ? DecoderSettings.DefaultFor(code) : DecoderSettings.Paper;
        }

        bool givesFormula = table.ContainsKey("offset") || table.ContainsKey("scale");
        if (givesFormula && table.ContainsKey("correction"))
        {
            throw table.Error("correction", "give either it or offset and scale");
        }

        Setting? step = table.Find("step");
        return (
            settings with
            {
                Window = table.Find("window") is { } window ? ParseWindow(window) : settings.Window,
                WindowTail = table.Find("window_tail")?.Boolean() ?? settings.WindowTail,
                Iterations = table.Find("iterations")?.Integer() ?? settings.Iterations,
                EarlyStop = table.Find("early_stop")?.Boolean() ?? settings.EarlyStop,
                SkipClean = table.Find("skip_clean")?.Integer() ?? settings.SkipClean,
                Schedule = (Schedule?)table.Find("schedule")?.Choice("layered", "flooding") ?? settings.Schedule,
                LlrBits = table.Find("llr_bits")?.Integer() ?? settings.LlrBits,
                MessageBits = table.Find("message_bits")?.Integer() ?? settings.MessageBits,
                Offset = table.Find("offset")?.Integer() ?? settings.Offset,
                Scale = table.Find("scale")?.Number() ?? settings.Scale,
                Correction = table.Find("correction")?.Integers() ?? (givesFormula ? null : settings.Correction),
                TieMargin = table.Find("tie_margin")?.Integer() ?? settings.TieMargin,
                Step = step is null || step.Is(AutoStep) ? settings.Step : ParseStep(step),
                StepFollowsNoise = step?.Is(AutoStep) ?? settings.StepFollowsNoise,
            }
        ).Validated(code, table);
    }

    /// <summary>Every setting by its key, defaults filled in, as an int, double, bool, string or int array.</summary>
    public static OrderedDictionary<string, object> Describe(DecoderSettings settings, LdpcCode code)
    {
        int window = settings.WindowFor(code);
        var values = new OrderedDictionary<string, object>
        {
            ["window"] = window == DecoderSettings.Block ? "block" : window,
            ["iterations"] = settings.Iterations,
            ["early_stop"] = settings.EarlyStop,
            ["schedule"] = settings.Schedule == Schedule.Layered ? "layered" : "flooding",
            ["llr_bits"] = settings.LlrBits,
            ["message_bits"] = settings.MessageBits,
            ["step"] = settings.StepFollowsNoise ? AutoStep : settings.Step,
        };
        if (settings.Correction is null)
        {
            values["offset"] = settings.Offset;
            values["scale"] = settings.Scale;
        }
        else
        {
            values["correction"] = settings.Correction.ToArray();
        }

        // Left out while off, so that results and manifests saved without these keys still match.
        if (settings.TieMargin > 0)
            values["tie_margin"] = settings.TieMargin;
        if (settings.WindowTail)
            values["window_tail"] = true;
        if (settings.SkipClean > 0)
            values["skip_clean"] = settings.SkipClean;
        return values;
    }

    /// <summary>A value from <see cref="Describe"/> as an option takes it.</summary>
    public static string Format(object value) =>
        value switch
        {
            int[] list => string.Join(',', list),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static double ParseStep(Setting step) =>
        step.Text.Any(char.IsAsciiDigit) ? step.Number() : throw step.Error($"give a number or {AutoStep}");

    private static int ParseWindow(Setting window) =>
        window.Is("block") ? DecoderSettings.Block
        : window.Text.Any(char.IsAsciiDigit) ? window.Integer()
        : throw window.Error("give a number of check positions or block");
}
