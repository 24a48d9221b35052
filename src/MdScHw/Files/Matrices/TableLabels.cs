namespace MdScHw.Files.Matrices;

/// <summary>What is labelled in a bare table.</summary>
[Flags]
internal enum TableLabels
{
    None = 0,

    /// <summary>The first column holds no data.</summary>
    Rows = 1,

    /// <summary>The first row holds no data.</summary>
    Columns = 2,
}
