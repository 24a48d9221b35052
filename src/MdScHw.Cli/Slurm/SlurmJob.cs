using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Slurm;

/// <summary>A run as a Slurm job array with a shard for each task, followed by a job that merges them.</summary>
/// <param name="run">The run.</param>
/// <param name="resultsPath">Receives the merged results.</param>
/// <param name="tasks">The number of shards.</param>
internal sealed class SlurmJob(ShardedRun run, string resultsPath, int tasks)
{
    /// <summary>The most tasks in an array under Slurm's default MaxArraySize.</summary>
    public const int UsualMostTasks = 1000;

    /// <summary>Names the file that a task makes when it has reached its limits.</summary>
    public const string DoneOption = "--done-marker";

    private const int MostTasksNamed = 10;

    public ShardFolder Folder { get; } = new(resultsPath);

    /// <summary>The words that start this program on a node.</summary>
    public required IReadOnlyList<string> Program { get; init; }

    /// <summary>The command of a task, without its shard, threads and output.</summary>
    public required IReadOnlyList<string> Arguments { get; init; }

    /// <summary>The command line that goes on with this run.</summary>
    public required string ResumeCommand { get; init; }

    /// <summary>Passed on to both jobs, such as --partition=long.</summary>
    public IReadOnlyList<string> SbatchOptions { get; init; } = [];

    /// <summary>The most tasks that run at a time.</summary>
    public int? Throttle { get; init; }

    private string Advice => $"Logs are in {Folder.Path}. To go on: {ResumeCommand}";

    private string ShardPrefix => ShellWords.Join([Folder["shard-"]]);

    private string MergeArguments =>
        $"merge {ShardPrefix}*.json --out {ShellWords.Join([Path.GetFullPath(resultsPath)])}";

    /// <summary>Refuses results that the jobs of an earlier submission may still write.</summary>
    public static void RequireNoJobs(string resultsPath)
    {
        var folder = new ShardFolder(resultsPath);
        if (!File.Exists(folder.ArrayRecord) || File.Exists(folder.EndedMarker))
            return;
        if (JobId.Find(File.ReadAllText(folder.ArrayRecord)) is not { } job)
            return;
        try
        {
            if (!Scheduler.IsActive(job))
                return;
        }
        catch (ExternalToolException problem)
        {
            throw new ExternalToolException(
                $"Slurm job {job.Number} may still be working on {resultsPath}; "
                    + $"if it has ended, delete {folder.ArrayRecord}.\n{problem.Message}",
                problem
            );
        }

        throw new BadInputException(
            $"Slurm job {job.Number} is still working on {resultsPath}; "
                + $"wait for it, end it with 'scancel {job.Number}', or name another file."
        );
    }

    /// <summary>Submits the tasks. They resume, so one that Slurm requeues loses nothing.</summary>
    public JobId SubmitArray()
    {
        RequireNoJobs(resultsPath);
        if (!run.Overwrite)
            RequireResumable();
        JobId job = Folder.StartAfresh(discardShards: run.Overwrite, SubmitTasks);
        AtomicFile.WriteAllText(Folder.ArrayRecord, $"{job}\n");
        return job;
    }

    /// <param name="array">The job to follow.</param>
    /// <param name="wait">Whether to return only once the merge has ended.</param>
    /// <param name="cancellation">Ends the wait, but not the jobs.</param>
    public JobId SubmitMerge(JobId array, bool wait, CancellationToken cancellation)
    {
        string script = Script(
            "merge.sh",
            $"""
            {ShellWords.Join(Program)} {MergeArguments} && : >{ShellWords.Join([Folder.MergedMarker])}
            status=$?
            : >{ShellWords.Join([Folder.EndedMarker])}
            unfinished=
            for task in $(seq {tasks}); do
              [ -e {ShardPrefix}"$task".done ] || unfinished="$unfinished $task"
            done
            [ -z "$unfinished" ] && exit $status
            echo "error: the run fell short: of {tasks} shards, these did not finish:$unfinished." >&2
            printf '%s\n' {ShellWords.Join([Advice])} >&2
            exit {ExitCode.ToolFailed}
            """
        );

        // Whatever became of the tasks, the frames that they saved are worth having.
        string dependency = $"--dependency=afterany:{array.Number}";
        try
        {
            return Submit(script, "merge.log", wait ? [dependency, "--wait"] : [dependency], cancellation);
        }
        catch (ExternalToolException problem)
        {
            throw new ExternalToolException(
                $"The merge job was refused, but array job {array.Number} goes on. End it with "
                    + $"'scancel {array.Number}', or when it has ended run: {Application.Name} {MergeArguments}\n"
                    + problem.Message,
                problem
            );
        }
    }

    /// <summary>Prints what the ended jobs have merged, and throws if that is not the whole run.</summary>
    public void Collect()
    {
        bool merged = File.Exists(Folder.MergedMarker);
        if (merged)
            run.Print(resultsPath);
        int[] unfinished = Folder.Unfinished(tasks);
        var missing = new List<string>();
        if (unfinished.Length > 0)
        {
            string more = unfinished.Length > MostTasksNamed ? $" and {unfinished.Length - MostTasksNamed} more" : "";
            string numbers = string.Join(", ", unfinished.Take(MostTasksNamed));
            missing.Add($"of {tasks} shards, these did not finish: {numbers}{more}");
            missing.AddRange(merged ? run.Shortfalls(resultsPath) : []);
        }

        if (!merged)
            missing.Add($"the merge job did not save {resultsPath}");
        if (missing.Count > 0)
            throw new ExternalToolException($"the run fell short: {string.Join("; ", missing)}.\n{Advice}");
    }

    /// <summary>Checks the files of an earlier submission now, since an error on a node would go unseen.</summary>
    private void RequireResumable()
    {
        string[] saved = Folder.Shards;
        if (saved.Length > 0 && !run.Resume)
        {
            throw new BadInputException(
                $"{Folder.Path} holds shards; add --resume to go on from them, or --overwrite to discard them."
            );
        }

        if (saved.Length == 0 && ResultsFile.HasContent(resultsPath))
        {
            throw new BadInputException(
                $"{resultsPath} has no shards in {Folder.Path} to go on from, and would be lost; name another file."
            );
        }

        foreach (string path in saved)
        {
            if (run.Difference(path, tasks) is not { } difference)
                continue;
            throw new BadInputException(
                $"{path} and this run differ in {difference}; use the same settings, or name another file."
            );
        }
    }

    private JobId SubmitTasks()
    {
        string shard = $"{ShardPrefix}\"$SLURM_ARRAY_TASK_ID\"";
        string script = Script(
            $"{Arguments[0]}.sh",
            $"exec {ShellWords.Join([.. Program, .. Arguments])} --threads {run.Threads} "
                + $"--shard \"$SLURM_ARRAY_TASK_ID/{tasks}\" --out {shard}.json --resume {DoneOption} {shard}.done"
        );
        string array = Throttle is null ? $"--array=1-{tasks}" : $"--array=1-{tasks}%{Throttle}";
        try
        {
            return Submit(script, "shard-%a.log", [array, $"--cpus-per-task={run.Threads}"], CancellationToken.None);
        }
        catch (ExternalToolException problem) when (tasks > UsualMostTasks)
        {
            throw new ExternalToolException(
                $"{problem.Message}\nUnless the cluster has raised MaxArraySize, an array has at most "
                    + $"{UsualMostTasks} tasks; lower --slurm and raise --threads.",
                problem
            );
        }
    }

    private string Script(string name, string commands)
    {
        string folder = ShellWords.Join([Environment.CurrentDirectory]);
        AtomicFile.WriteAllText(Folder[name], $"#!/bin/sh\ncd {folder} || exit\n{commands}\n");
        return Folder[name];
    }

    private JobId Submit(string script, string log, string[] options, CancellationToken cancellation)
    {
        // A requeued task would otherwise truncate its log.
        string output = Path.Combine(Folder.Path.Replace("%", "%%", StringComparison.Ordinal), log);
        string[] logging = [$"--output={output}", "--open-mode=append"];
        return Scheduler.Submit([.. logging, .. SbatchOptions, .. options], script, cancellation);
    }
}
