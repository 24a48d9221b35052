namespace MdScHw.Pages;

/// <summary>Decodes the pages of one format. One instance serves one thread.</summary>
internal interface IPageDecoder
{
    /// <summary>Where the next page lies. Only layout 2 depends on it.</summary>
    PagePlace Place { get; set; }

    /// <summary>The word that the payload is taken from, in stream order: a codeword, or else the hard read.</summary>
    ReadOnlySpan<byte> Word { get; }

    /// <summary>Decodes a page.</summary>
    /// <param name="regions">
    /// For each bit in stream order, how many of its reads returned 1. It is 1 in the hard read if most of them did.
    /// Whatever stands in the place of a shortened bit is ignored.
    /// </param>
    /// <param name="llrTable">The LLR of each region, so one more than there are reads.</param>
    /// <param name="payload">Receives the payload.</param>
    PageStatus Decode(ReadOnlySpan<byte> regions, ReadOnlySpan<sbyte> llrTable, Span<byte> payload);
}
