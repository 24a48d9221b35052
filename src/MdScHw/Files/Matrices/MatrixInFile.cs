using MdScHw.Codes;
using MdScHw.Encoding;

namespace MdScHw.Files.Matrices;

/// <summary>A matrix as a file has it, bit by bit or as circulants, before it is turned the right way.</summary>
internal sealed record MatrixInFile(MatrixFormat Format, ParityCheckMatrix? Bits, CirculantMatrix? Circulants = null)
{
    public int[] PuncturedColumns { get; init; } = [];

    /// <summary>The code, named after its file.</summary>
    public LdpcCode ToCode(string path, MatrixReading reading)
    {
        reading.RequireSuits(Format, path);
        LdpcCode code = Build(reading.Transpose == true);
        if (reading.Transpose == true || code.Checks <= code.Length)
            return code;
        string shape = $"{code.Checks} checks on only {code.Length} bits";

        // Both orders are in use for alists, and one that leaves no information cannot be meant.
        if (reading is { Transpose: null, Format: null } && Format == MatrixFormat.Alist && HoldsNothing(code))
        {
            reading.Note(
                $"{path}: read with its checks first, since it would otherwise have {shape}, and k = 0; "
                    + "`matrix_format` alist reads it with its bits first."
            );
            return Build(transposed: true);
        }

        reading.Note($"{path}: read as written, it has {shape}; if rows and columns are swapped, give `transpose`.");
        return code;

        LdpcCode Build(bool transposed) =>
            BadInputException.At(path, () =>
                ToCode(Path.GetFileNameWithoutExtension(path), reading.CirculantSize, transposed)
            );
    }

    private static bool HoldsNothing(LdpcCode code)
    {
        try
        {
            return new SystematicEncoder(code).InformationLength == 0;
        }
        catch (BadInputException)
        {
            // Too large for its rank to be found, which is no reason to refuse it.
            return false;
        }
    }

    private LdpcCode ToCode(string name, int? circulantSize, bool transposed)
    {
        if (Circulants is not null)
        {
            return transposed && PuncturedColumns.Length > 0
                ? throw new BadInputException(
                    "it has punctured columns, so it cannot be a transpose; leave `transpose` out."
                )
                : (transposed ? Circulants.Transposed() : Circulants).ToCode(name, PuncturedColumns);
        }

        ParityCheckMatrix h = transposed ? Bits!.Transposed() : Bits!;
        if (circulantSize is not { } size)
            return CirculantMatrix.Find(h)?.ToCode(name) ?? new MatrixCode(name, h, "its H is not made of circulants");
        return CirculantMatrix.Fits(h, size)
            ? CirculantMatrix.Of(h, size).ToCode(name)
            : throw new BadInputException(
                $"H is not made of circulants of size {size}; leave `circulant_size` out to have it found."
            );
    }
}
