using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Pages;

/// <summary>All that a codec must know about the pages of one format.</summary>
internal sealed class PageScheme
{
    private readonly PageScheme?[] _alone;

    /// <param name="layout">The format's layout.</param>
    /// <param name="decoder">The min-sum decoder's settings.</param>
    /// <param name="settings">The rest.</param>
    /// <exception cref="BadInputException">The settings do not suit the code.</exception>
    public PageScheme(PageLayout layout, DecoderSettings decoder, CodecSettings settings)
    {
        Layout = layout;
        Settings = settings;

        // One core decodes every format, so the window does not follow a format's length.
        MdScCode code = layout.Page.Code.Original;
        Decoder = decoder.Validated(code) with { Window = decoder.WindowFor(code) };
        Checks = layout.WeighedChecks.Count();
        _alone = new PageScheme[layout.Format.Sectors];
        MostErasedZeros = FindMostErasedZeros();
        CapacityRber = FindCapacityRber();
        CapacityWeight = FindCapacityWeight();
    }

    public PageLayout Layout { get; }

    public DecoderSettings Decoder { get; }

    public CodecSettings Settings { get; }

    /// <summary>The number of checks that count towards a read's syndrome weight.</summary>
    public int Checks { get; }

    /// <summary>A page whose hard read has no more zeros than this is erased.</summary>
    public int MostErasedZeros { get; }

    /// <summary>The error rate at which a hard read's capacity equals the page's rate.</summary>
    public double CapacityRber { get; }

    /// <summary>No code of the page's rate can decode a hard read that fails more checks than this.</summary>
    public int CapacityWeight { get; }

    /// <summary>A single read that fails more checks than this is hopeless, and is not decoded.</summary>
    public int MostHardWeight => WeightAt(Settings.HopelessHard ?? 1000);

    /// <summary>The same for a soft read.</summary>
    public int MostSoftWeight => Settings.HopelessSoft is int limit ? WeightAt(limit) : Checks;

    /// <summary>A read that fails more checks than this skips the flip stage.</summary>
    public int MostFlipWeight => FlipWeightAt(Settings.FlipLimit);

    /// <summary>The weight above which a read is hopeless.</summary>
    public int MostWeight(bool isSoft) => isSoft ? MostSoftWeight : MostHardWeight;

    /// <summary>The same settings for one sector that is read without the others.</summary>
    /// <exception cref="BadInputException">There is no such sector.</exception>
    public PageScheme Alone(int sector) =>
        Layout.Alone(sector) is var layout && layout == Layout
            ? this
            : _alone[sector] ??= new(layout, Decoder, Settings);

    /// <summary><see cref="MostFlipWeight"/> under another limit.</summary>
    public int FlipWeightAt(int percent) => Math.Min(CapacityWeight, (int)((long)Checks * percent / 100));

    /// <summary>So many thousandths of <see cref="CapacityWeight"/>, rounded down, and at most all checks.</summary>
    public int WeightAt(int thousandths) => (int)Math.Min(Checks, (long)CapacityWeight * thousandths / 1000);

    /// <summary>
    /// One bit in 64. A payload of all ones can make a page of nearly all ones, so it is kept to half of that page's.
    /// A scrambled page has at least its parity, about half of which is zeros.
    /// </summary>
    private int FindMostErasedZeros()
    {
        if (Layout.IsScrambled)
        {
            return Math.Min(
                Layout.StoredBits / 64,
                (Layout.StoredBits - (Layout.DataPieces.Length * Layout.PieceBits)) / 8
            );
        }

        byte[] word = GoldenPageEncoder.Codeword(Layout, [.. Enumerable.Repeat(byte.MaxValue, Layout.PayloadBytes)]);
        int zeros = Layout.StoredBits - word.AsSpan().Count((byte)1);
        return Math.Min(Layout.StoredBits / 64, (zeros - 1) / 2);
    }

    private double FindCapacityRber()
    {
        double redundancy = 1 - ((double)Layout.DataPieces.Length / Layout.StoredPieces.Length);

        // A sector alone has no use for the parity of the tie checks.
        redundancy *= (double)Layout.Code.RowGroups / Layout.Page.Code.RowGroups;
        return Bisection.Root(p => -(p * Math.Log2(p)) - ((1 - p) * Math.Log2(1 - p)) - redundancy, 1e-12, 0.5);
    }

    /// <summary>Three deviations above the mean weight at <see cref="CapacityRber"/>.</summary>
    private int FindCapacityWeight()
    {
        double mean = Layout.WeighedChecks.Sum(check =>
            (1 - Math.Pow(1 - (2 * CapacityRber), Layout.Code.Matrix.BitsOf(check).Length)) / 2
        );
        return (int)Math.Min(Checks, Math.Ceiling(mean + (1.5 * Math.Sqrt(Checks))));
    }
}
