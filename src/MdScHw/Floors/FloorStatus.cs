namespace MdScHw.Floors;

/// <summary>How far a point's figure can be trusted.</summary>
public enum FloorStatus
{
    /// <summary>No round has ended, so no failure was observed. There is no figure.</summary>
    NoRounds,

    /// <summary>The rounds are too few, or a few of them hold nearly all the weight. There is no figure.</summary>
    Degenerate,

    /// <summary>The listed sets give a sound figure and the descents do not, so other causes may add to it.</summary>
    SetsOnly,

    /// <summary>The figure covers both ways to fail.</summary>
    Estimated,
}
