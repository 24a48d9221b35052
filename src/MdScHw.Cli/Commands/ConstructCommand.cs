using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.CodeSearch;
using MdScHw.Cycles;
using MdScHw.Design;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal sealed class ConstructCommand
{
    private readonly Command _command = new(
        "construct",
        "Make a code with few short cycles, for a page or from its dimensions."
    );
    private readonly SettingOptions _page;
    private readonly Option<int?> _gamma,
        _kappa,
        _circulantSize,
        _memory,
        _couplingLength;
    private readonly SearchOptions _search;

    private ConstructCommand()
    {
        _page = new SettingOptions(
            _command,
            (
                "payload_bytes",
                "LIST",
                "A page's data and metadata. The first picks the dimensions; others add formats."
            ),
            ("stored_bytes", "LIST", "The most that each of those pages may take on flash."),
            ("window_bits", "N", "For a page: the most posteriors that the core may hold. Default: the whole page."),
            ("light_columns", "N", "For a page: so many block columns get weight gamma - 1, for soft reads. Default 0.")
        );
        _gamma = Dimension("--gamma", "G", "Row groups: the weight of a column.");
        _kappa = Dimension("--kappa", "K", "Column groups: the weight of a full row.");
        _circulantSize = Dimension("--circulant-size", "Z", "The size of a circulant.");
        _memory = Dimension("--memory", "M", "A replica reaches m + 1 check positions; 0 for a block code.");
        _couplingLength = Dimension("--coupling-length", "L", "The number of replicas; 1 for a block code.");
        _search = new SearchOptions(_command, chainsRequired: false);
        _command.SetAction(parsed =>
            _page.Read(parsed) is { Count: > 0 } page ? FromPage(parsed, page) : FromDimensions(parsed)
        );
    }

    public static Command Create() => new ConstructCommand()._command;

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

    private int FromPage(ParseResult parsed, SettingsTable page)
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
        var goal = new PageGoal(formats[0])
        {
            WindowBits = page.Find("window_bits")?.Integer(),
            LightColumns = page.Find("light_columns")?.Integer() ?? 0,
            RowGroups = parsed.GetValue(_gamma),
            Memory = parsed.GetValue(_memory),
            CirculantSize = parsed.GetValue(_circulantSize),
            Chains = _search.GivenChains(parsed),
        };
        PageDesign design = null!;
        (LdpcCode code, Report report, int exit) = _search.Run(
            parsed,
            search =>
            {
                design = new PageDesign(goal, formats[1..], _search.Coupling(parsed), search);
                return design.Run();
            },
            found => new CodeFile(found)
            {
                Decoder = design.Decoder,
                Codec = design.Codec(found),
                Channel = new()
                {
                    ["hard_llrs"] = new Setting(string.Join(',', PageDesign.HardReads.LlrTable!), "hard_llrs"),
                },
            }
        );
        NoteCycles4(terminal, code, unavoidable: false);
        PageDesignView.Print(terminal, report, design);
        terminal.Note(
            "the tables are a start; "
                + $"next: {Application.Name} tune {ShellWords.Join([_search.Path(parsed)])} --out tuned.toml"
        );
        return exit;
    }

    private static PageFormat[] Formats(SettingsTable page)
    {
        if (page.Find("payload_bytes") is not { } payloads || page.Find("stored_bytes") is not { } stored)
            throw new BadInputException("a page needs both --payload-bytes and --stored-bytes, such as 4096 and 4608.");
        int count = payloads.Integers().Length;
        if (count > CodecSpec.MostFormats)
            throw payloads.Error($"list at most {CodecSpec.MostFormats} formats");
        return stored.Integers().Length == count
            ? [.. payloads.Integers().Zip(stored.Integers(), (payload, most) => new PageFormat(payload, most))]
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

    private Option<int?> Dimension(string name, string value, string description)
    {
        var option = new Option<int?>(name) { HelpName = value, Description = description };
        _command.Options.Add(option);
        return option;
    }
}
