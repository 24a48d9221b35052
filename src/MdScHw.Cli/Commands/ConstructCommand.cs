using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.CodeSearch;
using MdScHw.Cycles;
using MdScHw.Design;
using MdScHw.Pages;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal sealed class ConstructCommand(Command command)
{
    private readonly SettingOptions _page = new(
        command,
        ("payload_bytes", "LIST", "A page's data and metadata. The first picks the dimensions; others add formats."),
        ("stored_bytes", "LIST", "The most that each of those pages may take on flash."),
        (
            "sectors",
            "N",
            $"For a page: equal parts that can each be read alone, 1..{SectorRules.MostSectors}. Gives layout 2."
        ),
        ("layout", "1|2", "For a page: 2 adds an interleaver, a scrambler and an address. Default 1."),
        ("window_bits", "N", "For a page: the most posteriors that the core may hold. Default: the whole page."),
        ("light_columns", "N", "For a page: so many block columns get weight gamma - 1, for soft reads. Default 0.")
    );
    private readonly Option<int?> _gamma = command.AddOption<int?>(
        "--gamma",
        "G",
        "Row groups: the weight of a column."
    );
    private readonly Option<int?> _kappa = command.AddOption<int?>(
        "--kappa",
        "K",
        "Column groups: the weight of a full row."
    );
    private readonly Option<int?> _circulantSize = command.AddOption<int?>(
        "--circulant-size",
        "Z",
        "The size of a circulant."
    );
    private readonly Option<int?> _memory = command.AddOption<int?>(
        "--memory",
        "M",
        "A replica reaches m + 1 check positions; 0 for a block code."
    );
    private readonly Option<int?> _couplingLength = command.AddOption<int?>(
        "--coupling-length",
        "L",
        "The number of replicas; 1 for a block code."
    );
    private readonly SearchOptions _search = new(command, chainsRequired: false);
    private readonly SettingOptions _threads = new(
        command,
        ("threads", "N", "For a page's simulations. Default: one for each core. The code does not depend on it.")
    );

    public static Command Create()
    {
        var command = new Command(
            "construct",
            "Make a code for a page size, and measure how far it is safe; or a bare code from its dimensions."
        );
        command.SetAction(new ConstructCommand(command).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        int? threads = (int?)_threads.Read(parsed).Find("threads")?.Count(Simulator.MostThreads);
        return _page.Read(parsed) is { Count: > 0 } page ? FromPage(parsed, page, threads) : FromDimensions(parsed);
    }

    private int FromDimensions(ParseResult parsed)
    {
        var terminal = new Terminal(parsed);
        Option<int?>[] dimensions = [_gamma, _kappa, _circulantSize, _memory, _couplingLength];
        string[] missing =
        [
            .. dimensions.Where(option => parsed.GetValue(option) is null).Select(option => option.Name),
        ];
        if (missing.Length > 0)
        {
            throw new BadInputException(
                $"give {string.Join(", ", missing)}; or a page, such as --payload-bytes 4096 --stored-bytes 4608."
            );
        }
        var construction = new Construction(
            Given(_gamma),
            Given(_kappa),
            Given(_circulantSize),
            Given(_memory),
            Given(_couplingLength),
            _search.Coupling(parsed)
        );
        (LdpcCode code, Report report, int exit) = _search.Run(parsed, construction.Run);
        NoteCycles4(terminal, code, construction.MustHaveCycles4);
        if (code.Memory < construction.Memory)
            terminal.Note($"the partition uses a memory of only {code.Memory}.");
        report.Print(terminal);
        return exit;

        int Given(Option<int?> option) => parsed.GetValue(option)!.Value;
    }

    private int FromPage(ParseResult parsed, SettingsTable page, int? threads)
    {
        var terminal = new Terminal(parsed);
        if (Array.Find([_kappa, _couplingLength], option => parsed.GetValue(option) is not null) is { } derived)
        {
            throw new BadInputException(
                $"{derived.Name} follows from the page; leave it out, or give every dimension in place of a page."
            );
        }
        if (_search.SetLimit(parsed) is not null)
        {
            throw new BadInputException(
                "--max-size changes powers that a page's encoder depends on; leave it out, or give every dimension."
            );
        }

        PageFormat[] formats = Formats(page);
        PageCode made = null!;
        (LdpcCode code, Report report, int exit) = _search.Write(parsed, search =>
        {
            made = new PageCodeDesigner(search.Name)
            {
                WindowBits = page.Find("window_bits")?.Integer(),
                LightColumns = page.Find("light_columns")?.Integer() ?? 0,
                RowGroups = parsed.GetValue(_gamma),
                Memory = parsed.GetValue(_memory),
                CirculantSize = parsed.GetValue(_circulantSize),
                Chains = _search.GivenChains(parsed),
                Depth = _search.Coupling(parsed).Depth,
                Density = _search.Coupling(parsed).Density,
                CycleLength = search.CycleLength,
                Seed = search.Seed,
                Effort = search.Effort,
                Time = _search.Time(parsed),
                Threads = threads,
                Progress = search.Progress,
            }.Construct(formats, search.Stop);
            return (made.File, made.IsCutShort);
        });
        if (!made.IsCutShort)
            NoteCycles4(terminal, code, unavoidable: false);
        terminal.Note(
            "the tables are a start; "
                + $"next: {Application.Name} tune {ShellWords.Join([_search.Path(parsed)])} --out tuned.toml"
        );
        PageDesignView.Print(terminal, report, made);
        return exit;
    }

    private static PageFormat[] Formats(SettingsTable page)
    {
        if (page.Find("payload_bytes") is not { } payloads || page.Find("stored_bytes") is not { } stored)
            throw new BadInputException("a page needs both --payload-bytes and --stored-bytes, such as 4096 and 4608.");
        int count = payloads.Integers().Length;
        if (count > CodecSpec.MostFormats)
            throw payloads.Error($"list at most {CodecSpec.MostFormats} formats");
        int? sectors = page.Find("sectors")?.Integer();
        int layout = page.Find("layout")?.Integer() ?? (sectors is null ? 1 : 2);
        return stored.Integers().Length == count
            ?
            [
                .. payloads
                    .Integers()
                    .Zip(stored.Integers(), (payload, most) =>
                        new PageFormat(payload, most) { Sectors = sectors ?? 1, Layout = layout }
                    ),
            ]
            : throw stored.Error($"give one size for each payload, {count} in all");
    }

    private static void NoteCycles4(Terminal terminal, LdpcCode code, bool unavoidable)
    {
        if (CycleCounter.Girth(code) != 4)
            return;
        terminal.Note(
            unavoidable
                ? "cycles-4 cannot be avoided at these dimensions; raise --circulant-size, --memory or --chains."
                : "the search could not avoid cycles-4; raise --circulant-size, --memory, --chains or --effort."
        );
    }
}
