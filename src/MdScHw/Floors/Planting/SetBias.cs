using MdScHw.Floors.Sampling;

namespace MdScHw.Floors.Planting;

/// <summary>
/// The mean <see cref="BinnedChannel.SoftError"/> in and around a set: what a frame had, or what to draw it with.
/// </summary>
/// <param name="Members">Of the set's own bits, 0..1.</param>
/// <param name="Odd">Of the other bits of its odd checks, as a multiple of the channel's.</param>
/// <param name="Even">The same for its even checks.</param>
/// <param name="Frame">The same for the rest of the frame.</param>
internal readonly record struct SetBias(double Members, double Odd, double Even, double Frame)
{
    public static SetBias Initial => new(0.7, 1.5, 1, 1);

    /// <summary>Halfway to another codeword, where even the best decoder begins to fail.</summary>
    public static SetBias Halfway => new(0.5, 1, 1, 1);

    public SetBias Towards(SetBias other, double share) =>
        new(
            Members + (share * (other.Members - Members)),
            Odd + (share * (other.Odd - Odd)),
            Even + (share * (other.Even - Even)),
            Frame + (share * (other.Frame - Frame))
        );
}
