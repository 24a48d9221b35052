namespace MdScHw.Tuning;

/// <summary>The settings that tuning can change.</summary>
[Flags]
public enum TunedParts
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>A check's output for each magnitude.</summary>
    Correction = 1,

    /// <summary>How close a check's two least magnitudes must be for it to send 1 less.</summary>
    TieMargin = 2,

    /// <summary>The LLR tables of hard and soft reads.</summary>
    Llrs = 4,

    /// <summary>The voltages of soft reads, or the quantiser's step.</summary>
    Spacing = 8,

    /// <summary>All of the above.</summary>
    MinSum = Correction | TieMargin | Llrs | Spacing,

    /// <summary>The flip stage, which is tuned on pages with hard reads.</summary>
    Flips = 16,

    /// <summary>The wired stage, if the codec has one.</summary>
    Wired = 32,

    /// <summary>The syndrome weights above which a read of a page is given up.</summary>
    Hopeless = 64,
}
