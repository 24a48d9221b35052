using System.Runtime.CompilerServices;

namespace MdScHw.Decoding.Fast;

/// <summary>The min-sum rule for a vector of checks: take every input, conclude, then give every output.</summary>
internal unsafe struct CheckLanes<TLanes>(TLanes largest)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private TLanes _least = largest, _second = largest;

    /// <summary>Negative where an odd number of inputs were.</summary>
    public TLanes Parity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(TLanes input)
    {
        TLanes magnitude = TLanes.Abs(input);
        Parity ^= input;
        _second = TLanes.Min(_second, TLanes.Max(_least, magnitude));
        _least = TLanes.Min(_least, magnitude);
    }

    /// <param name="table">The correction of each magnitude.</param>
    /// <param name="tableLength">The number of magnitudes.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Outputs Conclude(byte* table, int tableLength) => new(
        _least,
        TLanes.TimesSign(Correct(_second, table, tableLength), Parity),
        TLanes.TimesSign(Correct(_least, table, tableLength), Parity));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Correct(TLanes magnitude, byte* table, int tableLength)
    {
        TLanes low = magnitude & TLanes.All(15), corrected = TLanes.LookUp(table, low);
        for (int start = 16; start < tableLength; start += 16)
        {
            corrected = TLanes.IfEqual(magnitude - low, TLanes.All(start), TLanes.LookUp(table + start, low), corrected);
        }

        return TLanes.LaneBytes == 1 ? corrected : corrected & TLanes.All(0xFF);
    }

    /// <summary>Inputs that tie for the least magnitude all take the second, which then equals the least.</summary>
    public readonly struct Outputs(TLanes least, TLanes toLeast, TLanes toOthers)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Message(TLanes input) => TLanes.TimesSign(TLanes.IfEqual(TLanes.Abs(input), least, toLeast, toOthers), input);
    }
}
