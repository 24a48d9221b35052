using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Pages;

/// <summary>A code's page formats, with the settings that they share.</summary>
/// <param name="Code">The code.</param>
/// <param name="Formats">1 to 16 of them.</param>
/// <param name="Settings">The [codec] section.</param>
internal sealed record CodecSpec(MdScCode Code, IReadOnlyList<PageFormat> Formats, CodecSettings Settings)
{
    public const int MostFormats = 16;

    /// <summary>Where each format was written, for errors.</summary>
    public IReadOnlyList<string>? Origins { get; init; }

    /// <summary>If set, layouts and schemes are those of this sector, read alone.</summary>
    public int? Sector { get; init; }

    /// <exception cref="BadInputException">There is no such format, or it does not fit the code.</exception>
    public PageLayout Layout(int format)
    {
        RequireFormat(format);
        PageLayout page = BadInputException.At(Origins?[format] ?? $"format {format}", () =>
            new PageLayout(Code, Formats[format])
        );
        return Sector is int sector ? page.Alone(sector) : page;
    }

    public void RequireFormat(int format)
    {
        if (format < 0 || format >= Formats.Count)
        {
            throw new BadInputException(
                $"`page_format`: '{format}' cannot be used; {Code.Name} has "
                    + (Formats.Count == 1 ? "only format 0." : $"the formats 0..{Formats.Count - 1}.")
            );
        }
    }

    public PageScheme Scheme(int format, DecoderSettings decoder) => new(Layout(format), decoder, Settings);

    public IReadOnlyList<PageScheme> Schemes(DecoderSettings decoder) =>
        [.. Enumerable.Range(0, Formats.Count).Select(format => Scheme(format, decoder))];
}
