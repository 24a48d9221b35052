using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Bench;

/// <summary>The pages that nand-4k loses to a run of garbage bytes, in each layout.</summary>
internal static class BurstTable
{
    private const int Pages = 1000;
    private const double Rber = 0.003;

    public static IEnumerable<string> Rows() =>
        ((int[])[12, 24, 32]).Select(bytes => $"| {bytes} | {Lost(layout: 1, bytes)} | {Lost(layout: 2, bytes)} |");

    private static int Lost(int layout, int burstBytes)
    {
        string text = CodeFile
            .Load("nand-4k")
            .Toml()
            .Replace("[[format]]", $"[[format]]\nlayout = {layout}", StringComparison.Ordinal);
        PageCodec codec = CodeFile.Parse(text, "nand-4k").CodecFor(format: 0);
        var random = new Random(1);
        byte[] payload = new byte[codec.PayloadBytes],
            page = new byte[codec.StoredBytes];
        return Enumerable
            .Range(0, Pages)
            .Count(_ =>
            {
                random.NextBytes(payload);
                codec.Encode(payload, page);
                for (int bit = 0; bit < 8 * page.Length; bit++)
                    page[bit / 8] ^= (byte)(random.NextDouble() < Rber ? 1 << (bit % 8) : 0);
                random.NextBytes(page.AsSpan(random.Next(page.Length - burstBytes + 1), burstBytes));
                return !codec.Decode(page, payload).Good;
            });
    }
}
