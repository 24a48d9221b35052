namespace MdScHw.Text.Tables;

internal enum TokenKind
{
    End,
    Blank,

    /// <summary>A number, a name, or a circulant such as I + P^{3}.</summary>
    Word,
    Quote,
    Comma,
    Semicolon,
    Tab,
    Bar,
    Ampersand,
    Open,
    Close,
    RowEnd,

    /// <summary>On a line of LaTeX: a command, a brace or a dollar sign.</summary>
    Markup,

    /// <summary>Numbers in one quoted cell. This and the next come from <see cref="RowGrammar"/>.</summary>
    QuotedNumbers,

    /// <summary>MATLAB's three dots at the end of a line.</summary>
    Continuation,
}

internal readonly record struct Token(TokenKind Kind, ReadOnlyMemory<char> Text = default);
