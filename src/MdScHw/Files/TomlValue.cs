namespace MdScHw.Files;

/// <summary>A TOML value with its line, from 1: a scalar as text, or an array.</summary>
internal sealed record TomlValue(int Line, string Text, bool IsString = false, List<TomlValue>? Items = null)
{
    /// <summary>The line on which <see cref="Text"/> starts, which for a multi-line string may be the next.</summary>
    public int TextLine { get; init; } = Line;

    /// <summary>The value as an option would give it, with a list's items joined by commas.</summary>
    public string Flat =>
        Items is null ? Text : string.Join(',', Items.Select(item => item.Items is null ? item.Text : "[...]"));
}
