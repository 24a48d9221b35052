using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>
/// Reads a line from a spreadsheet, MATLAB, NumPy, R, C or LaTeX as cells and what parts them:
/// <code>
/// line = [assignment | indices] {cell | list | quoted | bracket | separator} [comment]
/// </code>
/// A comma, an ampersand and a semicolon each have two meanings, of which the line as a whole decides.
/// </summary>
internal sealed partial class RowGrammar
{
    private readonly string _line;
    private readonly int _start,
        _continuation;
    private readonly bool _hasLists,
        _hasQuotes,
        _commaIsDecimal;
    private readonly TokenKind _ampersand = TokenKind.Ampersand,
        _semicolon = TokenKind.RowEnd;

    /// <param name="written">A line of the file.</param>
    /// <param name="syntax">Among real numbers, some may have a decimal comma and others none.</param>
    /// <param name="ampersandJoins">Whether 1&amp;2 is one cell even on a line that has nothing else.</param>
    /// <param name="loneCommaIsDecimal">Whether the real 1,5 is one even on a line that has nothing else.</param>
    public RowGrammar(string written, CellSyntax syntax, bool ampersandJoins, bool loneCommaIsDecimal)
    {
        _line = CellText.WithPlainMinus(Comment().Replace(written, ""));
        _continuation = _line.AsSpan().TrimEnd(" \t\"") is [.. var before, '.', '.', '.'] ? before.Length : -1;
        _hasQuotes = _line.Contains('"');
        _hasLists = _line.Contains(']') && CellArrayRow().IsMatch(_line);
        if (Tokeniser.IsLatex(_line))
            _ampersand = TokenKind.Comma;
        _start = AssignmentLength();
        if (Tokeniser.IsLatex(_line))
            return;
        _commaIsDecimal =
            _line.Contains(',')
            && (
                OnlyDecimalCommas().IsMatch(_line.AsSpan(_start))
                || syntax == CellSyntax.Reals
                    && SomeDecimalCommas().IsMatch(_line)
                    && (loneCommaIsDecimal || _line.AsSpan().Trim().ContainsAny(" \t;"))
            );

        // These join terms and end MATLAB's rows, but where nothing else parts the cells, they do.
        if (_line.Contains('&') && !ampersandJoins && (SpacedAmpersand().IsMatch(_line) || !HasTwoCells()))
            _ampersand = TokenKind.Comma;
        if (_line.Contains(';') && !HasTwoCells())
            _semicolon = TokenKind.Comma;
    }

    /// <summary>The line without quotes, markup or semicolons. An ampersand now joins the terms of a cell.</summary>
    public IEnumerable<Token> Tokens => From(_start);

    /// <summary>What can leave a cell empty, beside a comma. Outside Markdown, a bar is only for the eye.</summary>
    public TokenKind CellEnd => _line.AsSpan().TrimStart('"') is ['|', ..] ? TokenKind.Bar : TokenKind.Tab;

    private IEnumerable<Token> From(int start)
    {
        var tokens = new Tokeniser(_line, _commaIsDecimal) { Position = start };
        foreach (Capture index in tokens.Take(Indices())?.Groups["index"].Captures.AsEnumerable() ?? [])
            yield return Cell(index.Value);
        while (tokens.Next() is not TokenKind.End and var kind)
        {
            if (kind == TokenKind.Quote && tokens.Take(RestOfQuotedNumbers()) is { } quoted)
                yield return Quoted(quoted.Value[..^1]);
            else if (kind is not (TokenKind.Quote or TokenKind.Markup))
                yield return Meaning(kind, tokens);
        }
    }

    private Token Meaning(TokenKind kind, Tokeniser tokens) =>
        kind switch
        {
            TokenKind.Word when tokens.Start == _continuation => new(TokenKind.Continuation, tokens.Text),
            TokenKind.Word when _commaIsDecimal || _hasQuotes => Cell(tokens.Text.ToString()),
            TokenKind.Word => new(kind, tokens.Text),
            TokenKind.Open when _hasLists && tokens.Take(RestOfList()) is { } list => Sum(list.Value),
            TokenKind.Close when tokens.Take(EndOfCall()) is not null => new(kind),
            TokenKind.Ampersand => new(_ampersand),
            TokenKind.Semicolon => new(_semicolon),
            _ => new(kind),
        };

    private static Token Cell(string text) => new(TokenKind.Word, text.Replace(',', '.').Replace("\"", "").AsMemory());

    private static Token Quoted(string numbers) =>
        CellText.HasDecimalComma(numbers) ? Cell(numbers) : new(TokenKind.QuotedNumbers, numbers.AsMemory());

    private static Token Sum(string list) =>
        Cell(list.Any(char.IsDigit) ? string.Join('+', CellText.Digits().Matches(list)) : "-");

    /// <summary>A name and = are an assignment if a matrix follows, or nothing does.</summary>
    private int AssignmentLength()
    {
        if (!_line.AsSpan().ContainsAny('=', '(') || Assignment().Match(_line) is not { Success: true } assignment)
            return 0;
        bool isNamed = First(1, 0) is [{ Text.Span: [>= 'A' and <= 'Z' or >= 'a' and <= 'z' or '_', ..] }];
        bool opensMatrix = First(2, assignment.Length) switch
        {
            [] or [{ Kind: TokenKind.Open }, ..] => true,
            [var cell, { Kind: TokenKind.Comma }] => int.TryParse(cell.Text.Span, out _)
                && From(assignment.Length).Any(token => token.Kind == TokenKind.RowEnd),
            _ => false,
        };
        return isNamed && opensMatrix ? assignment.Length : 0;

        Token[] First(int count, int start) => [.. From(start).Where(token => token.Kind != TokenKind.Tab).Take(count)];
    }

    /// <summary>Whether only blanks or commas part some two cells.</summary>
    private bool HasTwoCells()
    {
        var kinds = Tokens.Select(token => token.Kind).Where(kind => kind is not (TokenKind.Comma or TokenKind.Tab));
        return kinds.Zip(kinds.Skip(1)).Contains((TokenKind.Word, TokenKind.Word));
    }

    /// <summary>A spreadsheet's error is a damaged cell, and no comment.</summary>
    [GeneratedRegex(@"(^```|#(?!N/A|REF!|VALUE!|DIV/0!|NUM!|NAME\?)|%|//).*")]
    private static partial Regex Comment();

    /// <summary>"H = ", "h = np.array(" or "array(".</summary>
    [GeneratedRegex(@"^[\s""]*array\((?=\[)|^[^=]*=(?>\s*)([A-Za-z][\w.]*\()?")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\G(?<=\])\s*(,\s*dtype=[\w.""]+\s*)?\)")]
    private static partial Regex EndOfCall();

    /// <summary>R prints [1,] before a row; MATLAB and SciPy print (1,2) before an entry of a sparse matrix.</summary>
    [GeneratedRegex(
        """
            \G^[\s"]* ( \[(?<index>\d+),\] (?=[ ][ "]*-?\d)
                      | \((?<index>\d+),[ ]?(?<index>\d+)\) (?=[\s"]+([\d.]+|\d+,\d+")[\s"]*$) )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Indices();

    /// <summary>A row of a MATLAB cell array, such as [0 1], [2 4]; where each list is one circulant.</summary>
    [GeneratedRegex(@"^(?!.*(\[\[|\]\])).*\][ ,""]*\[[\d ,]*\]""?;")]
    private static partial Regex CellArrayRow();

    [GeneratedRegex(@"\G(?<=\[)[\d ,]*\]")]
    private static partial Regex RestOfList();

    /// <summary>Numbers in one cell, unless the quotes hold the whole row.</summary>
    [GeneratedRegex(@"\G(?!(?<=^\W*)[^""]*""\W*$)[-+]?\d+((?>[ ,]+)[-+]?\d+([eE][-+]?\d+)?)+""")]
    private static partial Regex RestOfQuotedNumbers();

    [GeneratedRegex(@"(^|\s)""?&|&""?(\s|$)")]
    private static partial Regex SpacedAmpersand();

    /// <summary>Several numbers such as 3,0 with only semicolons or blanks between them.</summary>
    [GeneratedRegex(@"^[\s;""]*(?>[-+]?\d+,\d+([eE][-+]?\d+)?([\s;""]+|$)){2,}$", RegexOptions.ExplicitCapture)]
    private static partial Regex OnlyDecimalCommas();

    /// <summary>Such as -2,5; 2; 1,75.</summary>
    [GeneratedRegex(@"^[\s;]*(?>[-+]?(\d+(,\d+)?([eE][-+]?\d+)?|[Ii]nf)([\s;]+|$))+$", RegexOptions.ExplicitCapture)]
    private static partial Regex SomeDecimalCommas();
}
