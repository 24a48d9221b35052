namespace MdScHw.Pages;

/// <summary>What became of an image's pages.</summary>
public readonly record struct RecoveredImage
{
    /// <summary>The number of pages.</summary>
    public long Pages { get; init; }

    /// <summary>Those that are <see cref="PageStatus.Good"/>.</summary>
    public long Good { get; init; }

    /// <summary>Those that are <see cref="PageStatus.Erased"/>.</summary>
    public long Erased { get; init; }

    /// <summary>The rest, whose payloads were written too, but cannot be trusted.</summary>
    public long Failed => Pages - Good - Erased;

    /// <summary>The stored bits that were corrected in good pages.</summary>
    public long CorrectedBits { get; init; }

    internal RecoveredImage With(PageStatus page) =>
        new()
        {
            Pages = Pages + 1,
            Good = Good + (page.Good ? 1 : 0),
            Erased = Erased + (page.Erased ? 1 : 0),
            CorrectedBits = CorrectedBits + (page.Good ? page.CorrectedBits : 0),
        };
}
