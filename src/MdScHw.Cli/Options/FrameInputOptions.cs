using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Output;
using MdScHw.Decoding;
using MdScHw.Files.Frames;
using MdScHw.Formats;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The options that say how the frames of --in are written.</summary>
internal sealed class FrameInputOptions(Command command, params (string, string, string)[] settings)
{
    private static readonly (string, string, string) Layout = (
        "in_layout",
        "rows|columns|stream",
        "Frames lie in rows, the default; in columns; or run on over line ends."
    );

    private readonly SettingOptions _settings = new(command, settings);

    public static FrameInputOptions ForBits(Command command) =>
        new(
            command,
            ("in_format", "bits|hex|int8", "Digits 0 and 1, the default; hex, top bit first; or a byte a bit."),
            Layout
        );

    public static FrameInputOptions ForLlrs(Command command) =>
        new(
            command,
            (
                "in_format",
                "NAME",
                "Text: llrs, bits, hex or unsigned. Raw: int8, int16, float32 or float64. A .npy file needs none."
            ),
            ("in_bits", "N", "Width of a hex or unsigned value, 2..32. Default: inferred."),
            (
                "in_step",
                "X",
                "The value that becomes LLR 1. Default 1; for fractions, --step if given, else 0.75 with 4 bits."
            ),
            ("in_positive", "0|1", "The bit that a positive value stands for. Default 0."),
            ("in_punctured", "given|omitted", "Whether the file holds values for punctured bits. Default: inferred."),
            Layout
        );

    public IEnumerable<byte[]> Bits(ParseResult parsed, string path, int count)
    {
        SettingsTable options = _settings.Read(parsed);
        options.Find("in_format")?.Choice("bits", "hex", "int8");
        return new FrameFile(path, new Terminal(parsed).Note) { Reading = FrameReading.From(options) }.Bits(count);
    }

    public IEnumerable<sbyte[]> Llrs(
        ParseResult parsed,
        string path,
        CodeFile file,
        DecoderSettings decoder,
        int most = int.MaxValue
    )
    {
        FrameReading reading = FrameReading.From(_settings.Read(parsed));
        if (parsed.GetValue<string>("--step") is not null && !decoder.StepFollowsNoise)
            reading = reading with { StepForFractions = decoder.Step };
        IReadOnlyList<int>? hardLlrs =
            reading.Format == FrameFormat.Bits ? file.ChannelFor(ChannelKind.Hard, decoder: decoder).LlrTable : null;
        return new FrameFile(path, new Terminal(parsed).Note) { Reading = reading }.Llrs(
            file.Code,
            decoder,
            hardLlrs,
            most
        );
    }

    /// <summary>Refuses these options on a command line that reads no frames.</summary>
    public void RequireUnused(ParseResult parsed, string reason)
    {
        if (_settings.Read(parsed).Values.FirstOrDefault() is { } idle)
            throw idle.Error(reason);
    }
}
