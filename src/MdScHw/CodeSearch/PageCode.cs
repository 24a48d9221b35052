using MdScHw.Formats;
using MdScHw.Simulation;

namespace MdScHw.CodeSearch;

/// <summary>What a <see cref="PageCodeDesigner"/> made.</summary>
public sealed class PageCode
{
    internal PageCode(PageDesign design, CodeFile file, bool isCutShort, IReadOnlyList<SimulationPoint?> safePoints) =>
        (Design, File, IsCutShort, SafePoints) = (design, file, isCutShort, safePoints);

    /// <summary>The code with its formats and settings, ready to use or to save.</summary>
    public CodeFile File { get; }

    /// <summary>Whether time or cancellation ended the search, so that a whole one may give a better code.</summary>
    public bool IsCutShort { get; }

    /// <summary>
    /// For each format, a run of the whole codec on hard reads in which no page failed. Its level is the raw bit error
    /// rate up to which the format is safe, as far as that many pages can show. Null if none was found in time.
    /// </summary>
    public IReadOnlyList<SimulationPoint?> SafePoints { get; }

    /// <summary>The same for a sector that is read alone; null also for a format without sectors.</summary>
    public IReadOnlyList<SimulationPoint?> SafeSectorPoints { get; internal init; } = [];

    internal PageDesign Design { get; }
}
