namespace MdScHw.Decoding.Fast;

/// <summary>
/// A way to compute min-sum for a vector of checks: begin, take every input, conclude, then give every message.
/// </summary>
internal interface ICheckRule<TLanes>
{
    /// <summary>Negative where an odd number of the inputs so far were.</summary>
    TLanes Parity { get; }

    void Begin();

    void Take(TLanes input);

    /// <summary>All that <see cref="Message"/> needs, in a form of the rule's own.</summary>
    (TLanes, TLanes, TLanes) Conclude();

    TLanes Message(in (TLanes, TLanes, TLanes) conclusion, TLanes input);
}
