using MdScHw.Text;

namespace MdScHw.Files.Matrices;

/// <summary>What a user says of a matrix file. Whatever is null is inferred from the file, with a note.</summary>
internal sealed record MatrixReading
{
    public int? CirculantSize { get; init; }

    public MatrixFormat? Format { get; init; }

    /// <summary>Whether the file holds the transpose of H.</summary>
    public bool? Transpose { get; init; }

    public TableLabels? Labels { get; init; }

    /// <summary>0 or 1, for triples and lists.</summary>
    public int? IndexBase { get; init; }

    /// <summary>Which of several bare matrices in the file, from 1.</summary>
    public int? Number { get; init; }

    /// <summary>Told how the file was read, wherever that had to be inferred.</summary>
    public Action<string> Note { get; init; } = _ => { };

    public static MatrixReading From(SettingsTable options) =>
        new()
        {
            Format = (MatrixFormat?)
                options.Find("matrix_format")?.Choice("alist", "qc", "shifts", "dense", "triples", "lists"),
            Labels = (TableLabels?)options.Find("matrix_labels")?.Choice("none", "rows", "columns", "both"),
            IndexBase = options.Find("index_base")?.Choice("0", "1"),
            Number = options.Find("matrix_number")?.Integer() switch
            {
                < 1 => throw options.Error("matrix_number", "matrices count from 1"),
                var number => number,
            },
        };

    /// <summary>Refuses the options that would have no effect on a file in this format.</summary>
    public void RequireSuits(MatrixFormat format, string path)
    {
        bool hasHeader = format is MatrixFormat.Alist or MatrixFormat.Qc or MatrixFormat.Mtx;
        string? idle =
            Format is not null && Format != format ? "matrix_format"
            : Transpose == true && format == MatrixFormat.Toml ? "transpose"
            : Labels is not null && hasHeader ? "matrix_labels"
            : Number is not null && hasHeader ? "matrix_number"
            : IndexBase is not null && format is not (MatrixFormat.Triples or MatrixFormat.Lists) ? "index_base"
            : null;
        if (idle is not null)
        {
            throw new BadInputException(
                $"{path} is read as {format.Name()}, to which `{idle}` does not apply; leave it out."
            );
        }
    }
}
