using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Pages.Fast;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Performance.Codec;

/// <summary>What the decoder does with a page, which is all that its timing depends on.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Planes">1 for a hard read.</param>
/// <param name="Sweeps">Those of the flip stage.</param>
/// <param name="Core">The window core's iterations; null if the page does not need it.</param>
/// <param name="Decoded">Whether the window core finds a codeword.</param>
internal sealed record PageWork(FormatPlan Format, int Planes, int Sweeps, FrameWork? Core = null, bool Decoded = false)
{
    /// <summary>The sweeps of the wired stage; 0 if the page does not go there.</summary>
    public int WiredSweeps { get; init; }

    /// <summary>Its tid.</summary>
    public int Id { get; init; }

    /// <summary>
    /// Decodes the pages as they are asked for. Only those that need min-sum go through the golden model.
    /// </summary>
    public static IEnumerable<PageWork> Each(CodecPlan plan, IEnumerable<StimulusPage> pages)
    {
        Dictionary<FormatPlan, FastPageDecoder> decoders = [];
        foreach (StimulusPage page in pages)
        {
            FormatPlan format = page.FormatIn(plan);
            if (!decoders.TryGetValue(format, out FastPageDecoder? fast))
                decoders[format] = fast = new FastPageDecoder(format.Scheme);
            sbyte[] table = page.Table ?? [.. page.IsSoft ? plan.SoftLlrs : plan.HardLlrs];
            byte[] regions = PagePlanes.Regions(format.Layout, page.Read);
            PageStatus status = fast.Decode(regions, table, new byte[format.PayloadBytes]);
            FrameWork? core = status.Iterations == 0 ? null : new FrameWork();
            bool decoded =
                core is null
                || new GoldenDecoder(format.Layout.Code, format.Scheme.Decoder)
                {
                    Observer = core,
                    Budget = page.Budget == 0 ? plan.Settings.Budget : page.Budget,
                }
                    .Decode([.. regions.Select(region => table[region])], new byte[regions.Length])
                    .Success;
            yield return new PageWork(format, page.IsSoft ? plan.Planes : 1, status.Sweeps, core, decoded)
            {
                WiredSweeps = status.WiredSweeps,
                Id = page.Id,
            };
        }
    }

    /// <summary>A soft read that takes every sweep, and every iteration that the default budget allows.</summary>
    public static PageWork Worst(CodecPlan plan, FormatPlan format)
    {
        FrameWork core = FrameWork.Worst(plan.Core, format.Layout.Code);
        int spare = Math.Max(0, core.Iterations.Count - plan.Settings.Budget);
        core.Iterations.RemoveRange(core.Iterations.Count - spare, spare);
        return new PageWork(format, plan.Planes, plan.Settings.FlipSweeps, core, Decoded: true)
        {
            WiredSweeps = plan.Settings.Wired.Sweeps,
        };
    }
}
