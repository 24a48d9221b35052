namespace MdScHw.Encoding;

/// <summary>
/// A basis of the checks in which no two end at the same bit. Those last bits are the parity bits, and each follows
/// from the bits before it.
/// </summary>
internal interface IEchelonForm
{
    bool IsParity(int bit);

    /// <summary>Sets the parity bits, which are 0 on entry, of n values of 0 or 1.</summary>
    void FillParity(Span<byte> codeword);
}
