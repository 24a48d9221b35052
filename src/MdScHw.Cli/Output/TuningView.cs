using MdScHw.Channels;
using MdScHw.Formats;
using MdScHw.Tuning;

namespace MdScHw.Cli.Output;

/// <summary>Shows tuned tables, and what they gained.</summary>
internal static class TuningView
{
    private static readonly string[] SettingsNotShown = ["budget", "flip_states", "flip_schedule", "flip_tables"];

    public static void Print(Terminal terminal, TunedCode code, string? path)
    {
        TunedTables tuned = code.Tables;
        var report = new Report();
        int[] correction = tuned.Decoder.CorrectionTable();
        if (path is not null)
            report.Add("file", path);
        report.Add("trials", tuned.Trials);
        report.Add("correction", correction, shown: string.Join(',', correction));
        report.Add("tie_margin", tuned.Decoder.TieMargin);
        if (tuned.Goals is [{ Channel.Kind: ChannelKind.Awgn }] && !tuned.Decoder.StepFollowsNoise)
            report.Add("step", tuned.Decoder.Step);
        foreach (TunedGoal goal in tuned.Goals)
        {
            if (goal.Channel.LlrTable is { } llrs)
                report.AddLine($"{Name(goal)} LLR table", string.Join(',', llrs));
            if (goal.Channel.Thresholds is { } thresholds)
                report.AddLine($"{Name(goal)} thresholds", string.Join(',', thresholds));
        }

        if (code.Codec is { } codec)
            AddCodec(report, codec);
        report.AddJson("channels", tuned.Goals.Select(Json).ToArray());
        report.Print(terminal);
        if (terminal.WantsJson)
            return;
        terminal.Output.WriteLine();
        terminal.Table(
            ["channel", tuned.Goals[0].Channel.LevelKey, "errors before", "after", "iterations before", "after"],
            tuned.Goals.Select(goal =>
                (string[])
                    [
                        Name(goal),
                        $"{goal.Level}",
                        Errors(goal.Before),
                        Errors(goal.After),
                        $"{goal.Before.MeanIterations:F1}",
                        $"{goal.After?.MeanIterations:F1}",
                    ]
            )
        );
        if (code.Codec?.Stages is { } stages)
            PrintStages(terminal, stages);
    }

    /// <summary>Says where the result deserves less trust.</summary>
    public static void Advise(Terminal terminal, TunedTables tuned, CodeFile file)
    {
        if (tuned.Trials == 0)
            terminal.Note("no candidate was judged, so the tables are the starting ones; raise --time or --trials.");
        foreach (TunedGoal goal in tuned.Goals)
        {
            string level = $"{goal.Channel.LevelKey} {goal.Level}";
            if (goal.Before.Errors == 0)
            {
                terminal.Note(
                    $"no frame failed at {level}, so mostly iterations were tuned; "
                        + "leave the level out to find a noisier one."
                );
            }
            if (goal.After is not { } after)
                continue;
            if (after.FrameErrorRate > 0.5)
            {
                terminal.Note(
                    $"most frames fail at {level}, which says little about lower error rates; "
                        + "leave the level out to find a better one."
                );
            }
            else if (
                after.Errors
                > (goal.Before.FrameErrorRate * after.Frames) + (2 * Math.Sqrt(after.Errors + goal.Before.Errors))
            )
            {
                terminal.Note(
                    $"the new tables fail more often at {level}; tune for longer, or for this channel alone."
                );
            }
        }

        bool sameRule =
            tuned.Decoder.TieMargin == file.Decoder.TieMargin
            && tuned.Decoder.CorrectionTable().SequenceEqual(file.Decoder.CorrectionTable());
        foreach (string kind in (string[])["hard", "soft"])
        {
            if (!sameRule && file.Channel.ContainsKey($"{kind}_llrs") && tuned.Goals.All(goal => Name(goal) != kind))
            {
                terminal.Note(
                    $"{kind}_llrs was made for the old correction; "
                        + "tune with --channel hard,soft, or --keep correction,tie-margin."
                );
            }
        }
    }

    private static void AddCodec(Report report, TunedCodec codec)
    {
        OrderedDictionary<string, object> settings = codec.Settings.Describe();
        if (codec.Flips is { } flips)
        {
            report.Add("flip_trials", flips.Trials);
            report.AddJson("flips", flips.Figures);

            // These are of the flip stage before min-sum alone. With a wired stage, the table of stages replaces them.
            foreach (FlipFigures figures in codec.Settings.Wired.IsOn ? [] : flips.Figures)
            {
                report.AddLine(
                    $"flip stage at {figures.Rber:G3}",
                    $"{figures.MeanSweeps:F1} sweeps, {100 * figures.Left:F1}% of pages left"
                );
            }
        }

        if (codec.WiredTrials is { } trials)
            report.Add("wired_trials", trials);
        report.AddJson("codec", settings);
        if (codec.Stages is { } stages)
            report.AddJson("stages", stages);
        foreach ((string key, object value) in settings.ExceptBy(SettingsNotShown, setting => setting.Key))
            report.AddLine(key.Replace('_', ' '), value is int[] values ? string.Join(',', values) : value);
    }

    private static void PrintStages(Terminal terminal, IReadOnlyList<StageFigures> stages)
    {
        terminal.Output.WriteLine();
        terminal.Table(
            ["channel", "rber", "flip sweeps", "wired sweeps", "to wired stage", "to core", "clocks, estimated"],
            stages.Select(level =>
                (string[])
                    [
                        level.Channel,
                        $"{level.Rber:G3}",
                        $"{level.MeanSweeps:F1}",
                        $"{level.MeanWiredSweeps:F1}",
                        $"{100 * level.WiredShare:F1}%",
                        $"{100 * level.CoreShare:F2}%",
                        $"{level.EstimatedClocks}",
                    ]
            )
        );
    }

    private static string Name(TunedGoal goal) => goal.Channel.Kind.ToString().ToLowerInvariant();

    private static string Errors(ErrorCount? count) => count is { } known ? $"{known.Errors} of {known.Frames}" : "";

    private static OrderedDictionary<string, object?> Json(TunedGoal goal) =>
        new()
        {
            ["channel"] = Name(goal),
            [goal.Channel.LevelKey] = goal.Level,
            ["llr_table"] = goal.Channel.LlrTable,
            ["thresholds"] = goal.Channel.Thresholds,
            ["before"] = Json(goal.Before),
            ["after"] = goal.After is { } after ? Json(after) : null,
        };

    private static object Json(ErrorCount count) =>
        new
        {
            count.Frames,
            FrameErrors = count.Errors,
            count.MeanIterations,
        };
}
