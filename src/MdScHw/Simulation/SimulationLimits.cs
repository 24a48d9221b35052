namespace MdScHw.Simulation;

/// <summary>
/// A point ends at the first limit that it reaches. With none set, that is 100 frame errors or 100,000 frames.
/// </summary>
public sealed record SimulationLimits
{
    /// <summary>The most frames, at least 1.</summary>
    public long? Frames { get; init; }

    /// <summary>The most frame errors, at least 1. The point ends with the frame that brings the last.</summary>
    public long? FrameErrors { get; init; }

    /// <summary>The most wall-clock time, above 0. Counts that it cuts short depend on the machine.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>The limits of one shard, with the defaults filled in.</summary>
    internal SimulationLimits ShareOf(Shard shard)
    {
        if (Frames < 1 || FrameErrors < 1 || Time <= TimeSpan.Zero)
        {
            throw new BadInputException("Limits on frames, frame errors and time must be above 0.");
        }

        SimulationLimits whole = this == new SimulationLimits() ? new() { Frames = 100_000, FrameErrors = 100 } : this;
        return whole with
        {
            Frames = shard.CountBelow(whole.Frames),
            FrameErrors = ((whole.FrameErrors - 1) / shard.Count) + 1,
        };
    }
}
