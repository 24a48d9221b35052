namespace MdScHw.Text.Tables;

/// <summary>What a row's numbers do not tell of how it was written.</summary>
[Flags]
internal enum RowTraits
{
    None = 0,

    /// <summary>An empty line or a comment comes before it.</summary>
    AfterGap = 1,

    /// <summary>The brackets around several earlier rows have closed.</summary>
    AfterMatrix = 2,

    /// <summary>It has an empty cell between commas or semicolons, which cannot be mere alignment.</summary>
    EmptyCell = 4,

    /// <summary>It has a cell I.</summary>
    Identity = 8,

    /// <summary>It has a cell such as P^3 or I_3.</summary>
    Power = 16,

    /// <summary>It has a cell that is the plain number 0.</summary>
    Zero = 32,

    /// <summary>It has a cell that is a plain number above 0.</summary>
    Positive = 64,

    /// <summary>It has a cell that is a list in brackets.</summary>
    Nested = 128,
}
