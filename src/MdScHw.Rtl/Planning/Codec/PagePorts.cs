using System.Numerics;
using MdScHw.Pages;
using PageOutcome = (MdScHw.Pages.PageStatus Status, bool FramingError, bool Aborted);

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>
/// The ports of a codec's two tops, with the fields of tuser and of the status. A port or field that only some
/// settings have is one entry with <c>Exists</c>. Released ones keep their places.
/// </summary>
internal sealed class PagePorts
{
    public const int FormatBits = 4;

    private const string Reset = "One clock is enough. It drops every page inside, and no later one.";

    private static readonly BitField<PageRequest> Format = new(
        "format",
        0,
        FormatBits,
        page => page.Format,
        "The page format."
    );

    private readonly CodecPlan _plan;

    public PagePorts(CodecPlan plan)
    {
        _plan = plan;
        User = UserFields();
        Status = StatusFields();
        Encoder = EncoderPorts();
        Decoder = DecoderPorts();
    }

    public TopModule Encoder { get; }

    public TopModule Decoder { get; }

    public PackedWord<PageRequest> EncoderUser { get; } = new(Format);

    /// <summary>The decoder's tuser.</summary>
    public PackedWord<PageRequest> User { get; }

    public PackedWord<PageOutcome> Status { get; }

    public int EncoderUserBits => EncoderUser.Bits;

    public int UserBits => User.Bits;

    public int StatusBits => Status.Bits;

    public int TableBits => LlrBits << _plan.Planes;

    /// <summary>A count of a page's bits or checks. Those of most codecs fit 16 bits.</summary>
    private int CountBits => _plan.Sizes.Count <= 16 ? 16 : 32;

    private int LlrBits => _plan.Core.Widths.Llr;

    private PackedWord<PageRequest> UserFields() =>
        new(
            Format,
            new("soft", 4, page => page.IsSoft, "The read is soft, and its other planes follow the hard one."),
            new(
                "own_table",
                5,
                page => page.Table is not null,
                "Take the LLRs from llr_table, and not from the built-in tables."
            ),
            new(
                "budget",
                8,
                CodecSettings.BudgetBits,
                page => page.Budget,
                $"The most min-sum iterations for the page; 0 means {_plan.Settings.Budget}."
            ),
            new(
                "llr_table",
                24,
                TableBits,
                page => SideBySide(page.Table ?? []),
                $"A signed LLR of {LlrBits} bits for each region, the surest 0 lowest. A hard read has two."
            ),
            new(
                "most_weight",
                8 * Arithmetic.CeilingDivide(24 + TableBits, 8),
                CountBits,
                page => page.MostWeight,
                "The page is hopeless if its syndrome weight is above this; 0 means the default of its format and read."
            )
            {
                Exists = _plan.HasControl,
            }
        );

    private PackedWord<PageOutcome> StatusFields() =>
        new(
            new("good", 0, page => page.Status.Good, "The page is a codeword, and its CRC holds."),
            new("erased", 1, page => page.Status.Erased, "The read is all ones but for a few cells."),
            new("crc_failed", 2, page => page.Status.CrcFailed, "The page is a codeword, but its CRC does not hold."),
            new(
                "budget_spent",
                3,
                page => page.Status.BudgetSpent,
                "Min-sum used up the budget and found no codeword."
            ),
            new(
                "framing_error",
                4,
                page => page.FramingError,
                "tlast or tkeep did not fit the format, or there is no such format."
            ),
            new(
                "hopeless",
                5,
                page => page.Status.Hopeless,
                "The read fails so many checks that it was given up without decoding."
            ),
            new("aborted", 6, page => page.Aborted, "The page was aborted. Its payload and all other fields are 0.")
            {
                Exists = _plan.HasControl,
            },
            new("sweeps", 8, 8, page => page.Status.Sweeps, "The flip stage's sweeps."),
            new(
                "iterations",
                16,
                CodecSettings.BudgetBits,
                page => page.Status.Iterations,
                "Min-sum's iterations, summed over its windows."
            ),
            Count(
                "syndrome_weight",
                0,
                page => page.Status.SyndromeWeight,
                "The checks that the hard read fails, whatever became of the page."
            ),
            Count(
                "zeros_to_ones",
                1,
                page => page.Status.ZerosToOnes,
                "Bits read as 0 and corrected to 1, or the stray zeros of an erased page."
            ),
            Count("ones_to_zeros", 2, page => page.Status.OnesToZeros, "Bits read as 1 and corrected to 0."),
            new("wired_sweeps", 32 + (3 * CountBits), 8, page => page.Status.WiredSweeps, "The wired stage's sweeps.")
            {
                Exists = _plan.Wired is not null,
            }
        );

    private TopModule EncoderPorts() =>
        new(
            $"{_plan.Core.Prefix}_page_encoder",
            PortGroup.ClockAndReset(Reset),
            Packets(
                "s_axis_data",
                "Payloads. tid and tuser are sampled with the first beat.",
                "A payload a packet.",
                _plan.Bus,
                new StreamSignal("tuser", $"The format, in bits {Format.High}:{Format.Low}.", EncoderUserBits)
            ),
            Packets(
                "m_axis_page",
                "Pages",
                "A page a packet.",
                _plan.Bus,
                new StreamSignal("tuser", "1 with the last beat if the payload had a framing error.")
            )
        );

    private TopModule DecoderPorts() =>
        new(
            $"{_plan.Core.Prefix}_page_decoder",
            PortGroup.ClockAndReset(Reset),
            Packets(
                "s_axis_page",
                "Reads. tid and tuser are sampled with the first beat.",
                "A read a packet.",
                _plan.Bus,
                new StreamSignal("tuser", "The fields below.", UserBits)
            ),
            Packets("m_axis_data", "Payloads", "A payload a packet.", _plan.Bus),
            new(
                "Control. An abort needs no handshake.",
                Control(Port.In("abort_i", "Each clock of 1 aborts the pages whose `tid` is `abort_id_i`.")),
                Control(Port.In("abort_id_i", "", _plan.Sizes.Id)),
                Control(Port.Out("idle_o", "The decoder holds no page, and none was offered in the last clock."))
            ),
            new(
                "For co-simulation only: the states after each slice, and every posterior that a layer writes",
                [
                    Port.Out("flip_trace_valid_o", "The flip stage has judged a slice."),
                    Port.Out("flip_trace_o", "The states of its bits.", _plan.Memories.SliceStateBits),
                    TracedPage("flip_trace_page_o"),
                    Wired(Port.Out("wired_trace_valid_o", "The wired stage has made a step.")),
                    Wired(Port.Out("wired_trace_o", "Its bits' flips and messages.", _plan.Wired?.TraceBits ?? 1)),
                    Wired(TracedPage("wired_trace_page_o")),
                    .. _plan.Core.Ports.Trace,
                    TracedPage("trace_page_o"),
                ]
            )
            {
                IsTrace = true,
            },
            Packets("m_axis_status", "One beat a page, after its payload", "A status, in one beat.", StatusBits)
        );

    /// <summary>A stream of packets of bytes, each with an id.</summary>
    private PortGroup Packets(string name, string heading, string data, int bits, params StreamSignal[] user) =>
        PortGroup.Stream(
            name,
            heading,
            [
                new("tdata", data, bits),
                new("tkeep", "", bits / 8),
                new("tlast", ""),
                new("tid", "", _plan.Sizes.Id),
                .. user,
                StreamSignal.Valid,
                StreamSignal.Ready,
            ]
        );

    private BitField<PageOutcome> Count(string name, int index, Func<PageOutcome, BigInteger> value, string meaning) =>
        new(name, 32 + (index * CountBits), CountBits, value, meaning) { UsedBits = _plan.Sizes.Count };

    private Port Control(Port port) => port with { Exists = _plan.HasControl };

    private Port Wired(Port port) => port with { Exists = _plan.Wired is not null };

    /// <summary>Counts pages from the reset.</summary>
    private Port TracedPage(string name) =>
        Port.Out(name, "The page that the trace belongs to.", 32) with
        {
            Exists = _plan.SchedulesByAge,
        };

    private BigInteger SideBySide(IEnumerable<sbyte> llrs) =>
        llrs.Reverse().Aggregate(BigInteger.Zero, (word, llr) => (word << LlrBits) | (llr & ((1 << LlrBits) - 1)));
}
