namespace MdScHw.Decoding;

/// <summary>Follows the golden model through a frame. Windows, iterations, positions and rows count from 0.</summary>
internal interface IDecoderObserver
{
    /// <summary>
    /// Called after each layer of the layered schedule with the frame's posteriors and the clean end so far.
    /// </summary>
    void LayerDone(int window, int iteration, int position, int row, ReadOnlySpan<int> posteriors, int cleanEnd);

    /// <summary>Called in place of <see cref="LayerDone"/> for a layer whose position is skipped.</summary>
    void LayerSkipped(int window, int position, int cleanEnd) { }

    /// <summary>Called after each iteration with the first check position that is not known to hold.</summary>
    void IterationDone(int window, int iteration, int cleanEnd);
}
