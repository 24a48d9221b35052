using System.Buffers.Binary;
using MdScHw.Text;

namespace MdScHw.Files.Matrices;

/// <summary>MATLAB's and NumPy's files, which are not read, and the line that saves each as Matrix Market.</summary>
internal static class ForeignMatrices
{
    private const string InMatlab =
        "[i, j, v] = find(H); f = fopen('h.mtx', 'w'); "
        + @"fprintf(f, '%%%%MatrixMarket matrix coordinate integer general\n'); "
        + @"fprintf(f, '%d %d %d\n', [size(H) nnz(H); i(:) j(:) double(v(:))]'); fclose(f);";

    /// <summary>Throws if the file is one of them.</summary>
    public static void Refuse(InputFile file)
    {
        ReadOnlySpan<byte> head = file.Head;
        bool isMatlab = head.StartsWith("MATLAB "u8) && head.Length > 10 && head[10..].StartsWith(" MAT-file"u8);
        bool isNamedSo = Path.GetExtension(file.Path).Equals(".mat", StringComparison.OrdinalIgnoreCase);

        // Version 4 has no signature, but opens with a small number of four bytes.
        if (isMatlab || (isNamedSo && head is [_, 0, 0, 0, ..]))
            throw Advice("a MATLAB .mat file", "In MATLAB or Octave, load it and save its matrix, here H,", InMatlab);

        // The name of a zip file's first member starts at byte 30.
        if (head is not [(byte)'P', (byte)'K', 3, 4, ..] || head.Length < 30)
            return;
        int length = Math.Min(BinaryPrimitives.ReadUInt16LittleEndian(head[26..]), head.Length - 30);
        string member = Printable.Line(System.Text.Encoding.UTF8.GetString(head.Slice(30, length)));
        if (!member.EndsWith(".npy", StringComparison.Ordinal))
            return;
        string path = file.Path.Replace(@"\", @"\\").Replace("'", @"\'");
        bool isSparse = member is "indices.npy" or "row.npy" or "offsets.npy" or "format.npy";
        throw Advice(
            isSparse ? "a SciPy sparse matrix (.npz)" : "a NumPy .npz archive",
            isSparse ? "In Python, save it" : $"In Python, save its matrix, here {member[..^4]},",
            "import numpy, scipy.io, scipy.sparse as sp; scipy.io.mmwrite('h.mtx', "
                + (isSparse ? $"sp.load_npz('{path}')" : $"sp.coo_matrix(numpy.load('{path}')['{member[..^4]}'])")
                + ".astype(int), symmetry='general')"
        );

        BadInputException Advice(string format, string how, string line) =>
            new($"{file.Path} is {format}, which is not read. {how} as Matrix Market:\n{line}");
    }
}
