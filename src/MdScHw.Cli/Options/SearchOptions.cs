using System.CommandLine;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Cycles;
using MdScHw.Design;
using MdScHw.Files.Matrices;
using MdScHw.Formats;
using MdScHw.Text;
using MdScHw.Traps;

namespace MdScHw.Cli.Options;

/// <summary>What design and construct share: the coupling of chains, the search, and the file that results.</summary>
internal sealed class SearchOptions(Command command, bool chainsRequired)
{
    private const string ChainsMeaning = "The number of coupled chains.";

    // Only the command that is given a code, and keeps its powers, must be told the chains.
    private readonly bool _choosesPowers = !chainsRequired;
    private readonly Option<int> _chains = chainsRequired
        ? command.AddRequired<int>("--chains", "L2", ChainsMeaning)
        : command.AddOption("--chains", "L2", ChainsMeaning, byDefault: 1);
    private readonly Option<int?> _depth = command.AddOption<int?>(
        "--depth",
        "d",
        "A circulant moves on by fewer chains than this, 1..L2. Default L2."
    );
    private readonly Option<int?> _density = command.AddOption<int?>(
        "--density",
        "T",
        "The most circulants to relocate. Default all."
    );
    private readonly Option<int?> _cycleLength = command.AddOption<int?>(
        "--cycle-length",
        "k",
        "The longest cycles to remove, 4..12. Default 6."
    );
    private readonly Option<int?> _maxSize = command.AddOption<int?>(
        "--max-size",
        "A",
        "After the cycles, also remove absorbing sets of up to A bits. Needs --max-odd."
    );
    private readonly Option<int?> _maxOdd = command.AddOption<int?>(
        "--max-odd",
        "B",
        "The most odd checks of the sets to remove."
    );
    private readonly Option<int?> _seed = command.AddOption<int?>("--seed", "N", "Fixes the result. Default 1.");
    private readonly Option<double?> _effort = command.AddOption<double?>(
        "--effort",
        "X",
        "Multiplies the time spent annealing. Default 1."
    );
    private readonly Option<string> _name = command.AddOption<string>(
        "--name",
        "TEXT",
        "The code's name. Default: its file's."
    );
    private readonly Option<string> _output = command.AddRequired<string>("--out", "FILE", "The code file to write.");
    private readonly SettingOptions _limits = new(
        command,
        ("time", "T", "Stop after about this long with the best code so far: 90s, 15m or 2h. Default: no limit.")
    );

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_output);

    public ChainCoupling Coupling(ParseResult parsed) =>
        new(parsed.GetValue(_chains), parsed.GetValue(_depth), parsed.GetValue(_density));

    /// <summary>The number of chains, if the user gave one.</summary>
    public int? GivenChains(ParseResult parsed) =>
        parsed.GetResult(_chains) is { Implicit: false } ? parsed.GetValue(_chains) : null;

    public TimeSpan? Time(ParseResult parsed) => _limits.Read(parsed).Find("time")?.Duration();

    /// <summary>The absorbing sets to remove, if any.</summary>
    public SetShape? SetLimit(ParseResult parsed) =>
        (parsed.GetValue(_maxSize), parsed.GetValue(_maxOdd)) switch
        {
            (null, null) => null,
            (int size, int odd) => AbsorbingSets.Validated(new(size, odd)),
            _ => throw new BadInputException("--max-size and --max-odd say which sets to remove; give both."),
        };

    /// <summary>Runs a search within the time, removes absorbing sets if asked, and writes the code.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="find">The search.</param>
    /// <param name="settings">Gives the sections to write beside the code, once it is found.</param>
    public (LdpcCode Code, Report Report, int Exit) Run(
        ParseResult parsed,
        Func<Search, LdpcCode> find,
        Func<MdScCode, CodeFile>? settings = null
    )
    {
        SetShape? sets = SetLimit(parsed);
        return Write(parsed, search =>
        {
            using var time = new TimeLimit(Time(parsed), search.Stop);
            search = search with { Stop = time.After(1) };
            LdpcCode code = find(search);
            if (sets is { } limit && code is MdScCode found)
                code = new SetRemoval(limit, Coupling(parsed), search) { ChangesPowers = _choosesPowers }.Run(found);
            CodeFile file = code is MdScCode coupled && settings is not null ? settings(coupled) : new CodeFile(code);
            return (file, search.Stop.IsCancellationRequested);
        });
    }

    /// <summary>Runs a search, which Ctrl-C ends early, writes its file, and returns the report on it.</summary>
    public (LdpcCode Code, Report Report, int Exit) Write(
        ParseResult parsed,
        Func<Search, (CodeFile File, bool IsCutShort)> find
    )
    {
        var terminal = new Terminal(parsed);
        using var interruption = new Interruption();
        var search = new Search { Progress = terminal.Progress.WriteLine, Stop = interruption.Token };
        search = search with
        {
            CycleLength = parsed.GetValue(_cycleLength) ?? search.CycleLength,
            Seed = parsed.GetValue(_seed) ?? search.Seed,
            Effort = parsed.GetValue(_effort) ?? search.Effort,
            Name = parsed.GetValue(_name) ?? search.Name,
        };

        // Searching inside the write finds an unusable path before the time is spent.
        CodeFile file = null!;
        bool isCutShort = false;
        AtomicFile.Write(Path(parsed), text =>
        {
            (file, isCutShort) = find(search);
            List<string> comments = [$"Made by: {TypedCommand.Of(parsed, _output.Name, "--threads")}"];
            if (isCutShort)
            {
                comments.Add(
                    search.Stop.IsCancellationRequested
                        ? "The search was interrupted, so that command may give a better code."
                        : "The time ran out, so that command may give another code."
                );
            }

            if (file.Code is MdScCode)
                text.Write(file.Toml(comments));
            else
                AlistFormat.Write(file.Code.Matrix, text);
        });
        if (search.Stop.IsCancellationRequested)
            terminal.Note("interrupted; the best code so far is kept.");
        else if (isCutShort)
            terminal.Note("the time ran out; the best code so far is kept, and a longer --time may find a better one.");

        LdpcCode code = file.Code;
        var report = new Report();
        report.Add("file", Path(parsed));
        report.AddJson("cut_short", isCutShort);
        report.Add("n", code.Length);
        if (code is MdScCode result)
        {
            report.Add("relocations", result.Circulants().Count(c => result.Relocation(c.Row, c.Column) != 0));
        }

        CycleOptions.AddCounts(report, code, CycleCounter.LengthsUpTo(search.CycleLength));
        return (code, report, search.Stop.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done);
    }
}
