using System.CommandLine;
using MdScHw.Cli.Output;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>Options that mirror a section of the code file: key llr_bits is --llr-bits.</summary>
internal sealed class SettingOptions(Command command, params (string Key, string Value, string Description)[] settings)
{
    private readonly (string Key, Option<string> Option)[] _options = Array.ConvertAll(settings, setting =>
        (setting.Key, command.AddOption<string>(Flags.Of(setting.Key), setting.Value, setting.Description))
    );

    public SettingsTable Read(ParseResult parsed)
    {
        var table = new SettingsTable();
        foreach ((string key, Option<string> option) in _options)
        {
            if (parsed.GetValue(option) is { } text)
                table[key] = new Setting(text, option.Name);
        }

        return table;
    }
}
