using System.CommandLine;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The options of every command that decodes.</summary>
internal sealed class DecoderOptions(Command command)
{
    private readonly SettingOptions _settings = new(
        command,
        (
            "decoder",
            "default|paper",
            "Start from a preset instead of the code file. paper: block, flooding, plain min-sum."
        ),
        ("window", "N|block", "Window size in check positions, m+1..L. Default 2m+3, or L if smaller."),
        (
            "window_tail",
            "true|false",
            "Whether a window that holds the last replica takes in the chain's end. Default false."
        ),
        ("iterations", "N", "The most iterations for one window. Default 15."),
        ("skip_clean", "N", "In a window's first N iterations, skip positions known to hold. Default 0."),
        ("schedule", "layered|flooding", "Hardware is layered, the default."),
        ("llr_bits", "N", "Width of a channel LLR, 2..8. Default 4."),
        ("message_bits", "N", "Width of a message, 2..8. Default 4; 6 with columns of degree 1 or 2."),
        ("offset", "N", "Min-sum offset. Default 1."),
        ("scale", "X", "Min-sum scale, such as 0.875 or 7/8. Default 1."),
        ("correction", "LIST", "A check's output for each magnitude, in place of offset and scale."),
        ("tie_margin", "N", "A check whose two least magnitudes are closer than this sends 1 less. Default 0."),
        (
            "step",
            "X|auto",
            "Quantiser step in units of the BPSK amplitude; auto follows the noise. "
                + "Default 0.125, or auto for a matrix file of rate below 0.45."
        )
    );
    private readonly Option<bool> _noEarlyStop = command.AddFlag(
        "--no-early-stop",
        "Run every iteration of every window."
    );

    /// <summary>The command line over the code file over the defaults.</summary>
    public DecoderSettings Read(ParseResult parsed, CodeFile file)
    {
        SettingsTable table = _settings.Read(parsed);
        if (parsed.GetValue(_noEarlyStop))
            table["early_stop"] = new Setting("false", _noEarlyStop.Name);
        return DecoderSettingsText.Apply(file.Decoder, table, file.Code);
    }
}
