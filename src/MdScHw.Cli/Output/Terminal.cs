using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MdScHw.Text;
using Spectre.Console;

namespace MdScHw.Cli.Output;

/// <summary>Where a command writes: results to standard output, progress to standard error.</summary>
internal sealed class Terminal(ParseResult parsed)
{
    private static readonly JsonSerializerOptions JsonFormat = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Option<bool> JsonOption { get; } =
        new("--json") { Description = "Print one JSON object instead of a table.", Recursive = true };

    public bool WantsJson => parsed.GetValue(JsonOption);

    /// <summary>Standard output, unless the command writes a file to that.</summary>
    public TextWriter Output =>
        parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(given => given.Option.Name is "--out" or "--waveform")
            .Any(given => given.Tokens.Any(token => StandardStreams.IsOutput(token.Value)))
            ? Progress
            : parsed.InvocationConfiguration.Output;

    public TextWriter Progress => parsed.InvocationConfiguration.Error;

    /// <summary>Tells of something that is no error, but may not be what the user meant.</summary>
    public void Note(string message) => Progress.WriteLine($"note: {Flags.InPlaceOfSettings(message, parsed)}");

    /// <summary>Prints an object with its property names in snake case.</summary>
    public void Json(object result) => Output.WriteLine(ToJson(result));

    public static string ToJson(object result) => JsonSerializer.Serialize(result, JsonFormat);

    /// <summary>A value's properties as <see cref="Json"/> would print them.</summary>
    public static JsonObject JsonOf(object value) => JsonSerializer.SerializeToNode(value, JsonFormat)!.AsObject();

    /// <summary>Prints labelled values, one a line.</summary>
    public void Facts(params IEnumerable<(string Label, object? Value)> facts) =>
        Columns(facts.Select(fact => new[] { fact.Label, $"{fact.Value}" }));

    public void Table(string[] headings, IEnumerable<string[]> rows) => Columns(rows.Prepend(headings));

    /// <summary>Prints a row for each item.</summary>
    public void Table<T>(IEnumerable<T> items, params (string Heading, Func<T, object?> Cell)[] columns) =>
        Table(
            [.. columns.Select(column => column.Heading)],
            items.Select(item => Array.ConvertAll(columns, column => $"{column.Cell(item)}"))
        );

    private void Columns(IEnumerable<string[]> rows)
    {
        var grid = new Grid();
        foreach (string[] row in rows)
        {
            if (grid.Columns.Count == 0)
                grid.AddColumns(row.Length);
            grid.AddRow([.. row.Select(cell => new Spectre.Console.Text(cell))]);
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );

        // Wrapping would break a path or a command that the user wants to copy.
        console.Profile.Width = short.MaxValue;
        console.Write(grid);
        foreach (string line in text.ToString().TrimEnd().Split('\n'))
            Output.WriteLine(line.TrimEnd());
    }
}
