using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>The wired stage's modules, each with its template and what that names beside the codec's plan.</summary>
internal static class WiredModules
{
    private static readonly string[] Single =
    [
        "wired_columns",
        "wired_ring",
        "wired_rings",
        "wired_move",
        "wired_checks",
        "wired_flip_store",
        "wired_stage",
    ];

    public static IEnumerable<(string Module, string Template, object Variant)> Of(CodecPlan plan)
    {
        if (plan.Wired is not { } wired)
            yield break;

        WiredSums[] degrees = [.. plan.Code.ColumnDegrees.Order().Select(degree => new WiredSums(wired.Rule, degree))];
        yield return ("wired_answer", "wired_answer", new { sums = degrees[0] });
        foreach (WiredSums sums in degrees)
        {
            yield return ($"wired_sum_{sums.Degree}", "wired_sum", new { sums });
            yield return ($"wired_column_{sums.Degree}", "wired_column", new { sums });
        }

        if (wired.Doubts is not null)
            yield return ("wired_confidence", "wired_confidence", new { });
        var wiredWiring = new WiredWiring(new SliceWiring(plan.Parity), plan.Code.CirculantSize, wired.Lanes);
        foreach (string module in Single)
            yield return (module, module, new { wiredWiring });
    }
}
