namespace MdScHw.Text.Tables;

/// <summary>What the cells of a text are expected to be.</summary>
internal enum CellSyntax
{
    /// <summary>Whole numbers, or what stands for circulants: a dash, I, P^3, 0+3, [0, 3].</summary>
    Matrix,

    /// <summary>Digits, with or without separators: 0110 is four cells.</summary>
    Bits,

    /// <summary>Any number, infinite ones included.</summary>
    Reals,

    /// <summary>Unsigned hexadecimal numbers.</summary>
    Hex,
}
