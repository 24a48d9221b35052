namespace MdScHw.Text;

/// <summary>
/// Settings by their code-file key (lower case, with underscores). A file's section and the command line both
/// become one, so that each setting is parsed in one place.
/// </summary>
internal sealed class SettingsTable(IEnumerable<KeyValuePair<string, Setting>> settings)
    : Dictionary<string, Setting>(settings, StringComparer.Ordinal)
{
    public SettingsTable()
        : this(Array.Empty<KeyValuePair<string, Setting>>()) { }

    public Setting? Find(string key) => this.GetValueOrDefault(key);

    /// <summary>The error for a key whose value is out of range, placed where the user wrote it if they did.</summary>
    public BadInputException Error(string key, string remedy) =>
        Find(key)?.Error(remedy) ?? new BadInputException($"`{key}` cannot be used; {remedy}.");

    public void Require(bool condition, string key, string remedy)
    {
        if (!condition)
            throw Error(key, remedy);
    }
}
