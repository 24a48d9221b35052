namespace MdScHw.Text.Tables;

/// <summary>A row of numbers in a file, or a line of words.</summary>
/// <param name="Path">The file, for messages.</param>
/// <param name="Line">Where the row starts, from 1; 0 in a binary file.</param>
/// <param name="Cells">The whole numbers. Of a cell such as 329&amp;215, the first.</param>
internal sealed record NumberRow(string Path, int Line, int[] Cells)
{
    /// <summary>The numbers, in place of <see cref="Cells"/>, where they need not fit an int.</summary>
    public double[]? Reals { get; init; }

    /// <summary>The line, if it is a title, a heading or other free text.</summary>
    public string? Words { get; init; }

    /// <summary>A word in the first cell of a matrix's row. It is an error unless a reader takes it away.</summary>
    public string? Label { get; init; }

    /// <summary>Why the row cannot be read. It is no error until someone needs the row.</summary>
    public string? Flaw { get; init; }

    /// <summary>The further terms of cells such as 329&amp;215.</summary>
    public IReadOnlyList<(int Cell, int Value)> Terms { get; init; } = [];

    /// <summary>For each empty cell, the number of <see cref="Cells"/> before it.</summary>
    public int[] Blanks { get; init; } = [];

    public RowTraits Traits { get; init; }

    public string Place => Line > 0 ? $"{Path}:{Line}" : Path;

    public int Count => Reals?.Length ?? Cells.Length;

    /// <summary>The number of cells, empty ones included.</summary>
    public int Width => Count + Blanks.Length;

    public bool IsReadable => Words is null && Label is null && Flaw is null && !Has(RowTraits.EmptyCell);

    public bool IsBinary => Terms.Count == 0 && !Cells.AsSpan().ContainsAnyExceptInRange(0, 1);

    public bool Has(RowTraits any) => (Traits & any) != 0;

    /// <summary>The cells of a row that must be plain numbers.</summary>
    public int[] Numbers() =>
        Terms.Count > 0
            ? throw Error(
                "a cell joins the shifts of one circulant, which cannot be used here; give one number for each place"
            )
        : Has(RowTraits.Identity | RowTraits.Power)
            ? throw Error("a circulant such as I cannot be used here; give numbers")
        : Readable().Cells;

    public NumberRow Readable() =>
        IsReadable ? this
        : Words is not null
            ? throw Error($"{Quote(Words)} is text where numbers should be; remove it, or put # before it")
        : Label is not null ? throw Error($"value 1, {Quote(Label)}, is not a whole number; correct it")
        : throw Error(Flaw ?? $"the cell after value {Blanks.First(cells => cells > 0)} is empty; give it a number");

    /// <summary>The row with a number in each empty cell, and cut to a width that holds all its other cells.</summary>
    public NumberRow Filled(int width, int number)
    {
        int[] cells = new int[width];
        Array.Fill(cells, number);
        int[] places = Places();
        for (int cell = 0; cell < Cells.Length; cell++)
            cells[places[cell]] = Cells[cell];
        return this with
        {
            Cells = cells,
            Terms = [.. Terms.Select(term => (places[term.Cell], term.Value))],
            Blanks = [],
            Traits = Traits & ~RowTraits.EmptyCell,
        };
    }

    /// <summary>The column of each cell, from 0, if empty cells count.</summary>
    public int[] Places()
    {
        int[] places = new int[Cells.Length];
        for (int cell = 0, blanks = 0; cell < places.Length; cell++)
        {
            while (blanks < Blanks.Length && Blanks[blanks] <= cell)
                blanks++;
            places[cell] = cell + blanks;
        }

        return places;
    }

    /// <summary>The row with only some of its cells, given in rising order. A label goes with the first cell.</summary>
    public NumberRow Only(int[] columns) =>
        this with
        {
            Cells = Array.ConvertAll(columns, column => Cells[column]),
            Terms =
            [
                .. from term in Terms
                let cell = Array.BinarySearch(columns, term.Cell)
                where cell >= 0
                select (cell, term.Value),
            ],
            Label = columns is [0, ..] ? Label : null,
        };

    public BadInputException Error(string problem) => new($"{Place}: {problem}.");

    /// <summary>A piece of a file as a message can show it.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        string shown = text.Length > 40 ? $"{text[..37]}..." : text.ToString();
        return $"'{Printable.Line(shown)}'";
    }

    /// <summary>Whether numbers count up in ones from 0 or 1, as those of rows and columns do.</summary>
    public static bool CountsUp(IEnumerable<int> numbers) =>
        numbers.FirstOrDefault(-1) is (0 or 1) and int first
        && numbers.Index().All(pair => pair.Item == first + pair.Index);
}
