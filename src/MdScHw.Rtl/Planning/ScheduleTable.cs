using MdScHw.Codes;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning;

/// <summary>One bank's word in one step of a layer.</summary>
/// <param name="Column">The block column.</param>
/// <param name="Delay">How many replicas before the check position the word lies.</param>
/// <param name="Word">Its place among the bank's words of that replica.</param>
/// <param name="Rotation">Brings the word from stream order into the order of the checks.</param>
internal sealed record Access(int Column, int Delay, int Word, Rotation Rotation);

/// <summary>One clock of a layer. A bank with no block left has no access.</summary>
internal sealed record LayerStep(int Row, int Group, int Slot, IReadOnlyList<Access?> Banks);

/// <summary>Lays the code's circulants out in time. Every position of every window runs the same steps.</summary>
internal static class ScheduleTable
{
    public static IReadOnlyList<LayerStep> Build(MdScCode code, Geometry geometry) =>
        [
            .. from row in Enumerable.Range(0, code.RowGroups)
            from checkGroup in Enumerable.Range(0, geometry.Groups)
            from slot in Enumerable.Range(0, geometry.Slots)
            select new LayerStep(
                row,
                checkGroup,
                slot,
                [
                    .. Enumerable
                        .Range(0, geometry.Banks)
                        .Select(bank =>
                            geometry.ColumnAt(row, slot, bank) is int column
                                ? AccessOf(code, geometry, row, checkGroup, column)
                                : null
                        ),
                ]
            ),
        ];

    public static IEnumerable<Access> AccessesOf(this IEnumerable<LayerStep> steps, int bank) =>
        steps.Select(step => step.Banks[bank]).OfType<Access>();

    private static Access AccessOf(MdScCode code, Geometry geometry, int row, int checkGroup, int column)
    {
        // The group's first chain of checks meets this chain of bits, and the rest follow it cyclically.
        (int chainInGroup, int bitGroup) = Math.DivRem(
            Modulo(checkGroup - code.Relocation(row, column), code.Chains),
            geometry.Groups
        );
        int word = (column / geometry.Banks * geometry.Groups) + bitGroup;
        return new Access(
            column,
            code.Partition(row, column),
            word,
            new Rotation(chainInGroup, code.RightShift(row, column))
        );
    }
}
