namespace MdScHw.Pages;

/// <summary>What became of a page. If no flag is set, min-sum found no codeword.</summary>
public readonly record struct PageStatus
{
    /// <summary>The decoded page is a codeword, and its CRC holds.</summary>
    public bool Good { get; init; }

    /// <summary>The page is all ones but for a few cells. Its payload is all ones.</summary>
    public bool Erased { get; init; }

    /// <summary>The decoded page is a codeword, but its CRC does not hold.</summary>
    public bool CrcFailed { get; init; }

    /// <summary>The min-sum decoder used up the budget and found no codeword.</summary>
    public bool BudgetSpent { get; init; }

    /// <summary>The read fails so many checks that it was given up without decoding.</summary>
    public bool Hopeless { get; init; }

    /// <summary>In a format with several sectors: a bit for each that is good, sector 0 lowest.</summary>
    public int GoodSectors { get; init; }

    /// <summary>The same for each that is a codeword with a wrong CRC, as under a wrong address.</summary>
    public int CrcFailedSectors { get; init; }

    /// <summary>
    /// The stored bits that were read as 0 and decoded as 1, or an erased page's stray zeros; 0 for any other page.
    /// </summary>
    public int ZerosToOnes { get; init; }

    /// <summary>The stored bits that were read as 1 and decoded as 0; 0 unless a codeword was found.</summary>
    public int OnesToZeros { get; init; }

    /// <summary>The sum of <see cref="ZerosToOnes"/> and <see cref="OnesToZeros"/>.</summary>
    public int CorrectedBits => ZerosToOnes + OnesToZeros;

    /// <summary>The checks that the hard read fails, without those that tie sectors together.</summary>
    public int SyndromeWeight { get; init; }

    /// <summary>The sweeps of the flip stage.</summary>
    public int Sweeps { get; init; }

    /// <summary>The sweeps of the wired stage; 0 if the codec has none, or it was not needed.</summary>
    public int WiredSweeps { get; init; }

    /// <summary>The iterations of the min-sum decoder, summed over its windows; 0 if it was not needed.</summary>
    public int Iterations { get; init; }
}
