using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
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
    private static readonly OrderedDictionary<string, TunedParts> Keepable = new()
    {
        ["correction"] = TunedParts.Correction,
        ["tie-margin"] = TunedParts.TieMargin,
        ["llrs"] = TunedParts.Llrs,
        ["thresholds"] = TunedParts.Spacing,
        ["step"] = TunedParts.Spacing,
        ["min-sum"] = TunedParts.MinSum,
        ["flips"] = TunedParts.Flips,
        ["wired"] = TunedParts.Wired,
        ["hopeless"] = TunedParts.Hopeless,
    };

    private readonly Command _command = new(
        "tune",
        "Search a decoder's LLR and correction tables, and a codec's settings, by simulation."
    );
    private readonly CodeArgument _code;
    private readonly ChannelOptions _channel;
    private readonly DecoderOptions _decoder;
    private readonly PageOptions _pages;
    private readonly SettingOptions _search;
    private readonly Option<string> _out;

    private TuneCommand()
    {
        _code = new(_command);
        _channel = new(_command, takesBothReads: true);
        _decoder = new(_command);
        _pages = new(_command, picksSector: true);
        _search = new(
            _command,
            ("time", "T", "The time to spend: 90, 90s, 15m or 2h. Default 1m, or no limit with --trials."),
            ("trials", "N", "The most min-sum tables to judge. With the seed, it fixes the result."),
            ("flip_trials", "N", "The same for the flip stage of a code with pages."),
            ("wired_trials", "N", "The same for the wired stage of a codec that has one."),
            (
                "flip_rber",
                "X",
                "The highest error rate that the flip stage is to serve. Default 0.8 of the hard level."
            ),
            (
                "keep",
                "LIST",
                "What not to change, of correction, tie-margin, llrs, thresholds, step, min-sum, flips, wired "
                    + "and hopeless."
            ),
            ("threads", "N", "Default: one for each core. The search does not depend on it."),
            ("seed", "N", "Fixes the frames and the order of the candidates. Default 1.")
        );
        _out = _command.AddOption<string>(
            "--out",
            "FILE",
            "The code file to write. Without it, the tables are only printed."
        );
        _command.SetAction(Run);
    }

    public static Command Create() => new TuneCommand()._command;

    private int Run(ParseResult parsed)
    {
        var terminal = new Terminal(parsed);
        CodeFile file = _code.Load(parsed);
        Tuner tuner = CreateTuner(parsed, file);
        using var interruption = new Interruption();
        TunedCode tuned = null!;
        if (parsed.GetValue(_out) is not { } path)
        {
            tuned = tuner.Run(interruption.Token);
        }
        else
        {
            TunedCode.RequireQuasiCyclic(file.Code);
            AtomicFile.RequireDistinct(path, [_code.Text(parsed), .. _channel.Files(parsed)]);

            // Searching inside the write finds an unusable path before the time is spent.
            AtomicFile.Write(path, text =>
            {
                tuned = tuner.Run(interruption.Token);
                text.Write(tuned.ToToml([.. Heading(_code.Text(parsed), file), $"Tuned by: {Repeat(parsed, tuned)}"]));
            });
        }

        TuningView.Print(terminal, tuned, parsed.GetValue(_out));
        if (interruption.Token.IsCancellationRequested)
        {
            terminal.Note("interrupted; the best tables so far are kept.");
            return ExitCode.Interrupted;
        }

        if (!tuner.Keep.HasFlag(TunedParts.MinSum))
            TuningView.Advise(terminal, tuned.Tables, file);
        return ExitCode.Done;
    }

    private Tuner CreateTuner(ParseResult parsed, CodeFile file)
    {
        DecoderSettings decoder = _decoder.Read(parsed, file);
        SettingsTable search = _search.Read(parsed);
        CodecSpec? codec = _pages.Codec(parsed, file);
        return new Tuner(file)
        {
            Decoder = decoder,
            Codec = codec,
            PageFormat = _pages.Format(parsed) ?? 0,
            Channels = _channel.ReadEach(parsed, file, decoder, bothByDefault: codec is not null),
            Keep = Kept(search.Find("keep")),
            Time = search.Find("time")?.Duration(),
            Trials = search.Find("trials")?.Integer(),
            FlipTrials = search.Find("flip_trials")?.Integer(),
            WiredTrials = search.Find("wired_trials")?.Integer(),
            FlipRber = search.Find("flip_rber")?.Number(),
            Seed = search.Find("seed")?.Integer() ?? 1,
            Threads = search.Find("threads")?.Integer() ?? Simulator.DefaultThreads,
            Progress = new Terminal(parsed).Progress.WriteLine,
        };
    }

    /// <summary>A command that gives the same tables on any machine.</summary>
    private string Repeat(ParseResult parsed, TunedCode tuned) =>
        TypedCommand.Of(parsed, _out.Name, "--time", "--trials", "--flip-trials", "--wired-trials", "--threads")
        + $" --trials {tuned.Trials}"
        + (tuned.FlipTrials is { } flips ? $" --flip-trials {flips}" : "")
        + (tuned.WiredTrials is { } wired ? $" --wired-trials {wired}" : "");

    /// <summary>The comments that open the file, which say how its code was made.</summary>
    private static IEnumerable<string> Heading(string code, CodeFile file)
    {
        // A pipe has no length, and to open it again would be to wait for ever.
        string text =
            !file.IsToml ? ""
            : new FileInfo(AtomicFile.Target(code)) is { Exists: true, Length: > 0 } ? File.ReadAllText(code)
            : BuiltInCodes.Text(code) ?? "";
        return text.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => line[1..].Trim());
    }

    private static TunedParts Kept(Setting? list) =>
        (list?.Items() ?? [])
            .Select(word => Keepable.GetAt(word.Choice([.. Keepable.Keys])).Value)
            .Aggregate(TunedParts.None, (all, part) => all | part);
}
