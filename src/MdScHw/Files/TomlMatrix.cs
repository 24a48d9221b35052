using System.Text.RegularExpressions;
using MdScHw.Codes;
using MdScHw.Files.Matrices;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Files;

/// <summary>
/// A matrix in a code file: an array of rows, rows pasted into a string, or the name of a file of rows.
/// </summary>
internal sealed partial class TomlMatrix
{
    private readonly string _key;
    private readonly string _place;
    private readonly List<NumberRow> _rows = [];

    public TomlMatrix(string path, string key, TomlValue value, MatrixReading reading)
    {
        _key = key;
        _place = $"{path}:{value.Line}";
        foreach (NumberRow row in value.Items is null ? TextRows(path, value, reading) : ArrayRows(path, value))
        {
            _rows.Add(row);
            Limits.Require(
                (double)_rows.Count * row.Numbers().Length,
                Limits.Blocks,
                $"blocks or more in {key}",
                _place
            );
            if (row.Cells.Length == Columns)
                continue;
            throw row.Error(
                $"this row of {key} has {row.Cells.Length} values but the first has {Columns}; "
                    + "give every row the same length"
            );
        }

        if (_rows.Count == 0 || Columns == 0)
            throw NotAMatrix();
    }

    public int Columns => _rows[0].Cells.Length;

    /// <summary>The entries, each of which must be in range.</summary>
    /// <param name="least">The smallest entry allowed.</param>
    /// <param name="most">The largest.</param>
    /// <param name="remedy">What to tell of an entry outside them.</param>
    /// <param name="powers">The matrix whose shape this one must have. At its zero blocks, -1 is read as 0.</param>
    public int[,] Entries(int least, int most, string remedy, TomlMatrix? powers = null)
    {
        if (powers is not null && (powers._rows.Count, powers.Columns) != (_rows.Count, Columns))
        {
            throw new BadInputException(
                $"{_place}: {_key} is {_rows.Count} x {Columns} but powers is {powers._rows.Count} x {powers.Columns}; "
                    + "give them one shape."
            );
        }

        int[,] entries = new int[_rows.Count, Columns];
        for (int row = 0; row < _rows.Count; row++)
        {
            for (int column = 0; column < Columns; column++)
            {
                int entry = _rows[row].Cells[column];
                if (entry == -1 && powers?._rows[row].Cells[column] == -1)
                    continue;
                entries[row, column] =
                    entry >= least && entry <= most
                        ? entry
                        : throw _rows[row]
                            .Error(
                                $"{_key} has {entry} in row {row + 1}, column {column + 1} (counting from 1); {remedy}"
                            );
            }
        }

        return entries;
    }

    private IEnumerable<NumberRow> ArrayRows(string path, TomlValue value) =>
        value.Items!.Select(row => new NumberRow(
            path,
            row.Line,
            [
                .. (row.Items ?? throw NotAMatrix()).Select(cell =>
                    new Setting(cell.Text, $"{path}:{cell.Line}: {_key}").Integer()
                ),
            ]
        ));

    private IEnumerable<NumberRow> TextRows(string path, TomlValue value, MatrixReading reading)
    {
        if (!value.IsString)
            throw NotAMatrix();
        string text = value.Text;
        int firstLine = value.TextLine;
        string named = Path.Combine(Path.GetDirectoryName(path) ?? "", text.Replace('\\', '/'));
        bool isFile = !text.Contains('\n') && File.Exists(named);

        // Between single quotes TOML leaves these as they are, but in a matrix they can mean nothing else.
        text = Escape().Replace(text, escape => escape.Value == @"\t" ? "\t" : "\n");
        bool isPasted = text.Contains('\n') || text.Contains('&') || !text.Any(char.IsLetter);
        if (isFile)
        {
            path = named;
            text = TextFile.ReadAll(named, Limits.TomlFileBytes);
            firstLine = 1;
        }
        else if (!isPasted)
        {
            throw new BadInputException(
                $"{_place}: {_key} names {named}, which is not a file; give its path from the code file's folder."
            );
        }

        var scanner = new NumberScanner(path, TextFile.Lines(text), CellSyntax.Matrix, firstLine);
        var table = new BareTable(scanner.Rows(), path, reading with { Format = MatrixFormat.Shifts });
        QcFormat.RequireClearZeros(table.Rows);
        if (isFile && table.Rows.Count > 0)
            table.NoteCounting();
        return table.Rectangle().Select(row => row with { Traits = RowTraits.None });
    }

    [GeneratedRegex(@"(?<!\\)\\(r\\n|n|t)(?![a-z])")]
    private static partial Regex Escape();

    private BadInputException NotAMatrix() =>
        new(
            $"{_place}: {_key} is not a matrix; give rows such as [[0, 1], [1, 0]], "
                + "rows pasted between ''' and ''', or a file's name."
        );
}
