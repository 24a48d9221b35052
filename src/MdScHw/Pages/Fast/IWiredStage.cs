using MdScHw.Codes;
using MdScHw.Decoding.Fast;

namespace MdScHw.Pages.Fast;

/// <summary>A wired stage that makes the flips of <see cref="GoldenWiredStage"/>. It serves one thread.</summary>
internal interface IWiredStage
{
    /// <summary>Whether the present word satisfies every check.</summary>
    bool HasCodeword { get; }

    /// <summary>One with the narrowest vectors that hold a step's lanes, or else with the given ones.</summary>
    static IWiredStage For(PageLayout layout, WiredRule rule, VectorWidth? width = null)
    {
        // A lane holds a bit's sum, or a check's count of weak messages.
        MdScCode code = layout.Page.Code.Original;
        int largest = Math.Max(rule.Llrs.Max() + (code.RowGroups * rule.Strong), code.ColumnGroups);
        return largest <= sbyte.MaxValue ? InLanesOf<sbyte>(layout, rule, width)
            : largest <= short.MaxValue ? InLanesOf<short>(layout, rule, width)
            : new VectorWiredStage<Lanes128<int>, int>(layout, rule);
    }

    /// <summary>Takes each cell's region in stream order, and the LLR of each region.</summary>
    void Start(ReadOnlySpan<byte> regions, ReadOnlySpan<sbyte> llrTable);

    /// <summary>Runs a sweep, counted from 0.</summary>
    void Sweep(int sweep);

    /// <summary>Turns the hard read into the stage's present word.</summary>
    void Correct(Span<byte> read);

    private static unsafe IWiredStage InLanesOf<T>(PageLayout layout, WiredRule rule, VectorWidth? width)
        where T : unmanaged, System.Numerics.IBinaryInteger<T> =>
        (
            width
            ?? Enum.GetValues<VectorWidth>()
                .First(each => each == FastDecoder.Widest || (int)each >= rule.Lanes * sizeof(T))
        ) switch
        {
            VectorWidth.Avx512 => new VectorWiredStage<Lanes512<T>, T>(layout, rule),
            VectorWidth.Avx2 => new VectorWiredStage<Lanes256<T>, T>(layout, rule),
            _ => new VectorWiredStage<Lanes128<T>, T>(layout, rule),
        };
}
