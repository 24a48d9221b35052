using MdScHw.Codes;
using MdScHw.Formats;

namespace MdScHw.Tuning;

/// <summary>What a <see cref="Tuner"/> found.</summary>
public sealed class TunedCode
{
    internal TunedCode(CodeFile file, TunedTables tables, TunedCodec? codec) =>
        (File, Tables, Codec) = (file, tables, codec);

    /// <summary>The code with the tuned settings, ready to simulate or to generate hardware from.</summary>
    public CodeFile File { get; }

    /// <summary>The min-sum tables that were judged. As the tuner's limit, it repeats a timed search.</summary>
    public int Trials => Tables.Trials;

    /// <summary>The same for the flip stage; null if that was left alone.</summary>
    public int? FlipTrials => Codec?.Flips?.Trials;

    /// <summary>The same for the wired stage.</summary>
    public int? WiredTrials => Codec?.WiredTrials;

    /// <summary>
    /// Min-sum's frame error rate on each channel, on frames that the search never saw. After is null if cancelled.
    /// </summary>
    public IReadOnlyList<(double Level, double Before, double? After)> ErrorRates =>
        [.. Tables.Goals.Select(goal => (goal.Level, goal.Before.FrameErrorRate, goal.After?.FrameErrorRate))];

    internal TunedTables Tables { get; }

    internal TunedCodec? Codec { get; }

    /// <summary>The text of the tuned code file, with every section.</summary>
    /// <param name="comments">Lines for the head of the file, without their #.</param>
    /// <exception cref="BadInputException">The code is not quasi-cyclic.</exception>
    public string ToToml(IEnumerable<string>? comments = null) =>
        CodeFile.ToToml(RequireQuasiCyclic(File.Code), comments, File.Decoder, File.Hardware, File.Channel, File.Codec);

    internal static MdScCode RequireQuasiCyclic(LdpcCode code) =>
        code as MdScCode
        ?? throw new BadInputException(
            $"{code.Name} is not quasi-cyclic, so no code file can hold it; "
                + "tune without `out`, and give the tables as settings."
        );
}
