using MdScHw.Codes;

namespace MdScHw.Pages;

/// <summary>
/// What sectors ask of a code. Each chain is a sector, and only the last row group is relocated: its <em>tie
/// checks</em> join the sectors into a page, and the other row groups check each sector alone.
/// </summary>
internal static class SectorRules
{
    /// <summary>A status has a byte for each flag of the sectors.</summary>
    public const int MostSectors = 8;

    /// <exception cref="BadInputException">The format's sectors and layout do not suit each other.</exception>
    public static void Require(PageFormat format)
    {
        BadInputException.RequireRange("layout", format.Layout, 1, 2);
        BadInputException.RequireRange("sectors", format.Sectors, 1, MostSectors);
        if (format.Sectors > 1 && format.Layout == 1)
            throw new BadInputException($"layout 1 has no sectors; ask for layout 2, or for one sector.");
        if (format.PayloadBytes % format.Sectors is > 0 and int over)
        {
            throw new BadInputException(
                $"{format.Sectors} sectors cannot share a payload of {format.PayloadBytes} bytes equally; "
                    + $"use {format.PayloadBytes - over + format.Sectors}."
            );
        }
    }

    /// <exception cref="BadInputException">The code's chains cannot be so many sectors.</exception>
    public static void Require(MdScCode code, int sectors)
    {
        if (sectors == 1 || Obstacle(code, sectors) is not { } cause)
            return;
        throw new BadInputException(
            $"{code.Name} cannot have {sectors} sectors, since {cause}; construct one with `sectors`."
        );
    }

    /// <summary>The code whose words are the sectors: one chain, without the tie checks.</summary>
    public static MdScCode Alone(MdScCode code)
    {
        var page = CodeMatrices.Of(code);
        return (
            page.Constituent() with
            {
                RowGroups = page.RowGroups - 1,
                Powers = page.Powers[..^page.ColumnGroups],
                Partition = page.Partition![..^page.ColumnGroups],
            }
        ).ToCode();
    }

    private static string? Obstacle(MdScCode code, int sectors)
    {
        int last = code.RowGroups - 1;
        if (code.Chains != sectors)
            return $"each sector is a chain and it has {code.Chains}";
        if (last == 0)
            return "its one row group cannot both check each sector and tie them together";
        foreach (int column in Enumerable.Range(0, code.ColumnGroups))
        {
            if (code.Power(last, column) < 0)
                return $"its last row group, which ties them together, has no circulant in column {column}";
            for (int row = 0; row < last; row++)
            {
                if (code.Power(row, column) >= 0 && code.Relocation(row, column) != 0)
                    return $"only the last row group may be relocated, and row group {row} is, in column {column}";
            }
        }

        int memory = code.Circulants()
            .Where(block => block.Row < last)
            .Select(block => code.Partition(block.Row, block.Column))
            .DefaultIfEmpty(-1)
            .Max();
        return memory == code.Memory ? null : $"only its last row group reaches the memory of {code.Memory}";
    }
}
