using System.Text;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>
/// Joins C++ files into a few large units. Verilator's headers take as long to compile as a small core, and are then
/// read once in each unit rather than once in each file.
/// </summary>
internal static class CompileUnits
{
    /// <summary>Opens each unit. It lies in the folder above Verilator's.</summary>
    public const string Header = "wide_constants.h";

    /// <summary>Small enough for a wide core to keep several processors busy.</summary>
    private const long MostBytes = 3 << 20;

    /// <summary>Writes the units into Verilator's folder, and returns their names without the extension.</summary>
    /// <param name="folder">Holds Verilator's files.</param>
    /// <param name="harness">The paths of the other files to compile.</param>
    public static List<string> Write(string folder, IEnumerable<string> harness)
    {
        var units = new List<StringBuilder>();
        long room = 0;
        var files = harness.Concat(Directory.GetFiles(folder, "*.cpp").Order(StringComparer.Ordinal));
        foreach (FileInfo file in files.Select(path => new FileInfo(path)).OrderBy(RunsOnce))
        {
            if (file.Length > room)
            {
                units.Add(new StringBuilder($"#include \"../{Header}\"\n"));
                room = MostBytes;
            }

            room -= file.Length;
            if (RunsOnce(file))
                units[^1].Append("#pragma GCC optimize(\"O0\")\n");
            units[^1].Append("#include \"").Append(Path.GetRelativePath(folder, file.FullName)).Append("\"\n");
        }

        List<string> names = [.. units.Select((_, number) => $"unit{number}")];
        foreach ((string name, StringBuilder text) in names.Zip(units))
            File.WriteAllText(Path.Combine(folder, $"{name}.cpp"), text.ToString());
        return names;
    }

    private static bool RunsOnce(FileInfo file) =>
        file.Name.Contains("__Slow", StringComparison.Ordinal)
        || file.Name.Contains("__Syms", StringComparison.Ordinal);
}
