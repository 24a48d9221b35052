using MdScHw.Codes;
using MdScHw.Files.Matrices;
using MdScHw.Formats;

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
            case "toml" when file.Code is MatrixCode general:
                throw new BadInputException(
                    $"{general.Name} has no TOML form because {general.WhyNotQuasiCyclic}; use alist, qc or mtx."
                );
            case "toml" when paperOrder:
                throw new BadInputException(
                    "a TOML code file is always in stream order; leave `order` out, or use alist, qc or mtx."
                );
            case "toml":
                text.Write(
                    CodeFile.ToToml((MdScCode)file.Code, null, file.Decoder, file.Hardware, file.Channel, file.Codec)
                );
                break;
            case "svg":
                text.Write(MatrixPicture.Draw(file.Code, file.Decoder));
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>Whether the format would read back as a code with another rate.</summary>
    public static bool LosesPuncturing(LdpcCode code, string format) =>
        code.SentLength < code.Length && format is "alist" or "mtx";
}
