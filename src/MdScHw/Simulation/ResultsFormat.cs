using System.Text.Json;
using System.Text.Json.Nodes;

namespace MdScHw.Simulation;

/// <summary>
/// Saves, loads and merges one kind of results. Rates and intervals are written for readers, and worked out again from
/// the sums on loading.
/// </summary>
internal abstract class ResultsFormat<TPoint>
    where TPoint : class, IResultPoint
{
    public JsonObject ToJson(Results<TPoint> results)
    {
        JsonObject json = Write(results.Header);
        json["points"] = new JsonArray([.. results.Points.Select(point => Write(point, results.Header.LevelKey))]);
        return json;
    }

    public void Save(string path, Results<TPoint> results) => ResultsFile.Save(path, ToJson(results));

    public Results<TPoint> Load(string path) => Parse(ResultsFile.ReadText(path), path);

    public Results<TPoint> Parse(string text, string path) => ResultsFile.Parse(text, path, FromJson);

    /// <summary>Adds up the files of one run's shards.</summary>
    /// <exception cref="BadInputException">They are not of one run, or a shard comes twice.</exception>
    public Results<TPoint> Merge(IEnumerable<(string Path, string Text)> files)
    {
        (string Path, Results<TPoint> Results)[] parts =
        [
            .. files.Select(file => (file.Path, Parse(file.Text, file.Path))),
        ];
        return new(
            RunHeader.Merge([.. parts.Select(part => (part.Path, part.Results.Header))]),
            [
                .. from part in parts
                from point in part.Results.Points
                group (part.Path, point) by point.Level into level
                select Sum([.. level]),
            ]
        );
    }

    protected virtual JsonObject Write(RunHeader header) => header.ToJson();

    protected abstract JsonObject Write(TPoint point, string levelKey);

    /// <exception cref="JsonException">The file holds another kind of results.</exception>
    protected abstract void RequireKind(JsonObject json);

    /// <exception cref="JsonException">A key is missing, or its value is impossible.</exception>
    protected abstract TPoint ReadPoint(JsonObject json, RunHeader header);

    /// <summary>Adds up the points that some files have at one level.</summary>
    protected abstract TPoint Sum(IReadOnlyList<(string Path, TPoint Point)> parts);

    private Results<TPoint> FromJson(JsonObject json)
    {
        RequireKind(json);
        var header = RunHeader.FromJson(json);
        TPoint[] points = [.. json.Get<JsonObject[]>("points").Select(point => ReadPoint(point, header))];
        return points.DistinctBy(point => point.Level).Count() == points.Length
            ? new(header, points)
            : throw new JsonException("a level comes twice");
    }
}
