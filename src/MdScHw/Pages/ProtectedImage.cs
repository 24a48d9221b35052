namespace MdScHw.Pages;

/// <summary>What was written to an image.</summary>
public readonly record struct ProtectedImage
{
    /// <summary>The number of pages.</summary>
    public long Pages { get; init; }

    /// <summary>The bytes of data. The image does not hold this, so keep it for recovery.</summary>
    public long Length { get; init; }

    /// <summary>The zeros that fill the last page's payload.</summary>
    public int PaddingBytes { get; init; }
}
