using static MdScHw.Text.Tables.TokenKind;

namespace MdScHw.Text.Tables;

/// <summary>Gathers the cells of lines into rows. Every reader of matrices and frames in text uses it.</summary>
/// <param name="path">The file, for messages.</param>
/// <param name="lines">Its lines, which are read as they are needed.</param>
/// <param name="syntax">What its cells are.</param>
/// <param name="firstLine">The number of the first line.</param>
/// <param name="hexDigits">The digits of one value in a long run of hex digits, if known.</param>
internal sealed class NumberScanner(
    string path,
    IEnumerable<string> lines,
    CellSyntax syntax,
    int firstLine = 1,
    int? hexDigits = null
)
{
    /// <summary>Brackets hold a matrix, then a row, and then the shifts of one circulant.</summary>
    private const int CellDepth = 3;

    private readonly List<NumberRow> _finished = [];
    private readonly RowBuilder _row = new(path, syntax, hexDigits);
    private int _line = firstLine - 1,
        _depth,
        _openedOn,
        _rowsInBrackets,
        _cellsBeforeList;

    // Since the last cell.
    private int _commas,
        _tabs;

    /// <summary>Whether 1&amp;2 is one cell even on a line that has nothing else, which could be LaTeX.</summary>
    public bool AmpersandJoins { get; init; }

    /// <summary>Whether 1,5 is one number even on a line that has nothing else.</summary>
    public bool LoneCommaIsDecimal { get; init; }

    private bool InList => syntax == CellSyntax.Matrix && _depth >= CellDepth;

    /// <summary>The rows, and the lines of words between them. Comments and empty rows are left out.</summary>
    public IEnumerable<NumberRow> Rows()
    {
        foreach (string written in lines)
        {
            _line++;
            var line = new RowGrammar(written, syntax, AmpersandJoins, LoneCommaIsDecimal);
            if (IsWords(line.Tokens))
            {
                EndRow();
                _finished.Add(new NumberRow(path, _line, []) { Words = written });
            }
            else if (_depth == 0 && line.Tokens.All(token => token.Kind is Tab or Comma or RowEnd))
            {
                _row.Traits |= RowTraits.AfterGap;
            }
            else
            {
                Scan(line);
            }

            foreach (NumberRow row in _finished)
                yield return row;
            _finished.Clear();
        }

        EndRow();
        foreach (NumberRow row in _finished)
            yield return row;
        if (_depth > 0)
        {
            throw new BadInputException(
                $"{path}:{_openedOn}: this bracket is never closed; check that the file is complete."
            );
        }
    }

    /// <summary>A row with a typing error is mostly numbers, and must not pass for a title.</summary>
    private bool IsWords(IEnumerable<Token> line)
    {
        const int Enough = 16;
        int numbers = 0,
            words = 0;
        bool opensWithName = false;
        foreach (Token cell in line.Where(token => token.Kind is Word or QuotedNumbers && token.Text.Span is not "..."))
        {
            ReadOnlySpan<char> token = cell.Text.Span;
            if (cell.Kind == QuotedNumbers || LooksLikeCell(token))
                numbers++;
            else if (++words + numbers == 1)
                opensWithName = token.Length >= 3 && char.IsLetter(token[0]);
            if (numbers + words == Enough || numbers > words + 4)
                break;
        }

        // "WiMAX 576 288" is a title, but "about 1,0,1" is a damaged row.
        return words > numbers || (opensWithName && numbers <= words + Spare());

        int Spare() => syntax == CellSyntax.Bits || line.Any(token => token.Kind is Comma or Tab) ? 0 : 2;
    }

    private bool LooksLikeCell(ReadOnlySpan<char> token) =>
        syntax switch
        {
            CellSyntax.Bits when token.Count('0') + token.Count('1') > token.Length / 2 => true,
            CellSyntax.Hex when !CellText.Hex(token).IsEmpty => true,
            _ => token is "-"
                || CellText.IsNumber(token, out _)
                || (syntax == CellSyntax.Matrix && CellText.IsCirculant(token)),
        };

    private void Scan(RowGrammar line)
    {
        TokenKind cellEnd = line.CellEnd;
        bool joins = false;
        foreach ((TokenKind kind, ReadOnlyMemory<char> text) in line.Tokens)
        {
            switch (kind)
            {
                case Continuation when _depth > 0:
                    _commas = 0;
                    return;
                case Word or QuotedNumbers or Continuation:
                    AddBlanks(beforeCell: true);
                    _row.Add(text.Span, _line, InList ? _row.Count > _cellsBeforeList : joins && _row.Count > 0);
                    joins = false;
                    break;
                case Comma:
                    _commas++;
                    break;
                case Tab or Bar when kind == cellEnd:
                    _tabs++;
                    break;
                case Ampersand:
                    joins = true;
                    break;
                case Open:
                    OpenBracket();
                    break;
                case Close:
                    CloseBracket();
                    break;
                case RowEnd:
                    EndRow();
                    break;
            }
        }

        // NumPy wraps a long row inside its own brackets.
        if (_depth < 2)
        {
            AddBlanks(beforeCell: false);
            EndRow();
        }

        _commas = 0;
    }

    private void AddBlanks(bool beforeCell)
    {
        bool between = beforeCell && _row.Count > 0;
        int blanks = (_commas > 0 || _depth > 0 ? _commas : _tabs) - (between ? 1 : 0);
        if (blanks > 0 && (between || _depth == 0))
        {
            _row.AddBlanks(blanks);
            if (between && _commas > 0)
                _row.Traits |= RowTraits.EmptyCell;
        }

        _commas = _tabs = 0;
    }

    private void OpenBracket()
    {
        if (_depth++ == 0)
        {
            EndRow();
            _openedOn = _line;
            _rowsInBrackets = 0;
        }
        else if (InList)
        {
            _cellsBeforeList = _row.Count;
            _row.Traits |= RowTraits.Nested;
            _commas = 0;
        }
        else
        {
            EndRow();
        }
    }

    private void CloseBracket()
    {
        if (!InList)
            EndRow();
        else if (_row.Count == _cellsBeforeList)
            _row.Add("-", _line, joins: false);
        if (_depth == 1 && _rowsInBrackets > 1)
            _row.Traits |= RowTraits.AfterMatrix;
        _depth = Math.Max(0, _depth - 1);
        _commas = 0;
    }

    private void EndRow()
    {
        _commas = _tabs = 0;
        if (_row.Finish() is not { } row)
            return;
        _finished.Add(row);
        _rowsInBrackets++;
    }
}
