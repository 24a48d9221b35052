using System.ComponentModel;

namespace MdScHw.Pages;

/// <summary>The sizes that a user asks of a page. Its true size is <see cref="PageCodec.StoredBytes"/>.</summary>
/// <param name="PayloadBytes">The user's data and metadata, at least 1.</param>
/// <param name="StoredBytes">The most that the page may take on flash, with its CRC and parity.</param>
public sealed record PageFormat(int PayloadBytes, int StoredBytes)
{
    /// <summary>
    /// The equal parts of the page that can each be read alone, 1..8. More than one need <see cref="Layout"/> 2, and a
    /// code whose chains they are.
    /// </summary>
    public int Sectors { get; init; } = 1;

    /// <summary>1, or 2 for pages that are interleaved, scrambled and bound to a <see cref="PagePlace"/>.</summary>
    public int Layout { get; init; } = 1;

    /// <summary>The room on flash. A page may be smaller; see <see cref="PageCodec.StoredBytes"/>.</summary>
    public int MostStoredBytes => StoredBytes;

    /// <summary>
    /// Not the size of a page, but <see cref="MostStoredBytes"/> under its first name. Editors do not offer it.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int StoredBytes { get; init; } = StoredBytes;
}
