namespace MdScHw.Files.Matrices;

/// <summary>The ways in which a file can hold a code.</summary>
internal enum MatrixFormat
{
    Alist,
    Qc,

    /// <summary>A bare table of right shifts.</summary>
    Shifts,

    /// <summary>A bare table of the zeros and ones of H.</summary>
    Dense,

    /// <summary>A row, a column and perhaps the value 1 for each one of H.</summary>
    Triples,

    /// <summary>The bits of each check.</summary>
    Lists,
    Mtx,
    Toml,
}

internal static class MatrixFormatNames
{
    /// <summary>As options and reports spell it.</summary>
    public static string Name(this MatrixFormat format) => format.ToString().ToLowerInvariant();
}
