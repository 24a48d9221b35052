using MdScHw.Pages;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>One state of one of the flip stage's tables.</summary>
/// <param name="Table">The table.</param>
/// <param name="State">The state.</param>
/// <param name="Next">The next state at each level.</param>
/// <param name="LevelsOfBits">For each bit of the next state, the levels at which it is 1.</param>
internal sealed record RuleRow(int Table, int State, int[] Next, int[][] LevelsOfBits);

/// <summary>
/// The codec's plan under the names that its templates use, beside those of <see cref="TemplateModel"/>.
/// </summary>
internal sealed class CodecModel(CodecPlan plan)
{
    public CodecPlan Codec => plan;

    public CodecWidths Size => plan.Sizes;

    public CodecMemories Memory => plan.Memories;

    public PagePorts PagePorts => plan.Ports;

    public EncoderPlan Encoder => plan.Encoder;

    public FlipRule Flip => plan.Settings.Flip;

    public WiredPlan? Wired => plan.Wired;

    public CodecTables Tables { get; } = new(plan);

    public SliceWiring Wiring { get; } = new(plan.Parity);

    public CrcModel Crc { get; } = new(plan);

    public IReadOnlyList<RuleRow> RuleRows =>
        [
            .. from table in Enumerable.Range(0, Flip.Tables)
            from state in Enumerable.Range(0, Flip.States)
            let next = Enumerable.Range(0, Flip.TopLevel + 1).Select(level => Flip.Next(table, state, level)).ToArray()
            let levels = Enumerable.Range(0, Size.State).Select(bit => LevelsWith(next, bit))
            select new RuleRow(table, state, next, [.. levels]),
        ];

    /// <summary>For each level from 1, the fewest failed checks that take a bit of this degree there.</summary>
    public static int[] LevelCounts(FlipRule rule, int degree) =>
        [.. Enumerable.Range(1, rule.TopLevel).Select(level => ((level * degree) + rule.TopLevel - 1) / rule.TopLevel)];

    private static int[] LevelsWith(int[] next, int bit) =>
        [.. Enumerable.Range(0, next.Length).Where(level => ((next[level] >> bit) & 1) == 1)];
}
