namespace MdScHw.Pages;

/// <summary>
/// Spreads a sector of layout 2 over its chain, so that a burst of bad bytes does not fall on one replica. The sector
/// is rows of 32 bytes, and each of its 32 lanes is turned by another number of rows.
/// </summary>
internal static class Interleaver
{
    public const int RowBytes = 32;

    /// <summary>Odd, so that all lanes differ, and such that neighbours lie two fifths of the chain apart.</summary>
    private const int LaneStep = 13;

    /// <summary>The row whose byte a lane stores first.</summary>
    public static int FirstRow(int lane, int rows) => rows * (lane * LaneStep % RowBytes) / RowBytes;

    /// <summary>For each stored byte of a sector, which of its bytes in the chain's order that is.</summary>
    public static int[] Sources(int bytes)
    {
        int rows = bytes / RowBytes;
        return
        [
            .. from row in Enumerable.Range(0, rows)
            from lane in Enumerable.Range(0, RowBytes)
            select ((row + FirstRow(lane, rows)) % rows * RowBytes) + lane,
        ];
    }
}
