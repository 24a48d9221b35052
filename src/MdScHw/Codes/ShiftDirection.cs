namespace MdScHw.Codes;

/// <summary>How a circulant's power f places the one in its row x.</summary>
public enum ShiftDirection
{
    /// <summary>In column (x - f) mod z, as in the MD-SC paper.</summary>
    Left,

    /// <summary>In column (x + f) mod z, as in standards and .qc files.</summary>
    Right,
}
