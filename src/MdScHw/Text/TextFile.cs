using System.Buffers;
using System.Text;
using System.Text.Unicode;
using TextEncoding = System.Text.Encoding;

namespace MdScHw.Text;

/// <summary>
/// Reads text in whichever encoding and with whichever line ends it was saved, from a file or a pipe.
/// </summary>
internal static class TextFile
{
    private const int ChunkBytes = 1 << 16;

    private static readonly SearchValues<char> Controls = SearchValues.Create([
        .. Enumerable.Range(1, 31).Select(code => (char)code).Except("\t\n\v\f\r\u001A"),
    ]);

    /// <summary>The whole text, with LF line ends.</summary>
    public static string ReadAll(string path, int mostBytes)
    {
        return StandardStreams.AreNamedBy(path) ? StandardStreams.Current.Value!.Text ??= Read() : Read();

        string Read()
        {
            using var file = new InputFile(path, mostBytes);
            return ReadAll(file);
        }
    }

    /// <summary>The whole text, with LF line ends.</summary>
    public static string ReadAll(
        InputFile file,
        string ifBinary = "unpack it, or save it as text (from a spreadsheet, as CSV)"
    )
    {
        var text = new StringBuilder();
        foreach (string chunk in Chunks(file, ifBinary))
            text.Append(chunk);
        return text.ToString();
    }

    /// <summary>The lines of a file of any size, read as they are needed.</summary>
    /// <param name="file">The file.</param>
    /// <param name="longestLine">In characters.</param>
    /// <param name="ifBinary">What to tell the user to do if it is no text.</param>
    public static IEnumerable<string> ReadLines(InputFile file, long longestLine, string ifBinary)
    {
        var line = new StringBuilder();
        int number = 1;
        foreach (string chunk in Chunks(file, ifBinary))
        {
            for (int start = 0; start < chunk.Length; )
            {
                int end = chunk.IndexOf('\n', start);
                line.Append(chunk, start, (end < 0 ? chunk.Length : end) - start);
                if (line.Length > longestLine)
                {
                    throw new BadInputException(
                        $"{file.Path}:{number}: the line is over {longestLine:N0} characters long; "
                            + "put one frame on each line."
                    );
                }

                if (end < 0)
                    break;
                yield return line.ToString();
                line.Clear();
                start = end + 1;
                number++;
            }
        }

        yield return line.ToString();
    }

    /// <summary>The lines of a text with LF line ends, cut out as they are needed.</summary>
    public static IEnumerable<string> Lines(string text)
    {
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = text.IndexOf('\n', start);
            if (end < 0)
                end = text.Length;
            yield return text[start..end];
        }
    }

    private static IEnumerable<string> Chunks(InputFile file, string ifBinary)
    {
        byte[] bytes = new byte[ChunkBytes];
        char[] characters = new char[ChunkBytes + 4];
        Decoder? decoder = null;
        bool afterReturn = false;
        for (int count = ChunkBytes; count == ChunkBytes; )
        {
            count = file.Read(bytes);
            decoder ??= Detect(bytes.AsSpan(0, count)).GetDecoder();
            int decoded = decoder.GetChars(bytes, 0, count, characters, 0, flush: count < ChunkBytes);
            string chunk = new(characters, 0, decoded);
            if (IsBinary(chunk))
                throw new BadInputException($"{file.Path} is binary, not a text file; {ifBinary}.");
            if (afterReturn && chunk.StartsWith('\n'))
                chunk = chunk[1..];
            afterReturn = chunk.EndsWith('\r');

            // Files joined end to end have byte-order marks in the middle too, and old editors end with Ctrl-Z.
            yield return chunk.Replace("\r\n", "\n").Replace('\r', '\n').Replace("\uFEFF", "").Replace("\u001A", "");
        }
    }

    /// <summary>Text may have a stray control character, but small numbers in binary are mostly such.</summary>
    private static bool IsBinary(string chunk) =>
        chunk.Contains('\0')
        || (chunk.AsSpan().ContainsAny(Controls) && 8 * chunk.Count(Controls.Contains) > chunk.Length);

    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        Utf8.ToUtf16(head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false)
        != OperationStatus.InvalidData;

    /// <summary>By the byte-order mark, or else by the zero bytes that wide encodings give to ASCII.</summary>
    private static TextEncoding Detect(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => TextEncoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => TextEncoding.Unicode,
            [0xFE, 0xFF, ..] or [0, ..] => TextEncoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => TextEncoding.UTF8,
            _ when IsUtf8(head) => TextEncoding.UTF8,

            // Digits are the same in every legacy code page, so a wrong guess can garble only comments and names.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
}
