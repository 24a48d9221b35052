using System.CommandLine;
using System.Diagnostics;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Text;
using MdScHw.Traps;

namespace MdScHw.Cli.Commands;

internal sealed class TrapsCommand(Command command)
{
    private static readonly TimeSpan DefaultTime = TimeSpan.FromMinutes(10),
        ProgressPeriod = TimeSpan.FromSeconds(5);

    private readonly CodeArgument _code = new(command);
    private readonly Option<int> _size = command.AddOption<int>(
        "--max-size",
        "A",
        $"The most bits in a set, 1..{AbsorbingSets.MostSize}.",
        byDefault: 6
    );
    private readonly Option<int> _odd = command.AddOption<int>(
        "--max-odd",
        "B",
        "The most checks that meet a set once.",
        byDefault: 4
    );
    private readonly Option<bool> _list = command.AddFlag(
        "--list",
        "Show the bits of one set of each size and number of odd checks."
    );
    private readonly Option<string> _out = command.AddOption<string>(
        "--out",
        "FILE",
        "Write a CSV row for every set, up to the code's symmetry."
    );
    private readonly SettingOptions _limits = new(
        command,
        ("time", "T", "Stop after this long, with the counts so far. Default 10m.")
    );

    public static Command Create()
    {
        var command = new Command("traps", "Count the small absorbing sets, which cause error floors.");
        command.SetAction(new TrapsCommand(command).Run);
        return command;
    }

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
            (string, Func<TrapCount, object?>)[] columns =
            [
                ("size", count => count.Size),
                ("odd", count => count.Odd),
                ("count", count => $"{Bound(count)}{count.Count}"),
                ("fully absorbing", count => $"{Bound(count)}{count.FullyAbsorbing}"),
                ("bits of one", count => string.Join(' ', count.Bits)),
            ];
            terminal.Table(census.Counts, list ? columns : columns[..^1]);
        }
        else
        {
            terminal.Output.WriteLine($"no absorbing set has up to {exact} bits and up to {limit.Odd} odd checks");
        }

        string Bound(TrapCount count) => count.Size > exact ? ">= " : "";
    }
}
