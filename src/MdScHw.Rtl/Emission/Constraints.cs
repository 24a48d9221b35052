using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Emission;

/// <summary>The SDC file of a top module.</summary>
internal static class Constraints
{
    public static string FileName(TopModule top) => $"{top.Name}.sdc";

    /// <param name="top">The module.</param>
    /// <param name="periodNs">The clock's period.</param>
    /// <param name="outsideShare">The part of a clock that the logic outside may use, on either side.</param>
    public static string Of(TopModule top, int periodNs = 5, double outsideShare = 0.3) =>
        Templates.Render(
            "shared/constraints.sdc",
            new
            {
                top,
                periodNs,
                outsideShare,
                clock = Port.Clock.Name,
                ports = top.Ports.Where(port => port != Port.Clock),
            }
        );
}
