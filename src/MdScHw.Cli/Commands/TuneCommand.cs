using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Files;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Simulation;
using MdScHw.Text;
using MdScHw.Tuning;

namespace MdScHw.Cli.Commands;

internal sealed class TuneCommand
{
    /// <summary>For the stage that has no limit of its own when the other has, and no time is given.</summary>
    private const int DefaultTrials = 300,
        DefaultFlipTrials = 4000;

    private static readonly OrderedDictionary<string, TunedParts> Keepable = new()
    {
        ["correction"] = TunedParts.Correction,
        ["tie-margin"] = TunedParts.TieMargin,
        ["llrs"] = TunedParts.Llrs,
        ["thresholds"] = TunedParts.Spacing,
        ["step"] = TunedParts.Spacing,
        ["min-sum"] = TunedParts.All,
        ["flips"] = TunedParts.None,
    };

    private readonly Command _command = new(
        "tune",
        "Search a decoder's LLR, correction and flip tables by simulation."
    );
    private readonly CodeArgument _code;
    private readonly ChannelOptions _channel;
    private readonly DecoderOptions _decoder;
    private readonly PageOptions _pages;
    private readonly SettingOptions _search;
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "The code file to write. Without it, the tables are only printed.",
    };

    private TuneCommand()
    {
        _code = new(_command);
        _channel = new(_command, takesBothReads: true);
        _decoder = new(_command);
        _pages = new(_command);
        _search = new(
            _command,
            ("time", "T", "The time to spend: 90, 90s, 15m or 2h. Default 1m, or no limit with --trials."),
            ("trials", "N", "The most min-sum tables to judge. With the seed, it fixes the result."),
            ("flip_trials", "N", "The same for the flip stage of a code with pages."),
            (
                "flip_rber",
                "X",
                "The highest error rate that the flip stage is to serve. Default 0.8 of the hard level."
            ),
            (
                "keep",
                "LIST",
                "What not to change, of correction, tie-margin, llrs, thresholds, step, min-sum and flips."
            ),
            ("threads", "N", "Default: one for each core. The search does not depend on it."),
            ("seed", "N", "Fixes the frames and the order of the candidates. Default 1.")
        );
        _command.Options.Add(_out);
        _command.SetAction(Run);
    }

    public static Command Create() => new TuneCommand()._command;

    private int Run(ParseResult parsed)
    {
        var terminal = new Terminal(parsed);
        CodeFile file = _code.Load(parsed);
        DecoderSettings decoder = _decoder.Read(parsed, file);
        Tuner tuner = CreateTuner(parsed, file, decoder);
        using var interruption = new Interruption();
        TunedCode tuned = null!;
        if (parsed.GetValue(_out) is not { } path)
        {
            tuned = tuner.Run(interruption.Token);
        }
        else
        {
            MdScCode code =
                file.Code as MdScCode
                ?? throw new BadInputException(
                    $"{file.Code.Name} is not quasi-cyclic, so no code file can hold it; "
                        + "leave out --out, and give the printed tables as options."
                );
            AtomicFile.RequireDistinct(path, [_code.Text(parsed), .. _channel.Files(parsed)]);

            // Searching inside the write finds an unusable path before the time is spent.
            AtomicFile.Write(path, text =>
            {
                tuned = tuner.Run(interruption.Token);
                DecoderSettings written = tuned.Tables.Decoder with { Window = decoder.Window };
                string[] heading = [.. Heading(_code.Text(parsed), file), $"Tuned by: {Repeat(parsed, tuned)}"];
                CodecSpec? codec = tuner.Pages is { } pages
                    ? file.Codec! with
                    {
                        Settings = tuned.Flips?.Settings ?? pages.Settings,
                    }
                    : file.Codec;
                text.Write(
                    CodeFile.ToToml(code, heading, written, file.Hardware, ChannelSection(file, tuned.Tables), codec)
                );
            });
        }

        TuningView.Print(terminal, tuned, parsed.GetValue(_out));
        if (interruption.Token.IsCancellationRequested)
        {
            terminal.Note("interrupted; the best tables so far are kept.");
            return ExitCode.Interrupted;
        }

        if (tuner.Tables.Parts != TunedParts.None)
            TuningView.Advise(terminal, tuned.Tables, file);
        return ExitCode.Done;
    }

    private Tuner CreateTuner(ParseResult parsed, CodeFile file, DecoderSettings decoder)
    {
        SettingsTable search = _search.Read(parsed);
        int seed = search.Find("seed")?.Integer() ?? 1;
        int threads = Count(search.Find("threads"), Simulator.MostThreads) ?? Environment.ProcessorCount;
        int? trials = Count(search.Find("trials"), int.MaxValue, least: 0);
        int? flipTrials = Count(search.Find("flip_trials"), int.MaxValue, least: 0);
        TimeSpan? time = search.Find("time")?.Duration()
            ?? ((trials ?? flipTrials) is null ? TimeSpan.FromMinutes(1) : null);
        (TunedParts kept, bool keepsFlips) = Kept(search.Find("keep"));
        PageScheme? pages = _pages.Scheme(parsed, file, decoder);
        FrameBench bench = pages is null
            ? new FrameBench(file.Code, seed, threads)
            : new FrameBench(pages.Layout, pages.Settings.Budget, seed, threads);
        IEnumerable<TuningGoal> goals = _channel
            .ReadEach(parsed, file, decoder, bothByDefault: pages is not null)
            .Select(channel => new TuningGoal(channel.Settings, channel.Level));
        var tables = new TableTuner(bench, pages?.Decoder ?? decoder, [.. goals])
        {
            Parts = TunedParts.All & ~kept,
            Seed = seed,
            MostTrials = trials ?? (time is null ? DefaultTrials : int.MaxValue),
            Progress = new Terminal(parsed).Progress.WriteLine,
        };
        var tuner = new Tuner(tables, pages)
        {
            Time = time,
            KeepsFlips = keepsFlips,
            FlipTrials = flipTrials ?? (time is null ? DefaultFlipTrials : int.MaxValue),
            FlipRber = search.Find("flip_rber")?.Number(),
        };
        if (tuner.FlipRber is <= 0 or >= 0.5)
            throw search.Error("flip_rber", "give a raw bit error rate between 0 and 0.5, such as 0.0066");
        if (!tuner.TunesFlips && Array.Find(["flip_rber", "flip_trials"], search.ContainsKey) is { } idle)
            throw search.Error(idle, "the flip stage is tuned only on pages, with hard reads, and if it is not kept");
        if (!tuner.TunesFlips && tables.Parts == TunedParts.None)
            throw search.Error("keep", "it leaves nothing to tune");
        return tuner;
    }

    /// <summary>A command that gives the same tables on any machine.</summary>
    private string Repeat(ParseResult parsed, TunedCode tuned) =>
        TypedCommand.Of(parsed, _out.Name, "--time", "--trials", "--flip-trials", "--threads")
        + $" --trials {tuned.Tables.Trials}"
        + (tuned.Flips is { } flips ? $" --flip-trials {flips.Trials}" : "");

    /// <summary>The comments that open the file, which say how its code was made.</summary>
    private static IEnumerable<string> Heading(string code, CodeFile file)
    {
        string text =
            !file.IsToml ? ""
            : File.Exists(code) ? File.ReadAllText(code)
            : BuiltInCodes.Text(code) ?? "";
        return text.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line[1..].Trim());
    }

    private static int? Count(Setting? setting, int most, int least = 1) =>
        setting?.Integer() switch
        {
            int count when count < least || count > most => throw setting.Error($"use {least}..{most}"),
            var count => count,
        };

    private static (TunedParts Tables, bool Flips) Kept(Setting? list)
    {
        Setting[] words = [.. (list?.Text.Split(',') ?? []).Select(word => list! with { Text = word })];
        TunedParts tables = words
            .Select(word => Keepable.GetAt(word.Choice([.. Keepable.Keys])).Value)
            .Aggregate(TunedParts.None, (all, part) => all | part);
        return (tables, words.Any(word => word.Is("flips")));
    }

    private static SettingsTable ChannelSection(CodeFile file, TunedTables tuned)
    {
        var section = new SettingsTable();
        foreach ((string key, Setting setting) in file.Channel)
            section[key] = setting;
        foreach (ChannelSettings channel in tuned.Goals.Select(goal => goal.Channel))
        {
            OrderedDictionary<string, string> values = ChannelSettingsText.Describe(channel);
            if (channel.Kind == ChannelKind.Hard)
                Set("hard_llrs", values["llr_table"]);
            if (channel.Kind != ChannelKind.Soft)
                continue;
            Set("soft_llrs", values["llr_table"]);
            if (channel.Page is null && values.TryGetValue("thresholds", out string? thresholds))
                Set("soft_thresholds", thresholds);
            else
                section.Remove("soft_thresholds");
        }

        return section;

        void Set(string key, string list) => section[key] = new Setting(list, key);
    }
}
