using System.CommandLine;
using System.CommandLine.Parsing;
using MdScHw.Cli.Output;
using MdScHw.Cli.Slurm;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The options that turn a command that shards and resumes into a Slurm job array.</summary>
internal sealed class SlurmOptions(Command command)
{
    /// <summary>Options that the job sets for each task, or that mean nothing to one.</summary>
    private static readonly string[] OwnOptions =
    [
        "--slurm",
        "--sbatch",
        "--throttle",
        "--wait",
        "--out",
        "--resume",
        "--overwrite",
        "--threads",
        "--json",
    ];

    private readonly Option<int?> _tasks = command.AddOption<int?>(
        "--slurm",
        "N",
        "Submit N shards as a Slurm job array, and a job that merges them into --out. "
            + $"Most clusters allow {SlurmJob.UsualMostTasks}."
    );
    private readonly Option<int?> _throttle = command.AddOption<int?>(
        "--throttle",
        "N",
        "With --slurm: run at most N tasks at a time."
    );
    private readonly Option<string[]> _sbatch = command.AddOption<string[]>(
        "--sbatch",
        "OPTION",
        "Pass an option on, as in --sbatch=--partition=long. May be repeated."
    );
    private readonly Option<bool> _wait = command.AddFlag(
        "--wait",
        "With --slurm: wait for the jobs and print the results. Exits 3 if the run fell short."
    );
    private readonly Option<string> _doneMarker = command.Declare<string>(new(SlurmJob.DoneOption) { Hidden = true });

    public bool IsWanted(ParseResult parsed)
    {
        if (parsed.GetValue(_tasks) is not null)
            return true;
        bool stray = Gave(parsed, _sbatch.Name) || Gave(parsed, _throttle.Name) || Gave(parsed, _wait.Name);
        return stray ? throw new BadInputException("--sbatch, --throttle and --wait need --slurm N.") : false;
    }

    /// <summary>To be called when a run has reached its limits and saved, since it may be a task of an array.</summary>
    public void MarkDone(ParseResult parsed)
    {
        if (parsed.GetValue(_doneMarker) is { } path)
            AtomicFile.WriteAllText(path, "");
    }

    public int Submit(ParseResult parsed, ShardedRun run)
    {
        SlurmJob job = CreateJob(parsed, run);
        var terminal = new Terminal(parsed);
        bool wait = parsed.GetValue(_wait);
        using IDisposable? onlySubmission = FileLock.Take(job.Folder.Path);

        // The merge job would replace what a local run is saving.
        FileLock.Take(run.ResultsPath)?.Dispose();
        using var interruption = new Interruption();
        JobId array = job.SubmitArray();
        if (wait)
            terminal.Progress.WriteLine($"Waiting for array job {array.Number}, which goes on if you interrupt...");
        JobId merge = job.SubmitMerge(array, wait, wait ? interruption.Token : CancellationToken.None);
        if (wait)
        {
            job.Collect();
            return ExitCode.Done;
        }

        var report = new Report();
        report.Add("array_job", array.Number);
        report.Add("merge_job", merge.Number);
        report.Add("folder", job.Folder.Path, "shards and logs");
        report.Print(terminal);
        return ExitCode.Done;
    }

    private static bool Gave(ParseResult parsed, string option) =>
        parsed.GetResult(option) is OptionResult { Implicit: false };

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(SlurmOptions).Assembly.Location]
            : [Environment.ProcessPath!];

    private SlurmJob CreateJob(ParseResult parsed, ShardedRun run)
    {
        int tasks = parsed.GetValue(_tasks)!.Value;
        string[] sbatchOptions = parsed.GetValue(_sbatch) ?? [];
        if (tasks is < 1 or > Shard.Most)
            throw new BadInputException($"--slurm: '{tasks}' cannot be used; use 1..{Shard.Most}.");
        if (parsed.GetValue(_throttle) is < 1 and int throttle)
            throw new BadInputException($"--throttle: '{throttle}' cannot be used; use 1 or more.");
        if (string.IsNullOrWhiteSpace(run.ResultsPath) || Directory.Exists(run.ResultsPath))
            throw new BadInputException("--slurm needs --out, a file on a file system that the nodes share.");
        if (parsed.Tokens.Any(token => StandardStreams.AreNamedBy(token.Value)))
            throw new BadInputException("--slurm: the jobs cannot use this standard input or output (-); name files.");
        if (Gave(parsed, "--shard"))
            throw new BadInputException("--slurm makes the shards itself; leave out --shard.");
        if (Gave(parsed, "--save-failures"))
            throw new BadInputException("--slurm cannot save frames; run a shard again with --resume --save-failures.");
        if (sbatchOptions.Any(option => option.Split('=')[0] == "--array" || option is ['-', 'a', ..]))
            throw new BadInputException("--slurm makes the array itself; --throttle N limits the tasks that run.");

        string[] again = [Application.Name, .. TypedCommand.Words(parsed, "--resume", "--overwrite"), "--resume"];
        return new SlurmJob(run, run.ResultsPath, tasks)
        {
            Program = ThisProgram(),
            Arguments = TypedCommand.Words(parsed, OwnOptions),
            ResumeCommand = ShellWords.Join(again),
            SbatchOptions = sbatchOptions,
            Throttle = parsed.GetValue(_throttle),
        };
    }
}
