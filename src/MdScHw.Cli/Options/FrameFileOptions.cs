using System.CommandLine;
using MdScHw.Files.Frames;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The --in and --out of a command that turns each frame of one file into a frame of another.</summary>
internal sealed class FrameFileOptions(Command command, CodeArgument code, string input, string output)
{
    private readonly Option<string> _input = command.AddRequired<string>("--in", "FILE", input);
    private readonly Option<string> _output = command.AddRequired<string>("--out", "FILE", output);

    /// <summary>
    /// Writes the frames of bits that <paramref name="convert"/> makes of the input's path, and counts them.
    /// </summary>
    public long Convert(ParseResult parsed, Func<string, IEnumerable<byte[]>> convert)
    {
        string from = parsed.GetRequiredValue(_input);
        string to = parsed.GetRequiredValue(_output);
        AtomicFile.RequireDistinct(to, from, code.Text(parsed));
        long frames = 0;
        AtomicFile.Write(to, text =>
        {
            foreach (byte[] bits in convert(from))
            {
                FrameFile.WriteBits(text, bits);
                frames++;
            }
        });
        return frames;
    }
}
