using System.Text.RegularExpressions;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>The data of a table that states no size: without its labels, and with its empty cells dealt with.</summary>
internal sealed partial class BareTable
{
    private readonly MatrixReading _reading;
    private readonly string _path;
    private readonly string? _heading;
    private List<NumberRow> _rows;

    /// <param name="all">The rows and the words of a file.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="reading">What the user says of it.</param>
    public BareTable(IEnumerable<NumberRow> all, string path, MatrixReading reading)
    {
        _reading = reading;
        _path = path;
        (_rows, _heading) = TableParts.Choose(all, path, reading);

        // Indices count up as labels do, and rows of them end where they like.
        bool holdsIndices = reading.Format is MatrixFormat.Triples or MatrixFormat.Lists;
        TableLabels labels = reading.Labels ?? (holdsIndices ? TableLabels.None : NumberedHeading());
        if (labels.HasFlag(TableLabels.Columns) && _rows.Count > 0)
        {
            if (reading.Labels is null)
                Dropped($"line {_rows[0].Line} is taken for column numbers");
            _rows.RemoveAt(0);
        }

        if (_rows.Count == 0)
            return;
        if (!holdsIndices)
            FillBlanks();
        int[] labelColumns =
            labels.HasFlag(TableLabels.Rows) ? [0]
            : reading.Labels is null ? LabelColumns(holdsIndices)
            : [];
        if (labelColumns is [int column, ..])
        {
            if (reading.Labels is null)
                Dropped($"{(column == 0 ? "the first column" : $"column {column + 1}")} is taken for row labels");
            _rows = _rows.ConvertAll(row => row.Only([.. Enumerable.Range(0, row.Count).Except(labelColumns)]));
        }

        _rows.ForEach(row => row.Readable());
    }

    /// <summary>The rows, which may differ in length.</summary>
    public IReadOnlyList<NumberRow> Rows => _rows;

    /// <summary>Whether each -1 stands for an empty cell.</summary>
    public bool HadBlanks { get; private set; }

    /// <summary>The rows, which must be of one length.</summary>
    /// <param name="otherwise">A further remedy if they are not.</param>
    public IReadOnlyList<NumberRow> Rectangle(string otherwise = "") =>
        _rows.Find(row => row.Count != _rows[0].Count) is { } odd
            ? throw odd.Error(
                $"this row has {odd.Count} values but the first, on line {_rows[0].Line}, has {_rows[0].Count}; "
                    + $"give every row the same length, with -1 for a zero block{otherwise}"
            )
            : _rows;

    /// <summary>Tells of a first row or column that was kept though it counts up as labels do.</summary>
    public void NoteCounting()
    {
        if (_reading.Labels is not null)
            return;
        if (_rows[0].Count > 3 && NumberRow.CountsUp(_rows[0].Cells))
        {
            _reading.Note(
                $"{_rows[0].Place}: this row counts up but is read as data; `matrix_labels` columns drops it."
            );
        }

        if (_rows.Count > 2 && FirstColumnCounts(_rows))
            _reading.Note($"{_path}: the first column counts up but is read as data; `matrix_labels` rows drops it.");
    }

    private static bool FirstColumnCounts(IEnumerable<NumberRow> rows) =>
        NumberRow.CountsUp(rows.Select(row => row.Label is null ? row.Cells.FirstOrDefault(-1) : -1));

    private void Dropped(string what) => _reading.Note($"{_path}: {what}; `matrix_labels` none reads it as data.");

    /// <summary>
    /// pandas heads the columns 0, 1, 2 and so on, and numbers the rows in a column without a heading.
    /// </summary>
    private TableLabels NumberedHeading()
    {
        if (_rows is not [NumberRow first, NumberRow second, ..] || _heading is not null && IsHeadingOf(first))
            return TableLabels.None;
        int[] numbers = first.Label is null ? first.Cells : first.Cells[1..];
        if (numbers.Length < 2 || !NumberRow.CountsUp(numbers))
            return TableLabels.None;
        bool isOneWider =
            second.Count == numbers.Length + 1
            || (second.Width == first.Width && first.Width > numbers.Length && first.Places()[^1] == numbers.Length);
        if (isOneWider && (FirstColumnCounts(_rows.Skip(1)) || (first.Label is null && second.Label is not null)))
            return TableLabels.Rows | TableLabels.Columns;

        // Above nothing but zeros and ones, and with no circulant size, it cannot be data.
        bool headsBits =
            _reading is { CirculantSize: null, Format: not MatrixFormat.Shifts }
            && !first.IsBinary
            && _rows.Skip(1).All(row => row.IsBinary);
        return headsBits ? TableLabels.Columns : TableLabels.None;

        bool IsHeadingOf(NumberRow row) => Headings().Length == row.Count && AreAlike(Headings()[1..]);
    }

    private int[] LabelColumns(bool holdsIndices)
    {
        if (_rows.TrueForAll(row => row.Label is not null) && _rows.Count > 1)
        {
            // "row 1", "row 2"
            bool goOn = _rows.TrueForAll(row => row.Label == _rows[0].Label);
            return !goOn ? [0]
                : NumberRow.CountsUp(_rows.Select(row => row.Cells.ElementAtOrDefault(1))) ? [0, 1]
                : [];
        }

        if (holdsIndices || _heading is null)
            return [];
        string[] headings = Headings();
        int width = _rows[0].Count,
            named = Array.FindIndex(headings, IndexName().IsMatch);
        if (named >= 0 && AreAlike([.. headings[..named], .. headings[(named + 1)..]]))
        {
            return headings.Length == width
                ? [named]
                : throw _rows[0]
                    .Error($"this row has {width} values under {headings.Length} headings; give one under each");
        }

        bool isLabelled =
            headings.Length == width - 1
                ? FirstColumnCounts(_rows) && (AreAlike(headings) || EmptyFirstCell().IsMatch(_heading))
                : headings.Length == width
                    && width > 2
                    && !AreAlike(headings)
                    && (AreAlike(headings[1..]) || (named == 0 && FirstColumnCounts(_rows)));
        return isLabelled ? [0] : [];
    }

    private string[] Headings() =>
        [
            .. TableLine
                .SplitHeadings(_heading!.Replace("\"", ""))
                .Select(name => name is ['[', ',', .., ']'] ? name[..^1] : name),
        ];

    /// <summary>Such as c0, c1, c2, or R's [,1], [,2] less the last bracket.</summary>
    private static bool AreAlike(string[] names) =>
        names.Length > 1
        && names.All(name => char.IsAsciiDigit(name[^1]))
        && names.DistinctBy(name => name.TrimEnd("0123456789".ToCharArray())).Count() == 1;

    /// <summary>Empty cells are zero blocks if they make a grid, and no zero block is written as -1.</summary>
    private void FillBlanks()
    {
        if (_rows.TrueForAll(row => row.Blanks.Length == 0))
            return;
        int width = _rows.Max(row => row.Places()[^1] + 1);
        bool areAligned = _rows.TrueForAll(row => row.Places().AsSpan().SequenceEqual(_rows[0].Places()));
        if (_rows.Exists(row => row.Width < width || row.Cells.Contains(-1)))
        {
            if (!areAligned && _rows.TrueForAll(row => row.Count == _rows[0].Count && !row.Has(RowTraits.EmptyCell)))
                _reading.Note($"{_path}: its empty cells are taken for spacing; if they are zero blocks, write -1.");
            return;
        }

        int[] used = [.. _rows.SelectMany(row => row.Places()).Distinct().Order()];
        if (used[^1] - used[0] >= used.Length)
            _reading.Note($"{_path}: a column of nothing but empty cells is taken for spacing.");
        HadBlanks = !areAligned;
        if (HadBlanks)
            _reading.Note($"{_path}: its empty cells are taken for zero blocks.");
        _rows = _rows.ConvertAll(row => row.Filled(width, -1).Only(used));
    }

    [GeneratedRegex("^(\"\")?[,;\t]")]
    private static partial Regex EmptyFirstCell();

    [GeneratedRegex(@"^(rows?|row.?names?|index|idx|id|i|layer|check|unnamed.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();
}
