namespace MdScHw.Text.Tables;

/// <summary>Takes the rows of a text one by one, from the first that is not a title.</summary>
internal sealed class RowCursor : IDisposable
{
    private readonly IEnumerator<NumberRow> _rows;
    private readonly FreeText _titles = new();
    private int _lastLine = 1;

    public RowCursor(string path, IEnumerable<NumberRow> rows)
    {
        Path = path;
        _rows = rows.GetEnumerator();
        for (Advance(); Next is { Words: not null }; Advance())
            _titles.Add(Next);
    }

    public string Path { get; }

    /// <summary>The row that <see cref="Take"/> will give, or null at the end.</summary>
    public NumberRow? Next { get; private set; }

    /// <summary>Whether the end, or free text, comes next.</summary>
    public bool NumbersEnded => Next is null or { Words: not null };

    /// <summary>The next row, which must be readable.</summary>
    /// <param name="expected">What it should hold, for the message if the file is cut short.</param>
    public NumberRow Take(Func<string> expected) => TakeAsWritten(expected).Readable();

    /// <inheritdoc cref="Take"/>
    public NumberRow TakeAsWritten(Func<string> expected)
    {
        NumberRow row = Next
            ?? throw new BadInputException(
                $"{Path}:{_lastLine}: the file ends before {expected()}; check that it is complete."
            );
        _lastLine = row.Line;
        Advance();
        return row;
    }

    /// <summary>Tells of the titles, and of whatever follows the rows that were taken.</summary>
    public void NoteUnread(Action<string> note)
    {
        _titles.NoteAsTitle(note);
        if (Next is not null)
            note($"{Next.Place}: the matrix ends above this line, and the rest of the file is not read.");
    }

    public void Dispose() => _rows.Dispose();

    private void Advance() => Next = _rows.MoveNext() ? _rows.Current : null;
}
