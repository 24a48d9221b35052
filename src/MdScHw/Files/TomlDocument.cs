using System.Globalization;
using MdScHw.Codes;
using MdScHw.Text;
using Tomlyn;
using Tomlyn.Parsing;

namespace MdScHw.Files;

/// <summary>A TOML file as sections of keys, in lower case and with _ for -, that remember their lines.</summary>
internal sealed class TomlDocument
{
    private readonly Dictionary<(string Section, int Repeat, string Key), TomlValue> _values = [];
    private readonly IReadOnlyDictionary<string, IReadOnlyList<string>> _schema;
    private readonly Dictionary<string, List<int>> _linesOfRepeats;
    private readonly TomlParser _parser;
    private readonly string _text;

    /// <param name="text">The file's text.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="schema">The keys that each section may hold; the top level is the section "".</param>
    /// <param name="repeatable">The sections that may come many times, as [[name]].</param>
    public TomlDocument(
        string text,
        string path,
        IReadOnlyDictionary<string, IReadOnlyList<string>> schema,
        params string[] repeatable
    )
    {
        _linesOfRepeats = repeatable.ToDictionary(section => section, _ => new List<int>());
        _text = text;
        Path = path;
        _schema = schema;
        try
        {
            _parser = TomlParser.Create(
                text,
                new TomlParserOptions { DecodeScalars = true },
                TomlSerializerOptions.Default
            );
            while (_parser.MoveNext() && Kind != TomlParseEventKind.StartTable) { }

            ReadSection("");
            while (_parser.MoveNext()) { }
        }
        catch (TomlException problem)
        {
            var first = problem.Diagnostics.FirstOrDefault();
            int line = first is null ? problem.Line ?? 1 : first.Span.Start.Line + 1;
            throw new BadInputException(
                $"{path}:{line}: this is not valid TOML: {(first?.Message ?? problem.Message).TrimEnd('.')}. "
                    + "Write key = value, with quotes around text and commas between numbers.",
                problem
            );
        }
        catch (ArgumentOutOfRangeException problem) when (problem.ParamName == "utf32")
        {
            // Tomlyn fails while it words its own error for a backslash that ends the file.
            throw Error(text.AsSpan().Count('\n') + 1, "the file ends inside a string; check that it is complete.");
        }
    }

    public string Path { get; }

    private TomlParseEventKind Kind => _parser.Current.Kind;

    private int Line => (_parser.Current.Span?.Start.Line ?? 0) + 1;

    public TomlValue? Find(string section, string key, int repeat = 0) =>
        _values.GetValueOrDefault((section, repeat, key));

    /// <summary>The line of the first key in each occurrence of a repeatable section.</summary>
    public IReadOnlyList<int> Repeats(string section) => _linesOfRepeats[section];

    public SettingsTable Section(string section, int repeat = 0)
    {
        var table = new SettingsTable();
        foreach (string key in _schema[section])
        {
            if (Find(section, key, repeat) is { } value)
                table[key] = new Setting(value.Flat, $"{Path}:{value.Line}: {key}");
        }

        return table;
    }

    private static string Describe(string section) => section == "" ? "before the first section" : $"under [{section}]";

    private void ReadRepeat(string section)
    {
        if (Kind != TomlParseEventKind.StartTable)
            throw Error(Line, $"write each {section} as a section of its own, under [[{section}]].");
        List<int> lines = _linesOfRepeats[section];
        int repeat = lines.Count;
        ReadSection(section, repeat);
        lines.Add(_schema[section].Min(key => Find(section, key, repeat)?.Line) ?? Line);
    }

    private void ReadSection(string section, int repeat = 0)
    {
        while (_parser.MoveNext() && Kind == TomlParseEventKind.PropertyName)
        {
            string written = _parser.GetPropertyName();
            int line = Line;
            string key = written.ToLowerInvariant().Replace('-', '_');
            _parser.MoveNext();
            if (section == "" && _linesOfRepeats.ContainsKey(key))
            {
                bool isList = Kind == TomlParseEventKind.StartArray;
                if (!isList)
                    ReadRepeat(key);
                while (isList && _parser.MoveNext() && Kind != TomlParseEventKind.EndArray)
                    ReadRepeat(key);
            }
            else if (section == "" && Kind == TomlParseEventKind.StartTable)
            {
                string[] sections = [.. _schema.Keys.Where(name => name != "")];
                if (!sections.Contains(key))
                    throw Error(line, $"unknown section [{written}]. {Suggestion.For(key, sections)}");
                ReadSection(key);
            }
            else if (!_schema[section].Contains(key))
            {
                string? home = _schema.FirstOrDefault(other => other.Value.Contains(key)).Key;
                throw Error(
                    line,
                    home is null
                        ? $"unknown key '{written}' {Describe(section)}. {Suggestion.For(key, _schema[section])}"
                        : $"'{written}' is {Describe(section)}; move it {Describe(home)}."
                );
            }
            else if (!_values.TryAdd((section, repeat, key), ReadValue(key, line, depth: 0) with { Line = line }))
            {
                throw Error(
                    line,
                    $"'{written}' is already set on line {_values[(section, repeat, key)].Line}; keep one."
                );
            }
        }
    }

    private TomlValue ReadValue(string key, int keyLine, int depth)
    {
        TomlParseEvent current = _parser.Current;
        switch (Kind)
        {
            case TomlParseEventKind.String:
                // TOML drops a line break that comes straight after the opening quotes.
                bool startsBelow =
                    _text.AsSpan(current.Span?.Offset ?? 0) is ['"' or '\'', '"' or '\'', '"' or '\'', '\n', ..];
                return new(Line, _parser.GetString(), IsString: true) { TextLine = Line + (startsBelow ? 1 : 0) };
            case TomlParseEventKind.Integer:
                return new(Line, current.GetInt64().ToString(CultureInfo.InvariantCulture));
            case TomlParseEventKind.Float:
                return new(Line, current.GetDouble().ToString(CultureInfo.InvariantCulture));
            case TomlParseEventKind.Boolean:
                return new(Line, current.GetBoolean() ? "true" : "false");
            case TomlParseEventKind.StartArray when depth < 2:
                var array = new TomlValue(Line, "", Items: []);
                for (int cells = 0; _parser.MoveNext() && Kind != TomlParseEventKind.EndArray; )
                {
                    array.Items!.Add(ReadValue(key, keyLine, depth + 1));
                    cells += Math.Max(1, array.Items[^1].Items?.Count ?? 0);
                    Limits.Require(cells, Limits.Blocks, $"blocks or more in {key}", Path);
                }

                return array;
            case TomlParseEventKind.StartArray:
                throw Error(keyLine, $"{key} nests arrays more than 2 deep; a matrix is an array of rows of numbers.");
            default:
                throw Error(keyLine, $"{key} holds a table or a date; give a number, text in quotes or an array.");
        }
    }

    private BadInputException Error(int line, string problem) => new($"{Path}:{line}: {problem}");
}
