using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using MdScHw.Codes;
using MdScHw.Text;

namespace MdScHw.Files;

/// <summary>NumPy's .npy: a signature, a version, a header that is a Python dictionary, and the numbers.</summary>
internal sealed partial class NpyArray
{
    private readonly InputFile _file;
    private readonly BinaryNumbers _numbers;
    private readonly long[] _shape;
    private readonly bool _columnsFirst;

    /// <summary>Reads the header.</summary>
    public NpyArray(InputFile file)
    {
        _file = file;
        (int start, long length) = file.Head switch
        {
            [_, _, _, _, _, _, 1, _, _, _, ..] => (10, BinaryPrimitives.ReadUInt16LittleEndian(file.Head[8..])),
            [_, _, _, _, _, _, 2 or 3, _, _, _, _, _, ..] => (
                12,
                BinaryPrimitives.ReadUInt32LittleEndian(file.Head[8..])
            ),
            _ => (0, long.MaxValue),
        };
        if (length > file.Head.Length - start)
            throw Error("its .npy header is damaged or of a newer version; save it again with numpy.save");
        byte[] bytes = new byte[start + length];
        file.Read(bytes);
        string header = System.Text.Encoding.Latin1.GetString(bytes.AsSpan(start));
        if (NumberType().Match(header) is not { Success: true } type)
            throw Error("the array is not of plain numbers; save it as bool, int or float");
        if (
            Shape().Match(header) is not { Success: true } shape
            || Order().Match(header) is not { Success: true } order
        )
        {
            throw Error("the array must have one or two dimensions, and not be empty; reshape it");
        }

        string code = type.Groups["code"].Value;
        _numbers = new(code[0], code[1] - '0', BigEndian: type.Groups["order"].Value == ">");
        _shape =
        [
            .. shape.Groups["size"].Captures.Select(size => long.Parse(size.Value, CultureInfo.InvariantCulture)),
        ];
        _columnsFirst = order.Groups["fortran"].Success;
    }

    /// <summary>Whether it has one dimension, so that its rows are just pieces of one run of numbers.</summary>
    public bool IsFlat => _shape.Length == 1;

    public double Cells => _shape.Aggregate(1.0, (cells, size) => cells * size);

    public static bool HasSignature(InputFile file) =>
        file.Head is [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..];

    public IEnumerable<double[]> Rows()
    {
        if (IsFlat)
        {
            for (long left = _shape[0]; left > 0; left -= BinaryNumbers.Chunk)
                yield return Read(Math.Min(left, BinaryNumbers.Chunk));
        }
        else if (_columnsFirst)
        {
            double[] all = Read(Cells);
            for (int row = 0; row < _shape[0]; row++)
                yield return [.. Enumerable.Range(0, (int)_shape[1]).Select(column => all[(column * _shape[0]) + row])];
        }
        else
        {
            for (long row = 0; row < _shape[0]; row++)
                yield return Read(_shape[1]);
        }

        if (_file.Read(new byte[1]) > 0)
            throw Error("more follows the array; save one array in a file");
    }

    private double[] Read(double count)
    {
        if (count > Limits.HeldValues)
        {
            throw Error(
                $"{count:N0} values would be held at once and the limit is {Limits.HeldValues:N0}; "
                    + "save it in C order, or in parts"
            );
        }

        double[] numbers = _numbers.Read(_file, (int)count);
        return numbers.Length == count
            ? numbers
            : throw Error("the file ends before the array does; check that it is complete");
    }

    private BadInputException Error(string problem) => new($"{_file.Path}: {problem}.");

    [GeneratedRegex("'descr': *'(?<order>[<>|=])(?<code>b1|[iu][1248]|f[248])'")]
    private static partial Regex NumberType();

    [GeneratedRegex(@"'shape': *\(((?<size>[1-9][0-9]{0,14})L?(, *|(?=\)))){1,2}\)")]
    private static partial Regex Shape();

    [GeneratedRegex("'fortran_order': *((?<fortran>True)|False)")]
    private static partial Regex Order();
}
