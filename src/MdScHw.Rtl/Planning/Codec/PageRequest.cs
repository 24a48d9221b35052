namespace MdScHw.Rtl.Planning.Codec;

/// <summary>What a page's tuser asks for.</summary>
/// <param name="Format">The number in tuser, which need not be a format's.</param>
internal record PageRequest(int Format)
{
    public bool IsSoft { get; init; }

    /// <summary>The LLR of each region; null for the built-in table.</summary>
    public sbyte[]? Table { get; init; }

    /// <summary>0 for the default.</summary>
    public int Budget { get; init; }

    /// <summary>The most checks that the read may fail and not be hopeless; 0 for the default.</summary>
    public int MostWeight { get; init; }
}
