using MdScHw.Pages;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>
/// The fields of the page decoder's tuser and status. All but the LLR table lie alike in most codecs.
/// </summary>
internal sealed class PagePorts
{
    /// <summary>The encoder's tuser has the format in the same place, and nothing else.</summary>
    public const int FormatBits = 4,
        EncoderUserBits = 8;

    public PagePorts(CodecPlan plan)
    {
        TableBits = plan.Core.Widths.Llr << plan.Planes;
        CountBits = plan.Sizes.Count <= 16 ? 16 : 32;
        User =
        [
            new("format", 0, FormatBits, "The page format."),
            new("soft", 4, 1, "The read is soft, and its other planes follow the hard one."),
            new("own_table", 5, 1, "Take the LLRs from llr_table, and not from the built-in tables."),
            new(
                "budget",
                8,
                CodecSettings.BudgetBits,
                $"The most min-sum iterations for the page; 0 means {plan.Settings.Budget}."
            ),
            new(
                "llr_table",
                24,
                TableBits,
                $"A signed LLR of {plan.Core.Widths.Llr} bits for each region, the surest 0 lowest. A hard read has "
                    + "two."
            ),
        ];
        Status =
        [
            new("good", 0, 1, "The page is a codeword, and its CRC holds."),
            new("erased", 1, 1, "The read is all ones but for a few cells."),
            new("crc_failed", 2, 1, "The page is a codeword, but its CRC does not hold."),
            new("budget_spent", 3, 1, "Min-sum used up the budget and found no codeword."),
            new("framing_error", 4, 1, "tlast or tkeep did not fit the format, or there is no such format."),
            new("sweeps", 8, 8, "The flip stage's sweeps."),
            new("iterations", 16, CodecSettings.BudgetBits, "Min-sum's iterations, summed over its windows."),
            Count("syndrome_weight", 0, "The checks that the hard read fails, whatever became of the page."),
            Count("zeros_to_ones", 1, "Bits read as 0 and corrected to 1."),
            Count("ones_to_zeros", 2, "Bits read as 1 and corrected to 0."),
        ];

        StatusField Count(string name, int index, string meaning) =>
            new(name, 32 + (index * CountBits), CountBits, meaning) { UsedBits = plan.Sizes.Count };
    }

    public int TableBits { get; }

    public int CountBits { get; }

    public IReadOnlyList<StatusField> User { get; }

    /// <summary>Padded to whole bytes.</summary>
    public int UserBits => 8 * CeilingDivide(User[^1].High + 1, 8);

    public IReadOnlyList<StatusField> Status { get; }

    public int StatusBits => Status[^1].High + 1;
}
