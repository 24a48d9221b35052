using System.Globalization;
using System.Text;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Files;

/// <summary>
/// Writes a TOML code file laid out as a person would: aligned matrices, and no key that is at its default.
/// </summary>
internal static class TomlCodeWriter
{
    public static string Write(
        MdScCode code,
        IEnumerable<string> comments,
        DecoderSettings? decoder,
        SettingsTable? hardware,
        SettingsTable? channel,
        CodecSpec? codec
    )
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        foreach (string line in comments.SelectMany(comment => comment.ReplaceLineEndings("\n").Split('\n')))
        {
            text.WriteLine($"# {string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c))}".TrimEnd());
        }

        if (code.Name.Length > 0)
            text.WriteLine($"name = {Quoted(code.Name)}");
        text.WriteLine($"\n[code]\ncirculant_size = {code.CirculantSize}");
        if (code.CouplingLength > 1)
            text.WriteLine($"coupling_length = {code.CouplingLength}");
        if (code.Chains > 1)
            text.WriteLine($"chains = {code.Chains}");
        if (code.Shift == ShiftDirection.Right)
            text.WriteLine("shift = \"right\"");
        int[] punctured = [.. Enumerable.Range(0, code.ColumnGroups).Where(code.IsColumnPunctured)];
        if (punctured.Length > 0)
            text.WriteLine($"punctured_columns = {Value(punctured)}");
        WriteMatrix(text, "partition", code, code.Partition);
        WriteMatrix(text, "powers", code, code.Power, evenIfZero: true);
        WriteMatrix(text, "relocation", code, code.Relocation);

        foreach (PageFormat format in codec?.Formats ?? [])
        {
            text.WriteLine($"\n[[format]]\npayload_bytes = {format.PayloadBytes}\nstored_bytes = {format.StoredBytes}");
            if (format.Layout != 1)
                text.WriteLine($"sectors = {format.Sectors}\nlayout = {format.Layout}");
        }

        if (decoder is not null && decoder != DecoderSettings.DefaultFor(code))
        {
            text.WriteLine("\n[decoder]");
            foreach ((string key, object value) in DecoderSettingsText.Describe(decoder, code))
            {
                // A window left at its default must go on following m and L when someone edits them.
                if (key != "window" || decoder.Window is not null)
                    text.WriteLine($"{key} = {Value(value)}");
            }
        }

        if (codec is not null)
            WriteCodec(text, codec);

        if (channel is { Count: > 0 })
        {
            text.WriteLine("\n[channel]");
            foreach ((string key, Setting list) in channel)
            {
                text.WriteLine($"{key} = [{string.Join(", ", list.Text.Split(','))}]");
            }
        }

        if (hardware is { Count: > 0 })
        {
            text.WriteLine("\n[hardware]");
            foreach ((string key, Setting setting) in hardware)
            {
                object value =
                    int.TryParse(setting.Text, CultureInfo.InvariantCulture, out int number) ? number
                    : key != "prefix" && bool.TryParse(setting.Text, out bool flag) ? flag
                    : setting.Text;
                text.WriteLine($"{key} = {Value(value)}");
            }
        }

        return text.ToString();
    }

    private static void WriteCodec(TextWriter text, CodecSpec codec)
    {
        var settings = codec.Settings.Describe();
        var defaults = CodecSettings.DefaultFor(codec.Code).Describe();
        if (settings.All(setting => Value(setting.Value) == Value(defaults.GetValueOrDefault(setting.Key, ""))))
            return;
        text.WriteLine("\n[codec]");
        foreach ((string key, object value) in settings.Where(setting => setting.Key != "flip_tables"))
            text.WriteLine($"{key} = {Value(value)}");
        FlipRule rule = codec.Settings.Flip;
        text.WriteLine("flip_tables = [");
        foreach ((int row, int[] next) in rule.Entries.Chunk(rule.TopLevel + 1).Index())
            text.WriteLine($"  {Value(next)}, # table {row / rule.States}, state {row % rule.States}");
        text.WriteLine("]");
    }

    private static void WriteMatrix(
        TextWriter text,
        string key,
        MdScCode code,
        Func<int, int, int> entry,
        bool evenIfZero = false
    )
    {
        string[][] rows =
        [
            .. Enumerable
                .Range(0, code.RowGroups)
                .Select(row =>
                    Enumerable.Range(0, code.ColumnGroups).Select(column => Value(entry(row, column))).ToArray()
                ),
        ];
        if (!evenIfZero && rows.All(row => row.All(cell => cell == "0")))
            return;
        int width = rows.Max(row => row.Max(cell => cell.Length));
        text.WriteLine($"{key} = [");
        foreach (string[] row in rows)
            text.WriteLine($"  [{string.Join(", ", row.Select(cell => cell.PadLeft(width)))}],");
        text.WriteLine("]");
    }

    private static string Value(object value) =>
        value switch
        {
            string words => Quoted(words),
            int[] list => $"[{string.Join(", ", list)}]",
            _ => DecoderSettingsText.Format(value),
        };

    private static string Quoted(string words)
    {
        var quoted = new StringBuilder("\"");
        foreach (char c in words)
        {
            quoted.Append(
                c is '"' or '\\' ? $"\\{c}"
                : char.IsControl(c) ? $"\\u{(int)c:X4}"
                : $"{c}"
            );
        }

        return quoted.Append('"').ToString();
    }
}
