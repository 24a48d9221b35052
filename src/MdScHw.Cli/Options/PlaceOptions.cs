using System.CommandLine;
using System.Globalization;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The options that say where an image's first page lies, which pages of layout 2 depend on.</summary>
internal sealed class PlaceOptions(Command command)
{
    private readonly SettingOptions _settings = new(
        command,
        ("address", "N", "Layout 2: the address of the first sector, counting up. Decimal or 0x hex; default 0."),
        ("flash_page", "N", "Layout 2: the first page's number on the flash, counting up. Default 0.")
    );

    public PagePlace Read(ParseResult parsed, PageLayout layout)
    {
        SettingsTable given = _settings.Read(parsed);
        if (!layout.IsScrambled && given.Values.FirstOrDefault() is { } unused)
            throw unused.Error("it is for layout 2, and this format has layout 1");
        return new(
            Number(given.Find("address"), ulong.MaxValue),
            (uint)Number(given.Find("flash_page"), uint.MaxValue)
        );
    }

    private static ulong Number(Setting? setting, ulong most)
    {
        if (setting is null)
            return 0;
        bool isHex = setting.Text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return
            ulong.TryParse(setting.Text.AsSpan(isHex ? 2 : 0), style, CultureInfo.InvariantCulture, out ulong value)
            && value <= most
            ? value
            : throw setting.Error($"use a whole number in 0..0x{most:X}");
    }
}
