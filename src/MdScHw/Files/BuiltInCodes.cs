using System.Reflection;

namespace MdScHw.Files;

/// <summary>The code files embedded in the library.</summary>
internal static class BuiltInCodes
{
    private const string Folder = "codes/";
    private static readonly Assembly Library = typeof(BuiltInCodes).Assembly;

    /// <summary>By family, then by number.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. Library
            .GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Folder, StringComparison.Ordinal))
            .Select(resource => Path.GetFileNameWithoutExtension(resource))
            .OrderBy(name => name.Split('-')[0], StringComparer.Ordinal)
            .ThenBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal),
    ];

    /// <summary>The text of the code with this name, in any letter case, or null.</summary>
    public static string? Text(string name)
    {
        using Stream? stream = Library.GetManifestResourceStream($"{Folder}{name.ToLowerInvariant()}.toml");
        if (stream is null)
            return null;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
