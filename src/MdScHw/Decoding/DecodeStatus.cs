namespace MdScHw.Decoding;

/// <summary>The status of a decoded frame.</summary>
/// <param name="Success">True exactly when the output satisfies every check.</param>
/// <param name="Iterations">The iterations used, summed over the windows.</param>
/// <param name="CorrectedBits">The number of output bits that differ from the signs of the input.</param>
public readonly record struct DecodeStatus(bool Success, int Iterations, int CorrectedBits);
