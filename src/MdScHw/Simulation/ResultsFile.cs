using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MdScHw.Text;

namespace MdScHw.Simulation;

/// <summary>Saves results as CSV if the name ends in .csv and as JSON otherwise, and loads either.</summary>
internal static partial class ResultsFile
{
    /// <summary>Only a file of estimates has this key, which gives the version of their sums.</summary>
    public const string EstimatesKey = "floor_version";

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Whether there is something to resume, or to lose.</summary>
    public static bool HasContent(string? path) =>
        !StandardStreams.IsOutput(path) && File.Exists(path) && new FileInfo(path).Length > 0;

    public static bool HoldsEstimates(string text) => EstimatesMarker().IsMatch(text);

    public static void Save(string path, JsonObject json) => AtomicFile.Write(path, writer =>
        {
            if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
                ResultsCsv.Write(json, writer);
            else
                writer.WriteLine(json.ToJsonString(Layout));
        });

    public static RunHeader LoadHeader(string path) => Parse(ReadText(path), path, RunHeader.FromJson);

    public static string ReadText(string path)
    {
        if (!InputFile.Exists(path))
        {
            throw new BadInputException($"{path}: no such file; give the results that a simulation or a merge wrote.");
        }

        return TextFile.ReadAll(path, mostBytes: 1 << 28);
    }

    /// <summary>The reader refuses a file with a <see cref="JsonException"/>.</summary>
    public static T Parse<T>(string text, string path, Func<JsonObject, T> read)
    {
        try
        {
            bool isJson = text.AsSpan().TrimStart().StartsWith('{');
            return read(
                isJson
                    ? JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false })!.AsObject()
                    : ResultsCsv.Read(text)
            );
        }
        catch (JsonException problem)
        {
            string cause = problem.LineNumber is { } line
                ? $":{line + 1}: the JSON is damaged or cut short"
                : $": {problem.Message}";
            throw new BadInputException($"{path}{cause}; give a file as a simulation or a merge wrote it.", problem);
        }
    }

    /// <exception cref="JsonException">The key is missing, or holds another type.</exception>
    public static T Get<T>(this JsonObject? json, string key)
    {
        JsonNode value = json?[key] ?? throw new JsonException($"it has no {key}");
        try
        {
            return value.Deserialize<T>()!;
        }
        catch (JsonException problem)
        {
            string shown = value is JsonValue ? $": '{value}'" : "";
            throw new JsonException($"its {key} holds the wrong kind of value{shown}", problem);
        }
    }

    [GeneratedRegex($"""(^|[,;|"\t]){EstimatesKey}[,;|"\t]""")]
    private static partial Regex EstimatesMarker();
}
