using System.Globalization;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>A short run of the cycle model on reads of format 0 at one error rate, for the datasheet.</summary>
/// <param name="Reads">1 for hard reads.</param>
/// <param name="Rber">The error rate, to two digits.</param>
/// <param name="Pages">The length of the run.</param>
/// <param name="CorePages">Those that needed the window core.</param>
/// <param name="UserBitsPerClock">To three digits.</param>
/// <param name="Latency">From a page's first beat to its status.</param>
internal sealed record WearTiming(
    int Reads,
    string Rber,
    int Pages,
    int CorePages,
    string UserBitsPerClock,
    LatencyPercentiles Latency
)
{
    /// <summary>A run of large pages is shorter, so that generating stays quick.</summary>
    private const int MostPages = 100,
        FewestPages = 10,
        MostBits = 1 << 22;

    /// <summary>Fresh, worn and worn-out flash, as shares of the error rate that no hard read can survive.</summary>
    private static readonly (bool IsSoft, double Share)[] Points = [(false, 0.2), (false, 0.45), (true, 0.9)];

    public static IEnumerable<WearTiming> Of(CodecPlan plan) =>
        Points.Where(point => !point.IsSoft || plan.Planes > 1).Select(point => At(plan, point.IsSoft, point.Share));

    private static WearTiming At(CodecPlan plan, bool isSoft, double share)
    {
        FormatPlan format = plan.Formats[0];
        double rber = Rounded(share * format.Scheme.CapacityRber, digits: 2);
        int count = Math.Clamp(MostBits / format.Layout.StoredBits, FewestPages, MostPages);
        var pages = PageTraffic.FromChannel(plan, 0, PageTraffic.Reads(plan, isSoft), rber, seed: 1, count);
        PageWork[] work = [.. PageWork.Each(plan, pages)];
        Timing timing = DecoderCycleModel.Predict(plan, work);
        return new WearTiming(
            isSoft ? plan.SoftLlrs.Count - 1 : 1,
            Text(rber),
            count,
            work.Count(page => page.Core is not null),
            Text(Rounded(8.0 * format.PayloadBytes / timing.CyclesPerFrame, digits: 3)),
            timing.LatencyPercentiles!
        );
    }

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);
}
