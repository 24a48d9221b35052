using System.CommandLine;
using MdScHw.Cli.Output;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The options of every command that can work on a code's pages.</summary>
/// <param name="command">Receives the options.</param>
/// <param name="picksFormat">Whether the command works on one format.</param>
/// <param name="decodes">Whether the [codec] settings matter to it.</param>
/// <param name="canBeBare">Whether it also works on frames.</param>
/// <param name="picksSector">Whether it can decode one sector alone.</param>
internal sealed class PageOptions(
    Command command,
    bool picksFormat = true,
    bool decodes = true,
    bool canBeBare = true,
    bool picksSector = false
)
{
    private readonly Option<int?>? _format = picksFormat
        ? command.AddOption<int?>("--page-format", "N", "Which of the code's page formats, counted from 0. Default 0.")
        : null;
    private readonly Option<int?>? _sector = picksSector
        ? command.AddOption<int?>(
            "--sector",
            "S",
            "Read only that sector of each page, from its own bytes; counted from 0."
        )
        : null;
    private readonly Option<bool>? _bare = canBeBare
        ? command.AddFlag("--bare", "On a code with page formats: the window core alone, without the codec.")
        : null;
    private readonly SettingOptions? _settings = decodes
        ? new(
            command,
            (
                "budget",
                "N",
                $"The most min-sum iterations for a page, over all windows, 1..{CodecSettings.MostBudget}."
            ),
            ("flip_sweeps", "N", $"The most sweeps of the flip stage, 0..{CodecSettings.MostSweeps}. Default 32."),
            (
                "wired_sweeps",
                "N",
                $"The most sweeps of the wired stage, 0..{CodecSettings.MostSweeps}. Default 0: no such stage."
            ),
            ("wired_lanes", "N", "The wired stage's width, in bits of each circulant. Default: a third of them."),
            ("hopeless_hard", "N", "Give up a hard read above N thousandths of the capacity weight. Default 1000."),
            ("hopeless_soft", "N", "The same for a soft read. Default: give none up.")
        )
        : null;

    /// <summary>The format that was asked for, if any.</summary>
    public int? Format(ParseResult parsed) => _format is null ? null : parsed.GetValue(_format);

    /// <summary>The command line over the code file; null if the command is to work on frames.</summary>
    public CodecSpec? Codec(ParseResult parsed, CodeFile file)
    {
        SettingsTable settings = _settings?.Read(parsed) ?? [];
        int? sector = _sector is null ? null : parsed.GetValue(_sector);
        string? pageOption =
            Format(parsed) is not null ? _format!.Name
            : sector is not null ? _sector!.Name
            : settings.Keys.Select(Flags.Of).FirstOrDefault();
        if (_bare is not null && parsed.GetValue(_bare))
        {
            return pageOption is null
                ? null
                : throw new BadInputException($"{pageOption} is for pages, which --bare leaves out; give one.");
        }

        CodecSpec? codec = pageOption is null ? file.Codec : BadInputException.At(pageOption, file.RequireCodec);
        return codec is null ? null : codec with { Settings = codec.Settings.With(settings), Sector = sector };
    }

    /// <summary>The chosen format; null if the command is to work on frames.</summary>
    public PageScheme? Scheme(ParseResult parsed, CodeFile file, DecoderSettings decoder) =>
        Codec(parsed, file)?.Scheme(Format(parsed) ?? 0, decoder);

    /// <summary>The same, for a command that works on pages alone.</summary>
    public PageScheme RequireScheme(ParseResult parsed, CodeFile file, DecoderSettings decoder) =>
        (Codec(parsed, file) ?? file.RequireCodec()).Scheme(Format(parsed) ?? 0, decoder);
}
