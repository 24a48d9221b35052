using System.CommandLine;
using MdScHw.Cli.Slurm;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The files of a long run that saves as it goes.</summary>
internal sealed class ResultsOptions(Command command)
{
    private readonly Option<string> _out = command.AddOption<string>(
        "--out",
        "FILE",
        "Save the results as they grow: CSV for *.csv, else JSON."
    );
    private readonly Option<bool> _resume = command.AddFlag(
        "--resume",
        "Go on from the counts in --out, if it exists."
    );
    private readonly Option<bool> _overwrite = command.AddFlag("--overwrite", "Discard the counts in --out.");
    private readonly Option<string> _failures = command.AddOption<string>(
        "--save-failures",
        "FILE",
        "Save failed frames for 'decode' or 'recover' and 'cosim', and what was sent in FILE.sent."
    );

    public string? Path(ParseResult parsed) => parsed.GetValue(_out);

    public string? FailuresPath(ParseResult parsed) => parsed.GetValue(_failures);

    public bool Resumes(ParseResult parsed) => parsed.GetValue(_resume);

    public bool Overwrites(ParseResult parsed) => parsed.GetValue(_overwrite);

    /// <summary>The step of the results, or of the Slurm shards, that this run goes on from.</summary>
    public string? ResumedStep(ParseResult parsed) =>
        Resumes(parsed)
        && Path(parsed) is { Length: > 0 } path
        && new ShardFolder(path).Shards.Prepend(path).FirstOrDefault(ResultsFile.HasContent) is { } saved
            ? ResultsFile.LoadHeader(saved).Settings.GetValueOrDefault("step")
            : null;

    /// <summary>Refuses options that contradict each other, or that would lose results or one of the inputs.</summary>
    public void Check(ParseResult parsed, Simulator simulator, string[] inputs)
    {
        string? path = Path(parsed);
        if (path is not null)
            AtomicFile.RequireDistinct(path, inputs);
        if (Resumes(parsed) && (path is null || StandardStreams.IsOutput(path)))
            throw new BadInputException("--resume needs --out, the file to go on from.");
        if (Resumes(parsed) && Overwrites(parsed))
            throw new BadInputException("--resume keeps earlier counts and --overwrite discards them; give one.");
        RequireNothingToLose(parsed);
        if (FailuresPath(parsed) is not { Length: > 0 } failures)
            return;
        if (StandardStreams.IsOutput(failures))
            throw new BadInputException("--save-failures writes several files, not standard output; name a file.");
        if (simulator.SumProduct)
        {
            throw new BadInputException(
                "--save-failures writes integer LLRs, which --sum-product does not decode; give one."
            );
        }

        foreach (string file in new FailureFiles(simulator, failures, append: false).Paths)
        {
            AtomicFile.RequireDistinct(file, inputs);
            if (path is { Length: > 0 } && System.IO.Path.GetFullPath(path) == System.IO.Path.GetFullPath(file))
                throw new BadInputException($"--out and --save-failures name the same file, {file}; name two.");
        }
    }

    /// <summary>Keeps the file for this process, which must not read it before.</summary>
    public IDisposable? Lock(ParseResult parsed)
    {
        if (FileLock.Take(Path(parsed)) is not { } held)
            return null;
        try
        {
            // Another run may have come and gone since the first check.
            RequireNothingToLose(parsed);
            SlurmJob.RequireNoJobs(Path(parsed)!);
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    private void RequireNothingToLose(ParseResult parsed)
    {
        if (!Resumes(parsed) && !Overwrites(parsed) && Path(parsed) is var path && ResultsFile.HasContent(path))
            throw new BadInputException($"{path} exists; add --resume to go on from it, or --overwrite to discard it.");
    }
}
