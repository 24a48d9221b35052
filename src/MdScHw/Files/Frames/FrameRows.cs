using System.Buffers;
using System.Text.RegularExpressions;
using MdScHw.Codes;
using MdScHw.Text;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Frames;

/// <summary>The values of a frame file as its lines or rows hold them, without titles and labels.</summary>
/// <param name="file">The file.</param>
/// <param name="reading">What the user says of it.</param>
/// <param name="length">The values in a whole frame.</param>
/// <param name="note">Told of what is left out.</param>
internal sealed partial class FrameRows(InputFile file, FrameReading reading, int length, Action<string> note)
{
    /// <summary>Room for a value as NumPy writes it by default, -7.000000000000000000e+00, and its separator.</summary>
    private const int MostCharactersAValue = 32;

    private const string RawRemedy = "for raw numbers, give `in_format` int8, int16, float32 or float64";

    private static readonly SearchValues<byte> NumberText = SearchValues.Create("0123456789+-.,;eE \t\r\n"u8);

    /// <summary>Whether rows are mere pieces of one run of values. It is known once a row has been read.</summary>
    public bool IsStream { get; private set; } = reading.Layout == FrameLayout.Stream;

    /// <summary>Rows with <see cref="NumberRow.Reals"/>; at least one.</summary>
    /// <param name="areBits">Whether they are information bits, as opposed to what a channel gave.</param>
    public IEnumerable<NumberRow> Read(bool areBits)
    {
        IEnumerable<NumberRow> rows =
            NpyArray.HasSignature(file) ? FromArray(new NpyArray(file))
            : reading.Raw is { } type ? FromRaw(type)
            : FromText(areBits);
        bool any = false;
        foreach (NumberRow row in reading.Layout == FrameLayout.Columns ? Transposed(rows) : rows)
        {
            any = true;
            yield return row;
        }

        if (!any)
        {
            throw new BadInputException(
                $"{file.Path} holds no frame; give {length} {(areBits ? "bits" : "LLRs")} on each line, "
                    + "or name a binary or hex file with `in_format`."
            );
        }
    }

    private IEnumerable<NumberRow> FromArray(NpyArray array)
    {
        IsStream |= array.IsFlat;
        return array.Rows().Select(Row);
    }

    private IEnumerable<NumberRow> FromRaw(BinaryNumbers type)
    {
        ReadOnlySpan<byte> head = file.Head;
        if (!head.ContainsAnyExcept(NumberText) && head.ContainsAnyInRange((byte)'1', (byte)'9'))
            throw new BadInputException($"{file.Path} is text, not raw numbers; leave `in_format` out.");
        IsStream = true;
        while (type.Read(file, BinaryNumbers.Chunk) is [_, ..] values)
            yield return Row(values);
    }

    private NumberRow Row(double[] values) => new(file.Path, 0, []) { Reals = values };

    private IEnumerable<NumberRow> FromText(bool areBits)
    {
        CellSyntax syntax =
            reading.Format == FrameFormat.Hex ? CellSyntax.Hex
            : areBits || reading.Format == FrameFormat.Bits ? CellSyntax.Bits
            : CellSyntax.Reals;
        var lines = TextFile.ReadLines(file, ((long)length * MostCharactersAValue) + Limits.FrameLineSlack, RawRemedy);
        var scanner = new NumberScanner(file.Path, lines, syntax, hexDigits: areBits ? 1 : (reading.Bits + 3) / 4)
        {
            LoneCommaIsDecimal = length > 2 && reading.Layout == FrameLayout.Rows,
        };
        var titles = new FreeText();
        IEnumerable<NumberRow> rows = WithoutTitles(scanner.Rows(), titles);
        return syntax switch
        {
            CellSyntax.Reals when reading.Layout == FrameLayout.Rows => WithoutNumbering(rows, titles),
            CellSyntax.Hex when areBits => rows.Select(HexAsBits),
            CellSyntax.Bits => rows.Select(row => row with { Reals = Array.ConvertAll(row.Cells, bit => (double)bit) }),
            _ => rows,
        };
    }

    private IEnumerable<NumberRow> WithoutTitles(IEnumerable<NumberRow> rows, FreeText titles)
    {
        bool started = false;
        foreach (NumberRow row in rows)
        {
            if (row.Words is not null && reading.Format is null && LooksLikeHex(row.Words))
            {
                throw row.Error(
                    $"{NumberRow.Quote(row.Words)} looks like hex; give `in_format` hex, or put # before it"
                );
            }

            if (!started && row.Words is not null)
            {
                titles.Add(row);
                continue;
            }

            if (!started)
                titles.NoteAsTitle(note);
            started = true;
            yield return row.Readable();
        }

        // Binary bytes may pass for letters, and are not worth quoting.
        if (!started && titles.Last is { } last && System.Text.Ascii.IsValid(last.Words))
        {
            throw new BadInputException(
                $"{file.Path} holds no frame: {NumberRow.Quote(last.Words)}, on line {last.Line}, "
                    + "is text where numbers should be; write plain numbers, such as -3."
            );
        }
    }

    /// <summary>Headings such as c0, c1, c2 are hex too, but never repeat.</summary>
    private static bool LooksLikeHex(string line)
    {
        string[] tokens = line.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        return tokens.All(token => !CellText.Hex(token).IsEmpty)
            && (
                tokens is [string only]
                    ? !Word().IsMatch(only)
                    : tokens.Distinct().Count() < tokens.Length || tokens.Any(token => char.IsAsciiDigit(token[0]))
            );
    }

    /// <summary>Drops the column numbers of pandas, and the row numbers that it and R write below headings.</summary>
    private IEnumerable<NumberRow> WithoutNumbering(IEnumerable<NumberRow> rows, FreeText titles)
    {
        using var ahead = new Lookahead(rows, values: 1);
        if (ahead.Held is not [NumberRow first])
            yield break;
        bool countsUp = first.Count > 6 && first.Reals!.Index().All(cell => cell.Item == cell.Index);
        int heading = countsUp && reading.Format is null && ahead.Total(first.Count + 1) is null ? 1 : 0;
        if (heading > 0)
            note($"{first.Place}: this line is taken for column numbers; `in_format` llrs reads it as a frame.");
        double[] top = ahead.Held[heading].Reals!;
        bool isHeaded = heading > 0 || titles.First is not null;
        double? number = isHeaded && top.Length == length + 1 && top[0] is 0 or 1 ? top[0] : null;
        if (number is not null)
            note($"{file.Path}: the first column is taken for row numbers.");
        foreach (NumberRow row in ahead.All().Skip(heading))
        {
            yield return number is null ? row
            : row.Reals![0] == number++ ? row with { Reals = row.Reals[1..] }
            : throw row.Error($"the first column stops counting here; give {length} values on each line");
        }
    }

    /// <summary>
    /// The first bit is the top one. A frame on a line of its own may be padded with zeros to whole bytes.
    /// </summary>
    private NumberRow HexAsBits(NumberRow row)
    {
        double[] bits =
        [
            .. from digit in row.Reals! from shift in (int[])[3, 2, 1, 0] select (double)(((int)digit >> shift) & 1),
        ];
        bool isPadded = !IsStream && bits.Length - length is > 0 and < 8 && bits.Skip(length).All(bit => bit == 0);
        return row with { Reals = isPadded ? bits[..length] : bits };
    }

    private IEnumerable<NumberRow> Transposed(IEnumerable<NumberRow> rows)
    {
        List<double[]> held = [];
        foreach (NumberRow row in rows)
        {
            if (IsStream)
                throw row.Error("a run of raw values has no columns; leave `in_layout` out");
            if (held.Count > 0 && row.Count != held[0].Length)
            {
                throw row.Error(
                    $"this line has {row.Count} values but the first has {held[0].Length}; give one for each frame"
                );
            }

            if ((held.Count + 1L) * (row.Count + 4) > Limits.HeldValues)
            {
                throw row.Error(
                    $"frames in columns are all held at once, and the limit is {Limits.HeldValues:N0} values; "
                        + "put them in rows"
                );
            }

            held.Add(row.Reals!);
        }

        for (int frame = 0; held.Count > 0 && frame < held[0].Length; frame++)
            yield return Row([.. held.Select(values => values[frame])]);
    }

    [GeneratedRegex("^[A-Za-z][a-z]{2,6}$|^[A-Za-z]$")]
    private static partial Regex Word();
}
