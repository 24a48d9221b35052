namespace MdScHw.Decoding.Fast;

/// <summary>One row group at one position, as one window sees it.</summary>
internal unsafe struct Layer<TLanes>
    where TLanes : unmanaged
{
    /// <summary>The replica with the position's number.</summary>
    public byte* Posteriors;

    /// <summary>The position's messages, indexed like the plan's edges.</summary>
    public TLanes* Messages;

    /// <summary>The same, or zeros if the layer is fresh.</summary>
    public TLanes* OldMessages;

    /// <summary>Whether no iteration of this frame has reached the position yet.</summary>
    public bool IsFresh;

    /// <summary>The edges from First lead to final bits, and those from FirstOpen up to End to bits that are updated.</summary>
    public int First, FirstOpen, End;
}
