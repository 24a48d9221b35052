using MdScHw.Text.Tables;

namespace MdScHw.Files.Frames;

/// <summary>Cuts the values of a file into frames, and finds whether these leave their punctured bits out.</summary>
/// <param name="length">The values in a whole frame.</param>
/// <param name="isPunctured">Whether a bit is not sent; null for information bits.</param>
/// <param name="reading">What the user says of the file.</param>
/// <param name="note">Told of any layout but one whole frame a line.</param>
internal sealed class FrameCutter(int length, Func<int, bool>? isPunctured, FrameReading reading, Action<string> note)
{
    private readonly int[] _punctured = isPunctured is null ? [] : [.. Enumerable.Range(0, length).Where(isPunctured)];

    private int SentLength => length - _punctured.Length;

    private string Unit => isPunctured is null ? "bits" : "LLRs";

    /// <summary>Rows of a whole frame each, in which a bit that was left out is NaN.</summary>
    public IEnumerable<NumberRow> Frames(FrameRows source)
    {
        using var rows = new Lookahead(source.Read(areBits: isPunctured is null), values: 1);
        NumberRow first = rows.Held[0];
        bool oneALine = !source.IsStream && first.Count == 1 && SentLength > 1,
            isStream = source.IsStream || oneALine;
        int size = FrameSize(rows, isStream);
        if (oneALine)
            note($"{first.Path}: read as one value a line, {size} lines a frame.");
        if (size < length && reading.OmitsPunctured is null)
        {
            note(
                $"{first.Path}: read as the {size} bits that are sent; "
                    + $"the {_punctured.Length} punctured ones get LLR 0."
            );
        }

        int[] places = [.. Enumerable.Range(0, length).Except(size < length ? _punctured : [])];
        double[] frame = [.. Enumerable.Repeat(double.NaN, length)];
        int filled = 0;
        bool toldOfSeveral = isStream;
        foreach (NumberRow row in rows.All())
        {
            if (oneALine ? row.Count != 1 : !isStream && row.Count % size != 0)
                throw WrongLength(row, oneALine ? null : size, isFirst: ReferenceEquals(row, first));
            if (!toldOfSeveral && row.Count > size)
            {
                note($"{row.Place}: these {row.Count} values are read as {row.Count / size} frames of {size}.");
                toldOfSeveral = true;
            }

            if (row.Count == length && size == length && filled == 0)
            {
                yield return row;
                continue;
            }

            foreach (double value in row.Reals!)
            {
                frame[places[filled]] = value;
                filled = (filled + 1) % size;
                if (filled == 0)
                    yield return new NumberRow(row.Path, row.Line, []) { Reals = [.. frame] };
            }
        }

        if (filled > 0)
        {
            throw new BadInputException(
                $"{first.Path} ends {filled} values into a frame of {size} {Unit}; "
                    + "check that it is complete, and for this code."
            );
        }
    }

    private int FrameSize(Lookahead rows, bool isStream)
    {
        if (_punctured.Length == 0 || reading.OmitsPunctured is not null)
            return reading.OmitsPunctured == true ? SentLength : length;
        long? count = isStream ? rows.Total(Math.Max(Lookahead.Usual, length)) : rows.Held[0].Count;
        bool fitsWhole = count is null || count % length == 0,
            fitsSent = count is null || count % SentLength == 0;
        if (count == length || !fitsSent)
            return length;
        if (!fitsWhole)
            return SentLength;
        double[] start = [.. rows.Held.SelectMany(row => row.Reals!).Take(length)];
        if (reading.Format == FrameFormat.Bits || _punctured.Any(bit => start[bit] != 0))
        {
            throw rows.Held[0]
                .Error(
                    $"this could be frames of all {length} bits (`in_punctured` given) "
                        + $"or of the {SentLength} that are sent (`in_punctured` omitted); say which"
                );
        }

        note($"{rows.Held[0].Path}: read as frames of all {length} bits, since the punctured ones of the first are 0.");
        return length;
    }

    /// <param name="row">The row.</param>
    /// <param name="size">The values in a frame; null if each line should have one.</param>
    /// <param name="isFirst">Whether it is the first row, so that the file may have another layout.</param>
    private BadInputException WrongLength(NumberRow row, int? size, bool isFirst)
    {
        string wanted =
            size is null ? "one value, as on the first line"
            : isPunctured is null ? $"k = {length}"
            : size < length ? $"the {size} that are sent"
            : $"n = {length}" + (_punctured.Length > 0 && isFirst ? $", or the {SentLength} that are sent" : "");
        string otherwise =
            row.Blanks.Length > 0 && row.Width == size ? ", with a number in each empty cell"
            : !isFirst ? ""
            : isPunctured is not null && reading.Format is null && row.Reals!.All(value => value is 0 or 1)
                ? ". For hard bits, give `in_format` bits"
            : ". `in_layout` stream lets a frame run over several lines, "
                + "and columns takes a frame from each column";
        return row.Error($"this frame has {row.Count} {Unit}; give {wanted}{otherwise}");
    }
}
