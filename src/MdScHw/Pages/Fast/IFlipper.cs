using MdScHw.Decoding.Fast;

namespace MdScHw.Pages.Fast;

/// <summary>A flip stage that makes the flips of <see cref="GoldenFlipper"/>. One instance serves one thread.</summary>
internal interface IFlipper
{
    /// <summary>May be replaced between pages by another rule with as many states.</summary>
    FlipRule Rule { get; set; }

    int SyndromeWeight { get; }

    /// <summary>The fastest one for this code on this processor, or on one with the given vectors.</summary>
    static IFlipper For(PageLayout layout, FlipRule rule, VectorWidth? width = null) =>
        (width ?? FastDecoder.Widest) == VectorWidth.Avx512
        && layout.Sector is null
        && SlicedFlipper.Suits(layout.Code.Original, rule)
            ? new SlicedFlipper(layout, rule)
            : new ByteFlipper(layout, rule);

    /// <summary>Takes a hard read in stream order.</summary>
    void Start(ReadOnlySpan<byte> read);

    byte[] SaveSyndrome();

    /// <summary>Starts again from a saved syndrome, which is all that the stage knows of a read.</summary>
    void Resume(byte[] syndrome);

    /// <summary>Runs a sweep, counted from 0, and returns the number of its flips.</summary>
    int Sweep(int sweep);

    /// <summary>Turns the read into the stage's present word.</summary>
    void Correct(Span<byte> read);
}
