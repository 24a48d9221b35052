namespace MdScHw.Rtl.Performance.Codec;

/// <summary>A page in one of the decoder's slots.</summary>
internal sealed class PageInFlight(PageWork work)
{
    public PageWork Work => work;

    /// <summary>The last clock at which its first beat could have come without delaying it.</summary>
    public long Offered { get; init; }

    /// <summary>The clock of its first input beat, which may wait in the framer's queue.</summary>
    public long FirstBeat { get; init; }

    /// <summary>The first clock at which the stage that it waits for can take it.</summary>
    public long ReadyAt { get; set; }

    public bool HasBeenToCore { get; set; }

    /// <summary>
    /// The first clock at which the outlet can take it; null until the checker has had it for the last time.
    /// </summary>
    public long? FinishedAt { get; set; }
}
