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
internal sealed class SearchOptions
{
    private readonly Option<int> _chains = new("--chains")
    {
        HelpName = "L2",
        Description = "The number of coupled chains.",
    };
    private readonly Option<int?> _depth = new("--depth")
    {
        HelpName = "d",
        Description = "A circulant moves on by fewer chains than this, 1..L2. Default L2.",
    };
    private readonly Option<int?> _density = new("--density")
    {
        HelpName = "T",
        Description = "The most circulants to relocate. Default all.",
    };
    private readonly Option<int?> _cycleLength = new("--cycle-length")
    {
        HelpName = "k",
        Description = "The longest cycles to remove, 4..12. Default 6.",
    };
    private readonly Option<int?> _maxSize = new("--max-size")
    {
        HelpName = "A",
        Description = "After the cycles, also remove absorbing sets of up to A bits. Needs --max-odd.",
    };
    private readonly Option<int?> _maxOdd = new("--max-odd")
    {
        HelpName = "B",
        Description = "The most odd checks of the sets to remove.",
    };
    private readonly Option<int?> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "Fixes the result. Default 1.",
    };
    private readonly Option<double?> _effort = new("--effort")
    {
        HelpName = "X",
        Description = "Multiplies the time spent annealing. Default 1.",
    };
    private readonly Option<string> _name = new("--name")
    {
        HelpName = "TEXT",
        Description = "The code's name. Default: its file's.",
    };
    private readonly Option<string> _output = new("--out")
    {
        HelpName = "FILE",
        Description = "The code file to write.",
        Required = true,
    };

    private readonly bool _choosesPowers;

    public SearchOptions(Command command, bool chainsRequired)
    {
        // Only the command that is given a code, and keeps its powers, must be told the chains.
        _choosesPowers = !chainsRequired;
        if (chainsRequired)
            _chains.Required = true;
        else
            _chains.DefaultValueFactory = _ => 1;
        Option[] options = [_chains, _depth, _density, _cycleLength, _maxSize, _maxOdd, _seed, _effort, _name, _output];
        foreach (Option option in options)
            command.Options.Add(option);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(_output);

    public ChainCoupling Coupling(ParseResult parsed) =>
        new(parsed.GetValue(_chains), parsed.GetValue(_depth), parsed.GetValue(_density));

    /// <summary>The number of chains, if the user gave one.</summary>
    public int? GivenChains(ParseResult parsed) =>
        parsed.GetResult(_chains) is { Implicit: false } ? parsed.GetValue(_chains) : null;

    /// <summary>The absorbing sets to remove, if any.</summary>
    public SetShape? SetLimit(ParseResult parsed) =>
        (parsed.GetValue(_maxSize), parsed.GetValue(_maxOdd)) switch
        {
            (null, null) => null,
            (int size, int odd) => AbsorbingSets.Validated(new(size, odd)),
            _ => throw new BadInputException("--max-size and --max-odd say which sets to remove; give both."),
        };

    /// <summary>Runs a search, which Ctrl-C ends early, writes its code, and returns the report on it.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="find">The search.</param>
    /// <param name="settings">Gives the sections to write beside the code, once it is found.</param>
    public (LdpcCode Code, Report Report, int Exit) Run(
        ParseResult parsed,
        Func<Search, LdpcCode> find,
        Func<MdScCode, CodeFile>? settings = null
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

        SetShape? sets = SetLimit(parsed);

        // Searching inside the write finds an unusable path before the time is spent.
        LdpcCode code = null!;
        AtomicFile.Write(Path(parsed), text =>
        {
            code = find(search);
            if (sets is { } limit && code is MdScCode found)
                code = new SetRemoval(limit, Coupling(parsed), search) { ChangesPowers = _choosesPowers }.Run(found);
            List<string> comments = [$"Made by: {TypedCommand.Of(parsed, _output.Name)}"];
            if (search.Stop.IsCancellationRequested)
            {
                comments.Add("The search was interrupted, so that command may give a better code.");
            }

            if (code is MdScCode coupled)
            {
                CodeFile? source = settings?.Invoke(coupled);
                text.Write(
                    CodeFile.ToToml(coupled, comments, source?.Decoder, hardware: null, source?.Channel, source?.Codec)
                );
            }
            else
            {
                AlistFormat.Write(code.Matrix, text);
            }
        });
        if (search.Stop.IsCancellationRequested)
            terminal.Note("interrupted; the best code so far is kept.");

        var report = new Report();
        report.Add("file", Path(parsed));
        report.Add("n", code.Length);
        if (code is MdScCode result)
        {
            report.Add("relocations", result.Circulants().Count(c => result.Relocation(c.Row, c.Column) != 0));
        }

        CycleOptions.AddCounts(report, code, CycleCounter.LengthsUpTo(search.CycleLength));
        return (code, report, search.Stop.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done);
    }
}
