using System.CommandLine;
using System.Diagnostics;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Text;
using MdScHw.Traps;

namespace MdScHw.Cli.Commands;

internal sealed class TrapsCommand
{
    private static readonly TimeSpan DefaultTime = TimeSpan.FromMinutes(10),
        ProgressPeriod = TimeSpan.FromSeconds(5);

    private readonly Command _command = new("traps", "Count the small absorbing sets, which cause error floors.");
    private readonly CodeArgument _code;
    private readonly SettingOptions _limits;
    private readonly Option<int> _size = new("--max-size")
    {
        HelpName = "A",
        Description = $"The most bits in a set, 1..{AbsorbingSets.MostSize}.",
        DefaultValueFactory = _ => 6,
    };
    private readonly Option<int> _odd = new("--max-odd")
    {
        HelpName = "B",
        Description = "The most checks that meet a set once.",
        DefaultValueFactory = _ => 4,
    };
    private readonly Option<bool> _list = new("--list")
    {
        Description = "Show the bits of one set of each size and number of odd checks.",
    };
    private readonly Option<string> _out = new("--out")
    {
        HelpName = "FILE",
        Description = "Write a CSV row for every set, up to the code's symmetry.",
    };

    private TrapsCommand()
    {
        _code = new(_command);
        foreach (Option option in new Option[] { _size, _odd, _list, _out })
            _command.Options.Add(option);
        _limits = new(_command, ("time", "T", "Stop after this long, with the counts so far. Default 10m."));
        _command.SetAction(Run);
    }

    public static Command Create() => new TrapsCommand()._command;

    private int Run(ParseResult parsed)
    {
        SetShape limit = AbsorbingSets.Validated(new(parsed.GetValue(_size), parsed.GetValue(_odd)));
        TimeSpan time = _limits.Read(parsed).Find("time")?.Duration() ?? DefaultTime;
        LdpcCode code = _code.Load(parsed).Code;
        var terminal = new Terminal(parsed);
        using var interruption = new Interruption();
        var clock = Stopwatch.StartNew();
        TimeSpan nextProgress = ProgressPeriod;
        TrapCensus census = null!;
        if (parsed.GetValue(_out) is { } path)
        {
            AtomicFile.RequireDistinct(path, _code.Text(parsed));
            AtomicFile.Write(path, writer =>
            {
                writer.WriteLine("size,odd,copies,bits");
                census = TrapCensus.Of(code, limit, MayGoOn, set =>
                    writer.WriteLine($"{set.Bits.Length},{set.Odd},{set.Copies},{string.Join(' ', set.Bits)}")
                );
            });
        }
        else
        {
            census = TrapCensus.Of(code, limit, MayGoOn, visit: null);
        }

        Print(terminal, census, limit, parsed.GetValue(_list));
        return interruption.Token.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;

        bool MayGoOn(TrapCensus sofar)
        {
            if (clock.Elapsed >= nextProgress)
            {
                terminal.Progress.WriteLine($"size {sofar.ExhaustiveSize + 1}: {sofar.ShareDone:P0} of the columns");
                nextProgress = clock.Elapsed + ProgressPeriod;
            }

            return clock.Elapsed < time && !interruption.Token.IsCancellationRequested;
        }
    }

    private static void Print(Terminal terminal, TrapCensus census, SetShape limit, bool list)
    {
        int exact = census.ExhaustiveSize;
        if (exact < limit.Size)
        {
            terminal.Note(
                $"not exhaustive: stopped at size {exact + 1}, after {census.ShareDone:P0} of its columns. Counts of "
                    + "that size are lower bounds, and larger sets were not sought; raise `time`, or lower `max_odd`."
            );
        }

        if (terminal.WantsJson)
        {
            terminal.Json(
                new
                {
                    MaxSize = limit.Size,
                    MaxOdd = limit.Odd,
                    Exhaustive = exact == limit.Size,
                    ExhaustiveSize = exact,
                    AbsorbingSets = census.Counts,
                }
            );
        }
        else if (census.Counts.Count > 0)
        {
            int columns = list ? 5 : 4;
            string[] headings = ["size", "odd", "count", "fully absorbing", "bits of one"];
            terminal.Table(headings[..columns], census.Counts.Select(count => Row(count)[..columns]));
        }
        else
        {
            terminal.Output.WriteLine($"no absorbing set has up to {exact} bits and up to {limit.Odd} odd checks");
        }

        string[] Row(TrapCount count)
        {
            string bound = count.Size > exact ? ">= " : "";
            return
            [
                $"{count.Size}",
                $"{count.Odd}",
                $"{bound}{count.Count}",
                $"{bound}{count.FullyAbsorbing}",
                string.Join(' ', count.Bits),
            ];
        }
    }
}
