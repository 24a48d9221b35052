using System.ComponentModel;

namespace MdScHw.Pages;

/// <summary>The sizes that a user asks of a page. Its true size is <see cref="PageCodec.StoredBytes"/>.</summary>
/// <param name="PayloadBytes">The user's data and metadata, at least 1.</param>
/// <param name="StoredBytes">The most that the page may take on flash, with its CRC and parity.</param>
public sealed record PageFormat(int PayloadBytes, int StoredBytes)
{
    /// <summary>The room on flash. A page may be smaller; see <see cref="PageCodec.StoredBytes"/>.</summary>
    public int MostStoredBytes => StoredBytes;

    /// <summary>
    /// Not the size of a page, but <see cref="MostStoredBytes"/> under its first name. Editors do not offer it.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int StoredBytes { get; init; } = StoredBytes;
}
