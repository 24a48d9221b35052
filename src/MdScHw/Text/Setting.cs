using System.Globalization;
using MdScHw.Text.Tables;

namespace MdScHw.Text;

/// <summary>One setting as a user wrote it. Lists are comma-separated.</summary>
/// <param name="Text">The value.</param>
/// <param name="Origin">Where it was written, for errors: "--window" or "code.toml:12: window".</param>
internal sealed record Setting(string Text, string Origin)
{
    public BadInputException Error(string remedy) => new($"{Origin}: '{Text}' cannot be used; {remedy}.");

    public bool Is(string word) => Text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>A decimal number or a fraction such as 7/8.</summary>
    public double Number()
    {
        double[] parts =
        [
            .. CellText
                .WithPlainMinus(Text)
                .Split('/', 2)
                .Select(part =>
                    double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
                        ? x
                        : double.NaN
                ),
        ];
        double value = parts.Length == 2 ? parts[0] / parts[1] : parts[0];
        return double.IsFinite(value) ? value : throw Error("give a number");
    }

    public int Integer()
    {
        double value = Number();
        return double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Error("give a whole number");
    }

    /// <summary>A whole number from 1 up, which may be written as 1e9.</summary>
    public long Count(long most) =>
        Number() is var count && count >= 1 && count <= most && double.IsInteger(count)
            ? (long)count
            : throw Error($"give a whole number from 1 to {most:N0}");

    /// <summary>The parts of a list, each with this origin.</summary>
    public Setting[] Items(char separator = ',') =>
        [.. Text.Split(separator).Select(part => this with { Text = part })];

    public int[] Integers() => [.. Items().Select(item => item.Integer())];

    public double[] Numbers(char separator = ',') => [.. Items(separator).Select(item => item.Number())];

    /// <summary>Seconds, or a number and one of the units s, m, h and d.</summary>
    public TimeSpan Duration()
    {
        string number = Text.TrimEnd('s', 'm', 'h', 'd');
        int unit = Text[number.Length..] switch
        {
            "" or "s" => 1,
            "m" => 60,
            "h" => 3600,
            "d" => 86_400,
            _ => 0,
        };
        return double.TryParse(number, out double count) && count * unit is >= 1e-3 and <= 1e9
            ? TimeSpan.FromSeconds(count * unit)
            : throw Error("give a time above 0, such as 90s, 15m, 2h or 1d");
    }

    public bool Boolean() => Choice("false", "true") == 1;

    /// <summary>Which of the words was given, in any letter case.</summary>
    public int Choice(params string[] words)
    {
        int index = Array.FindIndex(words, Is);
        return index >= 0 ? index : throw Error($"use {string.Join(", ", words[..^1])} or {words[^1]}");
    }
}
