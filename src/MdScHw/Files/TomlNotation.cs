using System.Text.RegularExpressions;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Files;

/// <summary>
/// Recognises a code file, and mends what people write in one that TOML forbids. Lines keep their numbers.
/// </summary>
internal static partial class TomlNotation
{
    public static bool IsCodeFile(string text) => SectionOrKey().IsMatch(text);

    /// <param name="text">The file's text.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="keys">Every key of every section.</param>
    /// <param name="note">Told of a title.</param>
    public static string Mend(string text, string path, IEnumerable<string> keys, Action<string> note)
    {
        int body = FirstStatement().Match(text).Index;
        RequireTitle(text[..body], path, [.. keys], note);
        text = new string('\n', text.AsSpan(0, body).Count('\n')) + text[body..];
        return Token()
            .Replace(text, token => token.Value switch
                {
                    ['"', '"', '"', .. string pasted, '"', '"', '"'] => $"\"\"\"{WithLatexEscaped(pasted)}\"\"\"",
                    ['"' or '\'', ..] => token.Value,
                    ['#' or '%' or '`', ..] => "",
                    ['\u00A0'] => " ",
                    [_] => "-",
                    _ => token.Value.ToLowerInvariant(),
                });
    }

    /// <summary>What comes before the first key or section is a title, unless it is a setting.</summary>
    private static void RequireTitle(string head, string path, HashSet<string> keys, Action<string> note)
    {
        var titles = new FreeText();
        foreach ((int index, string written) in TextFile.Lines(head).Index())
        {
            var line = new NumberRow(path, index + 1, []) { Words = written.Trim() };
            if (line.Words is "" or ['#' or '%' or '`', ..])
                continue;
            string key = StraySetting()
                .Match(line.Words)
                .Groups["key"]
                .Value.ToLowerInvariant()
                .Replace('-', '_')
                .Replace(' ', '_');
            if (keys.Contains(key))
            {
                throw line.Error(
                    $"{NumberRow.Quote(line.Words)} looks like a setting; write {key} = value under its section, "
                        + "or put # before it"
                );
            }

            titles.Add(line);
        }

        titles.NoteAsTitle(note);
    }

    /// <summary>
    /// The backslashes of LaTeX and of a Windows path are not escapes, but \t and \n beside them are.
    /// </summary>
    private static string WithLatexEscaped(string pasted)
    {
        if (FileName().IsMatch(pasted) && !pasted.Contains(@"\\"))
            return pasted.Replace(@"\", @"\\");
        return Backslash().Matches(pasted).Any(found => found.Groups["latex"].Success)
            ? Backslash()
                .Replace(pasted, found =>
                    found.Groups["escape"].Success ? found.Value : found.Value.Replace(@"\", @"\\")
                )
            : pasted;
    }

    [GeneratedRegex(
        """
            ^[ \t]* ( \[ [ \t]* ["']?(code|decoder|hardware)["']? [ \t]* \]
                    | ["']?code["']? [ \t]* [.=]
                    | ["']?(circulant[_-]size|name)["']? [ \t]* = )
            """,
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SectionOrKey();

    [GeneratedRegex(
        """^[ \t]*(\[|"?(name|code|decoder|hardware)\b"?[ \t]*[.:="']|[\w."'-]+[ \t]*=)""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex FirstStatement();

    /// <summary>Such as "window: 4", "--window 4" or "coupling length = 10".</summary>
    [GeneratedRegex("""^[-"']*(?<key>[A-Za-z_-]+( [A-Za-z]+)?)["']?(\s*[:=]+\s*\S.*|\s+\S+\s*(#.*)?)$""")]
    private static partial Regex StraySetting();

    /// <summary>A string or a comment, taken whole so that nothing in it is mended; or something to mend.</summary>
    [GeneratedRegex(
        """"
            """(?s:.*?)("""|\z) | '''(?s:.*?)('''|\z) | "(?>[^"\\\n]+|\\.)*"? | '[^'\n]*'? | ([\#%]|```).*
            | [\u00A0\u2010-\u2015\u2212] | \b(?i:true|false)\b
            """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();

    /// <summary>
    /// A doubled backslash, an escape of TOML, or else LaTeX, some of whose commands begin as escapes do.
    /// </summary>
    [GeneratedRegex(
        """
            \\ ( \\
               | (?! begin|bf|big|bm|bo(ld|ttom)|footnote|frac|newline|no(align|number|rmal)
                   | right|rm|rule|text|tiny|top|tt )
                 (?<escape> [btnfr"] | u[0-9A-Fa-f]{4} | U[0-9A-Fa-f]{8} | (?=[ \t]*\n) )
               | (?<latex>) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Backslash();

    [GeneratedRegex(@"^[^\n]*\.[A-Za-z]{1,5}\z")]
    private static partial Regex FileName();
}
