using System.CommandLine;
using MdScHw.Cli.Output;
using MdScHw.Files.Matrices;
using MdScHw.Formats;

namespace MdScHw.Cli.Options;

/// <summary>The CODE that a command works on.</summary>
internal sealed class CodeArgument(Command command)
{
    private readonly Argument<string> _code = command.AddArgument<string>(
        "CODE",
        "A built-in name (see 'mdschw codes') or a file: TOML, alist, .qc, Matrix Market, .npy or a bare matrix."
    );
    private readonly Option<int?> _circulantSize = command.AddOption<int?>(
        "--circulant-size",
        "Z",
        "The circulant size, for a file that does not state it."
    );
    private readonly Option<bool> _transpose = command.AddFlag(
        "--transpose",
        "The matrix file has its rows and columns swapped."
    );
    private readonly SettingOptions _matrix = new(
        command,
        ("matrix_format", "NAME", "alist, qc, shifts, dense, triples or lists. Default: inferred."),
        ("matrix_labels", "WHICH", "What a bare matrix labels: none, rows, columns or both. Default: inferred."),
        ("matrix_number", "N", "Which of several bare matrices in the file, from 1."),
        ("index_base", "0|1", "What triples and lists count from. Default: inferred.")
    );

    /// <summary>The name or path as it was typed.</summary>
    public string Text(ParseResult parsed) => parsed.GetRequiredValue(_code);

    public CodeFile Load(ParseResult parsed) =>
        CodeFile.Open(
            Text(parsed),
            MatrixReading.From(_matrix.Read(parsed)) with
            {
                CirculantSize = parsed.GetValue(_circulantSize),
                Transpose = parsed.GetValue(_transpose) ? true : null,
                Note = new Terminal(parsed).Note,
            }
        );
}
