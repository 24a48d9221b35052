namespace MdScHw.Cli.Slurm;

/// <summary>
/// What Slurm needs to know of a command. The command takes --shard i/N, --threads, --out and --resume, and exits 0
/// only when it has reached its limits.
/// </summary>
/// <param name="ResultsPath">Its --out.</param>
/// <param name="Threads">The CPUs of each task.</param>
/// <param name="Resume">Whether to go on from saved shards.</param>
/// <param name="Overwrite">Whether to discard them.</param>
internal sealed record ShardedRun(string? ResultsPath, int Threads, bool Resume, bool Overwrite)
{
    /// <summary>How the shard saved at a path differs from this run in so many shards; null if it does not.</summary>
    public required Func<string, int, string?> Difference { get; init; }

    /// <summary>Prints the merged results at a path.</summary>
    public required Action<string> Print { get; init; }

    /// <summary>A clause for each point of the merged results at a path that is below its limits.</summary>
    public required Func<string, IEnumerable<string>> Shortfalls { get; init; }
}
