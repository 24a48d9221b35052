using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Output;
using MdScHw.Cli.Slurm;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>What simulate and floor share: their options, and running a sweep here or through Slurm.</summary>
internal sealed class SweepOptions
{
    private readonly CodeArgument _code;
    private readonly ChannelOptions _channel;
    private readonly DecoderOptions _decoder;
    private readonly PageOptions _pages;
    private readonly SettingOptions _settings;
    private readonly Option<long> _seed;
    private readonly ResultsOptions _results;
    private readonly SlurmOptions _slurm;

    /// <param name="command">Receives the options.</param>
    /// <param name="unit">What its work comes in: frame or round.</param>
    /// <param name="settings">Its own limits, with max_failures.</param>
    /// <param name="flags">Its other options.</param>
    public SweepOptions(Command command, string unit, (string, string, string)[] settings, params Option[] flags)
    {
        _code = new(command);
        _channel = new(command);
        _decoder = new(command);
        _pages = new(command, picksSector: true);
        Array.ForEach(flags, command.Options.Add);
        _settings = new(
            command,
            [
                .. settings,
                ("threads", "N", $"Default: one for each core. The {unit}s do not depend on it."),
                ("shard", "i/N", $"Run every N-th {unit} from the i-th, for 'merge' to add up."),
            ]
        );
        _seed = command.AddOption<long>("--seed", "N", $"Fixes every {unit}.", byDefault: 1);
        _results = new(command);
        _slurm = new(command);
    }

    public Setting? Find(ParseResult parsed, string key) => _settings.Read(parsed).Find(key);

    /// <summary>The simulator and its levels.</summary>
    public (Simulator Simulator, double[] Levels) Read(ParseResult parsed, int mostFailures, bool sumProduct = false)
    {
        CodeFile file = _code.Load(parsed);
        DecoderSettings decoder = _decoder.Read(parsed, file);
        (ChannelSettings channel, double[] levels) = _channel.ReadWithLevels(parsed, file, decoder);
        decoder = StepChoice.Default(parsed, file, decoder, channel, _results.ResumedStep(parsed));
        var simulator = new Simulator(
            file.Code,
            decoder,
            channel,
            parsed.GetValue(_seed),
            _pages.Scheme(parsed, file, decoder)
        )
        {
            Threads = Threads(parsed) ?? Simulator.DefaultThreads,
            SumProduct = sumProduct,
            Shard = Find(parsed, "shard") is { } shard ? Shard.Parse(shard) : Shard.Whole,
            FailuresKept = (int?)Find(parsed, "max_failures")?.Count(mostFailures) ?? Simulator.DefaultFailuresKept,
        };
        _results.Check(parsed, simulator, [_code.Text(parsed), .. _channel.Files(parsed)]);
        if (channel.Kind == ChannelKind.Awgn && !sumProduct)
            StepChoice.NoteClipping(parsed, levels.Select(simulator.ChannelAt));
        return (simulator, levels);
    }

    public bool SavesFailures(ParseResult parsed) => _results.FailuresPath(parsed) is not null;

    /// <summary>Runs the sweep and prints its results, or submits it. Returns the exit code.</summary>
    public int Run<TPoint>(
        ParseResult parsed,
        IMeasurement<TPoint> measurement,
        double[] levels,
        Action<Terminal, Results<TPoint>> print
    )
        where TPoint : class, IResultPoint
    {
        var terminal = new Terminal(parsed);
        string command = ShellWords.Join([Application.Name, .. parsed.Tokens.Select(token => token.Value)]);
        string? path = _results.Path(parsed);
        if (_slurm.IsWanted(parsed))
        {
            var planned = RunHeader.Of(measurement.Simulator, command);
            Func<string, Results<TPoint>> load = measurement.Format.Load;
            var run = new ShardedRun(path, Threads(parsed) ?? 1, _results.Resumes(parsed), _results.Overwrites(parsed))
            {
                Difference = (shard, shards) => load(shard).Header.Difference(planned with { ShardCount = shards }),
                Print = merged => print(terminal, load(merged)),
                Shortfalls = merged => Shortfalls(load(merged)),
            };
            return _slurm.Submit(parsed, run);
        }

        using IDisposable? resultsLock = _results.Lock(parsed);
        using IDisposable? failuresLock = FileLock.Take(_results.FailuresPath(parsed));
        var sweep = new Sweep<TPoint>(measurement, command)
        {
            ResultsPath = path,
            FailuresPath = _results.FailuresPath(parsed),
            Resumes = _results.Resumes(parsed),
            Progress = new SimulationProgress(terminal).Show,
        };
        using var interruption = new Interruption();
        print(terminal, sweep.Run(levels, interruption.Token));
        if (!interruption.Token.IsCancellationRequested)
        {
            _slurm.MarkDone(parsed);
            return ExitCode.Done;
        }

        terminal.Note(
            path is null ? "interrupted; with --out, a run can be resumed." : "interrupted and saved; --resume goes on."
        );
        return ExitCode.Interrupted;

        IEnumerable<string> Shortfalls(Results<TPoint> merged) =>
            from level in levels
            let shortfall = measurement.Shortfall(merged.At(level) ?? measurement.Begin(level))
            where shortfall is not null
            select $"{merged.Header.LevelKey} {level} has {shortfall}";
    }

    private int? Threads(ParseResult parsed) => (int?)Find(parsed, "threads")?.Count(Simulator.MostThreads);
}
