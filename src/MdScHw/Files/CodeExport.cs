using MdScHw.Codes;
using MdScHw.Files.Matrices;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Files;

/// <summary>Writes a code in one of the formats that other tools read.</summary>
internal static class CodeExport
{
    public static string[] Formats { get; } = ["alist", "qc", "mtx", "toml", "svg"];

    /// <param name="file">The code and its settings.</param>
    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="paperOrder">Whether each chain's bits and checks lie together, rather than in stream order.</param>
    /// <param name="text">Receives the file.</param>
    public static void Write(CodeFile file, string format, bool paperOrder, TextWriter text)
    {
        LdpcCode Ordered() => paperOrder ? PaperOrder.Apply(file.Code) : file.Code;
        switch (format)
        {
            case "alist":
                AlistFormat.Write(Ordered().Matrix, text);
                break;
            case "qc":
                QcFormat.Write(Ordered(), text);
                break;
            case "mtx":
                MatrixMarketFormat.Write(Ordered().Matrix, text);
                break;
            case "toml" when paperOrder:
                throw new BadInputException(
                    "a TOML code file is always in stream order; leave `order` out, or use alist, qc or mtx."
                );
            case "toml":
                text.Write(file.Toml());
                break;
            case "svg":
                text.Write(MatrixPicture.Draw(file.Code, file.Decoder));
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>The same code file with only one of its page formats, whose pages stay as they are.</summary>
    public static CodeFile WithOnly(CodeFile file, int pageFormat)
    {
        CodecSpec codec = file.RequireCodec();
        return new CodeFile(file.Code)
        {
            Decoder = file.Decoder,
            Hardware = file.Hardware,
            Channel = file.Channel,
            Codec = codec with { Formats = [codec.Layout(pageFormat).Format], Origins = null },
        };
    }

    /// <summary>The checks that a page satisfies, on its bits in the order in which they are stored.</summary>
    public static MatrixCode StoredCode(CodeFile file, int pageFormat)
    {
        PageLayout page = file.RequireCodec().Layout(pageFormat);
        int[] storedAt = new int[page.Code.Length];
        int[] byteAt = [.. Enumerable.Range(0, page.SectorStoredBytes)];
        if (page.IsScrambled)
            Array.Sort(Interleaver.Sources(byteAt.Length), byteAt);
        foreach (int sector in page.SectorNumbers)
        {
            foreach ((int bit, int place) in GoldenPageEncoder.Places(page, page.StoredPieces, sector).Index())
                storedAt[place] = (8 * ((sector * byteAt.Length) + byteAt[bit / 8])) + (bit % 8);
        }

        int[][] checks =
        [
            .. from check in Enumerable.Range(0, page.Code.Checks)
            select Array.ConvertAll(page.Code.Matrix.BitsOf(check).ToArray(), bit => storedAt[bit]),
        ];
        return new MatrixCode(
            $"{file.Code.Name}, format {pageFormat}",
            ParityCheckMatrix.FromChecks(page.IsScrambled ? 8 * page.StoredBytes : page.StoredBits, checks),
            "it is the matrix of one page",
            blockSize: page.IsScrambled ? 1 : page.PieceBits
        );
    }

    /// <summary>Whether the format would read back as a code with another rate.</summary>
    public static bool LosesPuncturing(LdpcCode code, string format) =>
        code.SentLength < code.Length && format is "alist" or "mtx";
}
