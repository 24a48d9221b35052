using System.CommandLine;
using MdScHw.Files.Frames;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The --in and --out of a command that turns each frame of one file into a frame of another.</summary>
internal sealed class FrameFileOptions
{
    private readonly CodeArgument _code;
    private readonly Option<string> _input = new("--in") { HelpName = "FILE", Required = true };
    private readonly Option<string> _output = new("--out") { HelpName = "FILE", Required = true };

    public FrameFileOptions(Command command, CodeArgument code, string input, string output)
    {
        _code = code;
        _input.Description = input;
        _output.Description = output;
        command.Options.Add(_input);
        command.Options.Add(_output);
    }

    /// <summary>
    /// Writes the frames of bits that <paramref name="convert"/> makes of the input's path, and counts them.
    /// </summary>
    public long Convert(ParseResult parsed, Func<string, IEnumerable<byte[]>> convert)
    {
        string input = parsed.GetRequiredValue(_input);
        string output = parsed.GetRequiredValue(_output);
        AtomicFile.RequireDistinct(output, input, _code.Text(parsed));
        long frames = 0;
        AtomicFile.Write(output, text =>
        {
            foreach (byte[] bits in convert(input))
            {
                FrameFile.WriteBits(text, bits);
                frames++;
            }
        });
        return frames;
    }
}
