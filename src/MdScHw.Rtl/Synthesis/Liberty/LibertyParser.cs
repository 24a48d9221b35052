using System.Text.RegularExpressions;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Rtl.Synthesis.Liberty;

/// <summary>Liberty's syntax. As in the tools that write it, quotes and semicolons may be left out.</summary>
internal sealed partial class LibertyParser(string text, string path)
{
    private const int DeepestNesting = 32;

    private int _position;
    private int _line = 1;

    /// <summary>The library groups of a file: one, unless files were joined end to end.</summary>
    public static LibertyGroup[] Libraries(string text, string path)
    {
        var file = new LibertyGroup("file", [], path);
        new LibertyParser(text, path).ReadBody(file, depth: 0);
        if (file.Groups.Find(group => group.Kind != "library") is LibertyGroup stray)
            throw stray.Error("is outside any library group; look for a closing brace too many above it");
        return file.Groups.Count > 0 ? [.. file.Groups] : throw NoLiberty(path);
    }

    private static BadInputException NoLiberty(string place) =>
        new($"{place}: this is no Liberty file, which opens with library (NAME) {{.");

    private void ReadBody(LibertyGroup group, int depth)
    {
        while (true)
        {
            Take(Gap());
            if (_position == text.Length && depth > 0)
                throw group.Error("has no closing brace; the file may be cut short");
            if (_position == text.Length || (depth > 0 && Take(Close()) is not null))
                return;

            int start = _position;
            string place = $"{path}:{_line}";
            string? name = Take(Name())?.Groups[1].Value;
            if (name is not null && Take(SimpleValue()) is Match value)
            {
                group.Attributes[name] = Unquoted(value.Groups[1].Value);
            }
            else if (name is not null && depth < DeepestNesting && Take(Arguments()) is Match list)
            {
                string[] values = [.. list.Groups[1].Captures.Select(capture => Unquoted(capture.Value))];
                if (name == "include_file")
                    throw new BadInputException($"{place}: include_file is not followed; put that file's text here.");
                Take(Gap());
                if (Take(Open()) is null)
                    group.Attributes[name] = string.Join(',', values);
                else
                    ReadGroup(new LibertyGroup(name, values, place), group, depth + 1);
            }
            else
            {
                string line = TextFile.Lines(text.Substring(start, Math.Min(80, text.Length - start))).First();
                throw depth == 0 && group.Groups.Count == 0
                    ? NoLiberty(place)
                    : new BadInputException($"{place}: {NumberRow.Quote(line)} is no Liberty attribute or group.");
            }
        }
    }

    private void ReadGroup(LibertyGroup group, LibertyGroup parent, int depth)
    {
        ReadBody(group, depth);
        if (group.Kind == "cell" && parent.Kind is not ("library" or "file"))
            throw parent.Error($"has no closing brace before cell ({group.Name})");

        // Power, current and noise models are most of a large file.
        if (!Unused().IsMatch(group.Kind))
            parent.Groups.Add(group);
    }

    private static string Unquoted(string value) => Continuation().Replace(value, "").Trim().Trim('"').Trim();

    private Match? Take(Regex pattern)
    {
        if (pattern.Match(text, _position) is not { Success: true } match)
            return null;
        _position += match.Length;
        _line += match.ValueSpan.Count('\n');
        return match;
    }

    private const string Blank = @"(?>[\s\\]+|/\*(?s:.*?)\*/|//.*)";
    private const string Quoted = @"""(?>[^""\\]+|\\(?s:.))*""";

    [GeneratedRegex(@"\G(?>" + Blank + "|;)*")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\G([\w.]+)" + Blank + "*")]
    private static partial Regex Name();

    /// <summary>Without quotes it may hold blanks, as in A &amp; B, and ends with its line.</summary>
    [GeneratedRegex(@"\G[:=]" + Blank + "*(" + Quoted + @"|(?>\\[ \t]*\n|(?!/[*/])[^;{}""\n])+(?=[;}\n/]))")]
    private static partial Regex SimpleValue();

    [GeneratedRegex(@"\G\((?>" + Blank + "|,|(" + Quoted + @"|[^\s\\,(){};""]+))*\)")]
    private static partial Regex Arguments();

    [GeneratedRegex(@"\G\{")]
    private static partial Regex Open();

    [GeneratedRegex(@"\G\}")]
    private static partial Regex Close();

    [GeneratedRegex(@"\\[ \t]*\n")]
    private static partial Regex Continuation();

    [GeneratedRegex("_power$|current|^ccsn_|_ccb$|^receiver_|^ocv_")]
    private static partial Regex Unused();
}
