namespace MdScHw.Pages;

/// <summary>What a page of layout 2 depends on beside its payload. Neither number is stored.</summary>
/// <param name="Address">That of the page's first sector. The others count up, and each CRC covers its own.</param>
/// <param name="FlashPage">The page's number on the flash, which seeds the scrambler.</param>
public readonly record struct PagePlace(ulong Address, uint FlashPage);
