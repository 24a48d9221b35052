using MdScHw.Channels;
using MdScHw.Pages;
using MdScHw.Pages.Fast;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Ports;

/// <summary>Pages for a codec to be tried on. Each enumeration gives the same ones.</summary>
internal static class PageTraffic
{
    /// <summary>The pages that <c>simulate</c> decodes with the same channel and seed.</summary>
    public static IEnumerable<StimulusPage> FromChannel(
        CodecPlan plan,
        int format,
        ChannelSettings channel,
        double level,
        long seed,
        int count
    )
    {
        FrameSource source = Source(plan, format, channel, level, seed);
        for (int page = 0; page < count; page++)
            yield return Draw(plan, format, source, page);
    }

    /// <summary>Pages whose format and kind of read are drawn at random, at up to twice an error rate.</summary>
    public static IEnumerable<StimulusPage> Mixed(CodecPlan plan, double rber, long seed, int count)
    {
        var random = new Random(seed.GetHashCode());
        Dictionary<(int Format, bool IsSoft, double Rber), FrameSource> sources = [];
        for (int page = 0; page < count; page++)
        {
            bool isSoft = plan.Planes > 1 && random.Next(2) == 0;
            double level = Math.Min(0.4, rber * random.GetItems([0.25, 1, 1, 2], 1)[0]);
            int format = random.Next(plan.Formats.Count);
            if (!sources.TryGetValue((format, isSoft, level), out FrameSource? source))
                sources[(format, isSoft, level)] = source = Source(plan, format, Reads(plan, isSoft), level, seed);
            yield return Draw(plan, format, source, page);
        }
    }

    /// <summary>Hard or soft reads with the codec's built-in table.</summary>
    public static ChannelSettings Reads(CodecPlan plan, bool isSoft)
    {
        IReadOnlyList<sbyte> llrs = isSoft ? plan.SoftLlrs : plan.HardLlrs;
        return new ChannelSettings
        {
            Kind = isSoft ? ChannelKind.Soft : ChannelKind.Hard,
            Reads = llrs.Count - 1,
            LlrTable = [.. llrs.Select(llr => (int)llr)],
        };
    }

    /// <summary>The pages of one or more reads of an image. The encoder gets the payloads of the hard read.</summary>
    public static IEnumerable<StimulusPage> FromImage(
        CodecPlan plan,
        int format,
        Func<PageScheme, ImageReads> open,
        IReadOnlyList<sbyte> llrs
    )
    {
        PageLayout layout = plan.Formats[format].Layout;
        var stored = PieceCopier.Stored(layout);
        var data = new PayloadCopier(layout);
        using ImageReads reads = open(plan.Schemes[format]);
        reads.RequireWhole();
        if (reads.Pages is null or 0)
        {
            throw new BadInputException(
                $"{reads.Names[0]} is empty or a pipe; give a file of pages, which is read twice."
            );
        }

        for (int page = 0; reads.MoveNext(); page++)
        {
            byte[] regions = new byte[layout.Code.Length],
                bits = new byte[regions.Length],
                payload = new byte[layout.PayloadBytes];
            for (int read = 0; read < reads.Names.Count; read++)
            {
                stored.Unpack(reads.Current.Slice(read * layout.StoredBytes, layout.StoredBytes), bits);
                ByteVectors.Add(regions, bits);
            }

            ByteVectors.MarkAbove(regions, (byte)(reads.Names.Count / 2), bits);
            data.Open(bits, place: default, payload);
            yield return PagePlanes.Page(plan, format, payload, regions, llrs) with
            {
                Id = page % 256,
            };
        }
    }

    private static FrameSource Source(CodecPlan plan, int format, ChannelSettings channel, double level, long seed) =>
        new(
            PageWords.Random(plan.Formats[format].Layout, seed),
            PageWords.ChannelOf(plan.Schemes[format], channel, level)
        );

    private static StimulusPage Draw(CodecPlan plan, int format, FrameSource source, int page)
    {
        PageLayout layout = plan.Formats[format].Layout;
        byte[] payload = new byte[layout.PayloadBytes];
        source.Draw(page);
        new PayloadCopier(layout).Open(source.Codeword, place: default, payload);
        return PagePlanes.Page(plan, format, payload, source.Regions, source.Channel.LlrTable) with { Id = page % 256 };
    }
}
