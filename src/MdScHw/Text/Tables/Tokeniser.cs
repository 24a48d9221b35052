using System.Buffers;
using System.Text.RegularExpressions;

namespace MdScHw.Text.Tables;

/// <summary>
/// Cuts a line of any table into words and punctuation, and skips blanks. What the punctuation means
/// is left to <see cref="RowGrammar"/> and <see cref="TableLine"/>.
/// </summary>
/// <param name="line">The line, without its comment.</param>
/// <param name="commaIsDecimal">Whether a comma is part of a word.</param>
internal sealed partial class Tokeniser(string line, bool commaIsDecimal = false)
{
    private const string Breaks = " \f\v\u00A0\u2002\u2003\u2009\u200B\u202F\u3000\t\";|&[]{}\\";

    private static readonly SearchValues<char> DecimalEnds = SearchValues.Create(Breaks),
        PlainEnds = SearchValues.Create(Breaks + ","),
        LatexEnds = SearchValues.Create(Breaks + ",$");

    private readonly SearchValues<char> _wordEnds =
        commaIsDecimal ? DecimalEnds
        : IsLatex(line) ? LatexEnds
        : PlainEnds;
    private readonly bool _hasLongWords = line.AsSpan().ContainsAny('{', '"') || line.Contains(" + ");

    /// <summary>Where the last token starts.</summary>
    public int Start { get; private set; }

    /// <summary>Where it ends, and the next is sought.</summary>
    public int Position { get; set; }

    public ReadOnlyMemory<char> Text => line.AsMemory(Start, Position - Start);

    public static bool IsLatex(string line) => line.Contains('\\');

    /// <summary>Goes past the next token that is no blank.</summary>
    public TokenKind Next()
    {
        TokenKind kind = TokenKind.Blank;
        while (kind == TokenKind.Blank)
            kind = (Start = Position) < line.Length ? Read() : TokenKind.End;
        return kind;
    }

    /// <summary>Goes past the text that follows, if a pattern that opens with \G matches it.</summary>
    public Match? Take(Regex pattern)
    {
        if (pattern.Match(line, Position) is not { Success: true } match)
            return null;
        Position += match.Length;
        return match;
    }

    private TokenKind Read() =>
        line[Position++] switch
        {
            ' ' => TokenKind.Blank,
            '"' => TokenKind.Quote,
            ',' when !commaIsDecimal => TokenKind.Comma,
            ';' => TokenKind.Semicolon,
            '\t' => TokenKind.Tab,
            '|' => TokenKind.Bar,
            '&' => TokenKind.Ampersand,
            '{' or '}' or '$' when _wordEnds == LatexEnds => TokenKind.Markup,
            '[' when Take(RColumnName()) is not null => TokenKind.Word,
            '[' or '{' => TokenKind.Open,
            ']' or '}' => TokenKind.Close,
            '\\' => Take(LatexCommand())?.Groups["markup"].Success == true ? TokenKind.Markup : TokenKind.RowEnd,
            char first => IsInWord(first) ? RestOfWord() : TokenKind.Blank,
        };

    private bool IsInWord(char letter) => letter is >= '-' and <= '9' || !_wordEnds.Contains(letter);

    private TokenKind RestOfWord()
    {
        do
        {
            while (Position < line.Length && IsInWord(line[Position]))
                Position++;
        } while (_hasLongWords && Take(WordGoesOn()) is not null);
        return TokenKind.Word;
    }

    /// <summary>The index of P^{3}, the plus of I + P^3, or a stray quote, which must not split a number.</summary>
    [GeneratedRegex(@"\G((?<=(?<![A-Za-z\\])(I_|\p{L}\^))\{\d+\}|(?<=[\w)}]) +\+ +(?=\w)|""+(?=[\w.+-]))")]
    private static partial Regex WordGoesOn();

    /// <summary>R prints [,1] above a column.</summary>
    [GeneratedRegex(@"\G,\d+\]")]
    private static partial Regex RColumnName();

    /// <summary>
    /// The end of a row, whose two backslashes a TOML string makes one; or markup, with arguments that are no cells.
    /// </summary>
    [GeneratedRegex(
        """
            \G ( \\ (\[[\d.]+[a-z]+\])?
               | (?<markup> begin\{(array|tabular)\}\{[^}]{0,4096}\}+
                          | (begin|end|cline|label|[hv]space|arraycolsep)\{[\w*:.-]*\}
                          | (left|right)(?![a-z]).?[.,]?
                          | [A-Za-z]{2,} | [\[\],;!] ) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex LatexCommand();
}
