namespace MdScHw.Pages;

/// <summary>Tries the likely shapes of an image on its first pages.</summary>
/// <param name="heads">The first bytes of each read.</param>
/// <param name="length">The bytes of the whole image.</param>
/// <param name="isGood">Whether a page decodes, from its reads one after another.</param>
internal sealed class ShapeSearch(byte[][] heads, long length, Func<byte[], bool> isGood)
{
    private const int PagesTried = 3;

    /// <summary>The pages of most flash are a multiple of this, with their spare bytes.</summary>
    private const int UsualMultiple = 32;

    private readonly int _headBytes = heads.Min(head => head.Length);
    private readonly int _dataStart = FindDataStart(heads[0]);
    private readonly Dictionary<(int Number, int Start, bool Inverts, bool Reverses), bool> _verdicts = [];

    /// <summary>The shape with the most good pages, or null if no page is good in any.</summary>
    /// <param name="given">Has the pages' size, and wins over its equals.</param>
    /// <param name="likelyStride">The size of the flash's own page, as far as it is known.</param>
    public ImageShape? Best(ImageShape given, int likelyStride)
    {
        int page = given.PageBytes;

        // From twice the page's size on, a stride could skip every other page and seem to work.
        int[] strides =
        [
            given.Stride,
            page,
            likelyStride,
            .. Enumerable.Range(page, page).Where(Fits),
            .. Enumerable.Range(page, page).Where(IsUsual),
        ];
        IEnumerable<ImageShape> shapes =
            from stride in strides.Distinct()
            from offset in Offsets(stride).Distinct()
            where offset + page <= stride
            from inverts in (bool[])[given.Inverts, !given.Inverts]
            from reverses in (bool[])[given.ReversesBits, !given.ReversesBits]
            select given with
            {
                Stride = stride,
                Offset = offset,
                Inverts = inverts,
                ReversesBits = reverses,
            };

        // One good page proves no stride, so the length decides. Any length is one stride, so that must be a usual one.
        ImageShape best = shapes.MaxBy(shape =>
            (GoodPages(shape), Fits(shape.Stride) && (shape.Stride == given.Stride || IsUsual(shape.Stride)))
        )!;
        return GoodPages(best) > 0 ? best : null;

        bool Fits(int stride) => length % stride == 0;

        bool IsUsual(int stride) =>
            stride == page || stride == likelyStride || (stride % UsualMultiple == 0 && stride <= page * 5 / 4);

        IEnumerable<int> Offsets(int stride) =>
            [
                given.Offset,
                0,
                stride - page,
                Math.Max(0, stride - likelyStride),
                .. Fits(stride) ? Enumerable.Range(0, 11).Select(power => 1 << power) : [],
            ];
    }

    /// <summary>Erased and bad blocks are alike in every shape, and hold hardly a byte but 0xFF or 0.</summary>
    private static int FindDataStart(byte[] head)
    {
        const int Run = 64;
        return Run
            * head.Chunk(Run)
                .Index()
                .FirstOrDefault(run => 2 * run.Item.Count(value => value is not (0 or byte.MaxValue)) > Run)
                .Index;
    }

    private int GoodPages(ImageShape shape) =>
        Enumerable
            .Range(_dataStart / shape.Stride, PagesTried)
            .Count(number => number < shape.PagesIn(_headBytes) && IsGood(shape, number));

    private bool IsGood(ImageShape shape, int number)
    {
        var place = (number, (number * shape.Stride) + shape.Offset, shape.Inverts, shape.ReversesBits);
        if (_verdicts.TryGetValue(place, out bool known))
            return known;
        byte[] reads = new byte[heads.Length * shape.PageBytes];
        for (int read = 0; read < heads.Length; read++)
            shape.Take(heads[read].AsSpan(number * shape.Stride), reads.AsSpan(read * shape.PageBytes));
        return _verdicts[place] = isGood(reads);
    }
}
