using MdScHw.Codes;
using MdScHw.Text;

namespace MdScHw.Decoding;

/// <summary>Everything that decides what the fixed-point decoder computes.</summary>
public sealed record DecoderSettings
{
    /// <summary>The value of <see cref="Window"/> that decodes the whole frame at once.</summary>
    public const int Block = int.MaxValue;

    internal const int MostIterations = 1023;

    internal const double DefaultStep = 0.125;

    /// <summary>The paper's decoder: block, flooding, plain min-sum, 4 bits, 15 iterations.</summary>
    public static DecoderSettings Paper { get; } =
        new()
        {
            Window = Block,
            Schedule = Schedule.Flooding,
            Offset = 0,
        };

    /// <summary>
    /// W in check positions, m+1..L, or <see cref="Block"/>. The default, null, is 2m + 3, or L if smaller.
    /// </summary>
    public int? Window { get; init; }

    /// <summary>
    /// Whether a window that holds the last replica also takes in the m positions that end the chain; default false.
    /// </summary>
    public bool WindowTail { get; init; }

    /// <summary>The most iterations for one window, 1..1023; default 15.</summary>
    public int Iterations { get; init; } = 15;

    /// <summary>Whether a window ends once the checks of its target replica are known to hold; default true.</summary>
    public bool EarlyStop { get; init; } = true;

    /// <summary>
    /// In so many of a window's first iterations, 0..1023, positions that are known to hold are skipped. The default,
    /// 0, skips none. It needs the layered schedule and the early stop.
    /// </summary>
    public int SkipClean { get; init; }

    /// <summary>Layered by default.</summary>
    public Schedule Schedule { get; init; } = Schedule.Layered;

    /// <summary>The width of a channel LLR with its sign, 2..8; default 4.</summary>
    public int LlrBits { get; init; } = 4;

    /// <summary>The width of a message with its sign, 2..8; default 4.</summary>
    public int MessageBits { get; init; } = 4;

    /// <summary>Taken from a check's output magnitude after scaling; default 1.</summary>
    public int Offset { get; init; } = 1;

    /// <summary>Multiplies a check's output magnitude: a multiple of 1/64 in (0, 1]; default 1.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>
    /// A check's output magnitude for each input magnitude 0..2^(MessageBits-1)-1, never falling. When given, it
    /// takes the place of <see cref="Scale"/> and <see cref="Offset"/>.
    /// </summary>
    public IReadOnlyList<int>? Correction { get; init; }

    /// <summary>
    /// A check whose two least corrected magnitudes differ by less than this sends messages that are 1 weaker:
    /// 0..2^(MessageBits-1)-1. The default, 0, never does.
    /// </summary>
    public int TieMargin { get; init; }

    /// <summary>The channel quantiser's step in units of the BPSK amplitude, above 0; default 0.125.</summary>
    public double Step
    {
        get;
        init
        {
            field = value;
            StepFollowsNoise = false;
        }
    } = DefaultStep;

    /// <summary>
    /// Whether the step is chosen at each noise level, in place of <see cref="Step"/>; default false. Setting
    /// <see cref="Step"/> turns it off.
    /// </summary>
    public bool StepFollowsNoise { get; init; }

    internal int MaxLlr => (1 << (LlrBits - 1)) - 1;

    /// <summary>The magnitude at which values are clipped as they enter a check.</summary>
    internal int MaxMagnitude => (1 << (MessageBits - 1)) - 1;

    /// <summary>The largest LLR that enters a check unclipped.</summary>
    internal int UsableLlr => Math.Min(MaxLlr, MaxMagnitude);

    /// <summary>
    /// The nats in one unit of LLR. With 4 bits, 0.75 matches an offset of 1. Each further bit is shared between range
    /// and resolution.
    /// </summary>
    internal double LlrUnit => 0.75 * Math.Sqrt(7.0 / UsableLlr);

    /// <summary>
    /// The step that suits noise of a deviation. With 4 bits, 0.27 of it is near the best at rates from 0.2 to 0.75.
    /// </summary>
    internal double StepForNoise(double deviation) => 0.27 * deviation * Math.Sqrt(7.0 / UsableLlr);

    /// <summary>
    /// The settings that a code gets when none is given: the defaults, but with 6-bit messages if a bit is in only one
    /// or two checks. So few 4-bit messages can hardly outvote a wrong LLR, which leaves a high error floor.
    /// </summary>
    public static DecoderSettings DefaultFor(LdpcCode code) =>
        code.ColumnDegrees.Overlaps([1, 2]) ? new() { MessageBits = 6 } : new();

    /// <summary>W, or <see cref="Block"/>, with the default filled in.</summary>
    internal int WindowFor(LdpcCode code) =>
        Window ?? (code.CouplingLength <= code.Memory ? Block : Math.Min((2 * code.Memory) + 3, code.CouplingLength));

    /// <summary>The position after the last of the window that starts at a position.</summary>
    internal int WindowEnd(LdpcCode code, int start)
    {
        long end = (long)start + WindowFor(code);
        return WindowTail && end >= code.CouplingLength ? code.Positions : (int)Math.Min(end, code.Positions);
    }

    /// <summary>A check's output magnitude for each clipped input magnitude.</summary>
    internal int[] CorrectionTable() =>
        Correction?.ToArray()
        ??
        [
            .. Enumerable
                .Range(0, MaxMagnitude + 1)
                .Select(magnitude => Math.Max(0, (int)((magnitude * Scale) + 0.5) - Offset)),
        ];

    /// <summary>No posterior, with or without one of its messages, is larger in magnitude than this.</summary>
    internal int MaxPosterior(LdpcCode code) => MaxLlr + (code.MaxColumnDegree * CorrectionTable()[^1]);

    /// <summary>Returns these settings if they suit the code. Errors are placed by <paramref name="source"/>.</summary>
    internal DecoderSettings Validated(LdpcCode code, SettingsTable? source = null)
    {
        source ??= [];
        int least = code.Memory + 1,
            most = Math.Max(least, ((code as ShortenedCode)?.Original ?? code).CouplingLength);
        source.Require(
            Window is null or Block || (Window >= least && Window <= most),
            "window",
            $"use {least}..{most} (m+1..L) or block"
        );
        source.Require(Iterations is >= 1 and <= MostIterations, "iterations", $"use 1..{MostIterations}");
        source.Require(Enum.IsDefined(Schedule), "schedule", "use layered or flooding");
        source.Require(SkipClean is >= 0 and <= MostIterations, "skip_clean", $"use 0..{MostIterations}");
        source.Require(
            SkipClean == 0 || (EarlyStop && Schedule == Schedule.Layered),
            "skip_clean",
            "it needs the layered schedule and the early stop; use 0"
        );
        source.Require(LlrBits is >= 2 and <= 8, "llr_bits", "use 2..8");
        source.Require(MessageBits is >= 2 and <= 8, "message_bits", "use 2..8");
        source.Require(
            Scale is > 0 and <= 1 && double.IsInteger(Scale * 64),
            "scale",
            "use a multiple of 1/64 up to 1, such as 0.875 or 7/8"
        );
        source.Require(Step > 0 && double.IsFinite(Step), "step", "use a number above 0");
        source.Require(Offset >= 0, "offset", "use 0 or more");
        source.Require(
            TieMargin >= 0 && TieMargin <= MaxMagnitude,
            "tie_margin",
            $"with {MessageBits}-bit messages use 0..{MaxMagnitude}"
        );
        int[] table = CorrectionTable();
        source.Require(
            table.Length == MaxMagnitude + 1
                && table[0] >= 0
                && table[^1] <= MaxMagnitude
                && table.Order().SequenceEqual(table),
            "correction",
            $"with {MessageBits}-bit messages give {MaxMagnitude + 1} values in 0..{MaxMagnitude} that never fall"
        );
        source.Require(
            table[^1] > 0,
            Correction is null ? "offset" : "correction",
            "it makes every message 0, so lower the offset, or raise the scale or the message bits"
        );
        source.Require(
            TieMargin == 0 || table[^1] > 1,
            "tie_margin",
            "it would make the surest messages 0; use 0, or a correction that reaches 2"
        );
        return this;
    }
}
