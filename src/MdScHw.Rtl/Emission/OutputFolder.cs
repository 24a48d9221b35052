using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;
using MdScHw.Text;

namespace MdScHw.Rtl.Emission;

/// <summary>
/// Brings a folder up to date, and touches only the files that its manifest shows to be the generator's own.
/// </summary>
internal sealed class OutputFolder(string folder, IReadOnlyDictionary<string, string> files)
{
    private const int MostLinesShown = 20;

    private readonly IReadOnlyDictionary<string, string> _written = Manifest.Find(folder)?.Hashes
        ?? new Dictionary<string, string>();

    public void Write(bool replaceEdits)
    {
        if (File.Exists(folder))
            throw new BadInputException($"{folder} is a file; name a folder.");
        string[] changed = [.. files.Keys.Where(name => !IsCurrent(name))];
        string[] obstacles = [.. changed.Select(name => Obstacle(name, replaceEdits)).OfType<string>()];
        if (obstacles.Length > 0)
            throw new BadInputException($"Nothing was written.\n{string.Join('\n', obstacles)}");

        RemoveAbandonedFiles();

        // Everything is written before the first file is replaced, and the manifest is replaced last.
        var pending = new List<PendingFile>();
        try
        {
            foreach (string name in changed.OrderBy(name => name == Manifest.FileName))
            {
                pending.Add(new PendingFile(PathOf(name)));
                pending[^1].Stream.Write(System.Text.Encoding.UTF8.GetBytes(files[name]));
            }

            PendingFile.Commit(pending);
        }
        finally
        {
            pending.ForEach(file => file.Dispose());
        }

        foreach (string name in Leftovers().Where(IsAsWritten))
            File.Delete(PathOf(name));
    }

    /// <summary>A text for each file that is missing, differs, or is left over from other settings.</summary>
    public IReadOnlyList<string> Differences() =>
        [
            .. files
                .Keys.Where(name => !IsCurrent(name) && !DiffersOnlyInRelease(name))
                .Select(name => File.Exists(PathOf(name)) ? Difference(name) : $"{name} is missing"),
            .. Leftovers().Select(name => $"{name} is left over from other settings"),
        ];

    private void RemoveAbandonedFiles()
    {
        IEnumerable<string> folders = files.Keys.Select(name => Path.GetDirectoryName(PathOf(name))!).Distinct();
        foreach (string existing in folders.Where(Directory.Exists))
            PendingFile.RemoveAbandoned(existing);
    }

    private string PathOf(string name) => Path.GetFullPath(Path.Combine(folder, name));

    private IEnumerable<string> Leftovers() =>
        _written.Keys.Where(name => !files.ContainsKey(name) && File.Exists(PathOf(name)));

    private bool IsCurrent(string name) => File.Exists(PathOf(name)) && File.ReadAllText(PathOf(name)) == files[name];

    private bool DiffersOnlyInRelease(string name) =>
        name == Manifest.FileName
        && File.Exists(PathOf(name))
        && Manifest.DescribeOneCore(File.ReadAllText(PathOf(name)), files[name]);

    private bool IsAsWritten(string name) =>
        _written.GetValueOrDefault(name) == Manifest.HashOf(File.ReadAllBytes(PathOf(name)));

    private string? Obstacle(string name, bool replaceEdits)
    {
        string path = PathOf(name);
        if (!Path.Exists(path) || (name == Manifest.FileName && File.Exists(path)))
            return null;
        if (!File.Exists(path) || !_written.ContainsKey(name))
        {
            return $"{path} was not written by 'generate'; move it away, or use another folder.";
        }

        return replaceEdits || IsAsWritten(name)
            ? null
            : $"{path} has been edited; move it away, or give `force` to discard the edits.";
    }

    private string Difference(string name)
    {
        var diff = InlineDiffBuilder.Diff(File.ReadAllText(PathOf(name)), files[name], ignoreWhiteSpace: false);
        string[] lines =
        [
            .. diff
                .Lines.Where(line => line.Type != ChangeType.Unchanged)
                .Select(line =>
                    line.Type == ChangeType.Deleted ? $"  - {line.Text}" : $"  + {line.Text}  (line {line.Position})"
                ),
        ];
        string more = lines.Length > MostLinesShown ? $"\n  and {lines.Length - MostLinesShown} more lines" : "";
        return lines.Length == 0
            ? $"{name} differs in its line ends"
            : $"{name} differs (- on disk, + generated):\n{string.Join('\n', lines.Take(MostLinesShown))}{more}";
    }
}
