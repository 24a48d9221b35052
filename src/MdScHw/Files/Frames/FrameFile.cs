using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Frames;

/// <summary>A file of frames. It is streamed: each frame is read into the same array.</summary>
/// <param name="path">The file.</param>
/// <param name="note">Told of what was read in a way the user might not expect.</param>
internal sealed class FrameFile(string path, Action<string> note)
{
    public FrameReading Reading { get; init; } = new();

    public static void WriteBits(TextWriter text, ReadOnlySpan<byte> bits)
    {
        Span<char> chunk = stackalloc char[1024];
        while (!bits.IsEmpty)
        {
            int count = Math.Min(chunk.Length, bits.Length);
            for (int i = 0; i < count; i++)
                chunk[i] = (char)('0' + bits[i]);
            text.Write(chunk[..count]);
            bits = bits[count..];
        }

        text.WriteLine();
    }

    /// <summary>Frames of k information bits.</summary>
    public IEnumerable<byte[]> Bits(int count)
    {
        using var file = new InputFile(path);
        byte[] bits = new byte[count];
        var cutter = new FrameCutter(count, isPunctured: null, Reading, note);
        foreach (NumberRow frame in cutter.Frames(new FrameRows(file, Reading, count, note)))
        {
            for (int i = 0; i < count; i++)
            {
                bits[i] = frame.Reals![i] is 0 or 1
                    ? (byte)frame.Reals[i]
                    : throw frame.Error($"bit {i + 1} is {frame.Reals[i]} (counting from 1); use only 0 and 1");
            }

            yield return bits;
        }
    }

    /// <summary>Frames of n LLRs, clipped to the symmetric range of their width.</summary>
    /// <param name="code">The code.</param>
    /// <param name="decoder">Gives the range.</param>
    /// <param name="hardLlrs">The LLRs of a hard 0 and a hard 1; null for the largest that a check takes.</param>
    /// <param name="most">How many frames to read at most.</param>
    public IEnumerable<sbyte[]> Llrs(
        LdpcCode code,
        DecoderSettings decoder,
        IReadOnlyList<int>? hardLlrs = null,
        int most = int.MaxValue
    )
    {
        using var file = new InputFile(path);
        var cutter = new FrameCutter(code.Length, code.IsPunctured, Reading, note);
        using var frames = new Lookahead(
            cutter.Frames(new FrameRows(file, Reading, code.Length, note)).Take(most),
            Lookahead.Usual
        );
        var quantiser = new LlrQuantiser(frames.Held, Reading, decoder, hardLlrs, note);
        sbyte[] llrs = new sbyte[code.Length];
        foreach (NumberRow frame in frames.All())
        {
            quantiser.Convert(frame, llrs);
            yield return llrs;
        }

        quantiser.CheckSigns();
    }
}
