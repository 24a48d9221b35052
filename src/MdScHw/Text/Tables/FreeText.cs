namespace MdScHw.Text.Tables;

/// <summary>The lines of words above or below some numbers, of which one note tells.</summary>
internal sealed class FreeText
{
    private int _count;

    public NumberRow? First { get; private set; }

    public NumberRow? Last { get; private set; }

    /// <summary>Whether this is the sep= line by which a CSV file tells a spreadsheet its separator.</summary>
    public static bool IsSeparatorHint(string line) =>
        line.Length < 10 && line.TrimStart('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    /// <summary>Adds a line, unless it is only a rule or a hint to a spreadsheet.</summary>
    public void Add(NumberRow line)
    {
        if (IsSeparatorHint(line.Words!) || line.Words.AsSpan().Trim(" \t|:-=_+*").IsEmpty)
            return;
        First ??= line;
        Last = line;
        _count++;
    }

    public void NoteAsTitle(Action<string> note) => Note(note, "taken for a title");

    public void NoteAsRemark(Action<string> note) => Note(note, "taken for a remark below the numbers");

    private void Note(Action<string> note, string fate)
    {
        if (First is null)
            return;
        string verb = _count == 1 ? "is" : $"and the text down to line {Last!.Line} are";
        note($"{First.Place}: {NumberRow.Quote(First.Words)} {verb} {fate}.");
    }
}
