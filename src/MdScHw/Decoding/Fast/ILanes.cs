namespace MdScHw.Decoding.Fast;

/// <summary>A vector of signed 8-bit or 16-bit lanes, so that one kernel serves every width. Sums wrap.</summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int LaneBytes { get; }

    /// <summary>Whether any lane is negative.</summary>
    bool AnyNegative { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    static abstract TSelf operator ^(TSelf left, TSelf right);

    /// <summary>Keeps the sign.</summary>
    static abstract TSelf operator >>(TSelf value, int count);

    /// <summary>Subtracts straight from memory, which the compiler would not do for the operator.</summary>
    static abstract TSelf Subtract(TSelf left, byte* right);

    static abstract TSelf All(int value);

    static abstract TSelf Abs(TSelf value);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf IfEqual(TSelf left, TSelf right, TSelf then, TSelf otherwise);

    /// <summary>The value, negated in the lanes where the sign is negative.</summary>
    static abstract TSelf TimesSign(TSelf value, TSelf sign);

    /// <summary>Replaces each byte in 0..15 by its entry in a 16-byte table, and any other by rubbish.</summary>
    static abstract TSelf LookUp(byte* table, TSelf indices);
}
