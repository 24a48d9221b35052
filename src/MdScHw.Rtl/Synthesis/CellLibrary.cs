using System.IO.Enumeration;
using MdScHw.Rtl.Synthesis.Liberty;

namespace MdScHw.Rtl.Synthesis;

/// <summary>The cells of some Liberty files that synthesis may use.</summary>
internal sealed class CellLibrary
{
    /// <summary>Where Debian's qflow-tech-osu018 puts its 180 nm library.</summary>
    public const string DefaultPath = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

    private readonly Dictionary<string, StandardCell> _cells;

    private CellLibrary(IReadOnlyList<string> paths, IEnumerable<string> dontUse, Action<string> note)
    {
        string[] patterns =
        [
            .. dontUse.SelectMany(list => list.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)),
        ];
        Entry[] entries =
        [
            .. from library in paths.SelectMany(path => LibertyLibrary.Read(path, note))
            from cell in library.Group.All("cell")
            select new Entry(library, cell, patterns),
        ];
        RequireOneLibrary(entries);
        foreach (string idle in patterns.Except(entries.SelectMany(entry => entry.Patterns)))
            note($"`dont_use` '{idle}' matches no cell; a pattern covers the whole name, with * for any text.");

        StandardCell[] ordinary = [.. entries.Select(entry => entry.Cell).OfType<StandardCell>()];
        StandardCell[] allowed =
        [
            .. entries.Where(entry => !entry.IsBarred).Select(entry => entry.Cell).OfType<StandardCell>(),
        ];
        foreach (var lacking in allowed.Where(cell => cell.Lack is not null).GroupBy(cell => cell.Lack))
            note($"cells with {lacking.Key} are left out: {Some(lacking)}.");
        StandardCell[] usable = [.. allowed.Where(cell => cell.Lack is null)];

        string[] lacks =
        [
            .. Lack("flip-flop", cell => cell.IsFlipFlop, " (on the rising edge, without scan or enable)"),
            .. Lack("NAND2", cell => cell.IsNand2),
            .. Lack("inverter", cell => cell.IsInverter),
            .. Lack("buffer", cell => cell.IsBuffer),
        ];
        if (lacks.Length > 0)
        {
            throw new BadInputException(
                $"{string.Join(" with ", paths)} has {string.Join(", ", lacks)}. "
                    + "If the library comes in several files, give `liberty` for each."
            );
        }

        // The unit of area stays the same whichever cells are barred.
        Nand2 = ordinary.Where(cell => cell.IsNand2 && cell.Lack is null).MinBy(cell => cell.Area)!;
        StandardCell buffer = BufferChoice.Among(usable);
        Buffer = new BufferCell(buffer.Name, buffer.Inputs[0].Name, buffer.Outputs[0].Name);

        // ABC would take the smallest buffer, which may be a delay cell.
        StandardCell[] kept = [.. usable.Where(cell => !cell.IsBuffer || cell == buffer)];
        _cells = kept.ToDictionary(cell => cell.Name);
        Text = LibertyWriter.Write(kept, entries.First(entry => entry.Cell is not null).Library.Thresholds);

        string[] Lack(string kind, Func<StandardCell, bool> isOfKind, string meaning = "") =>
            usable.Any(isOfKind) ? []
            : ordinary.Any(isOfKind) ? [$"no {kind} that may be used (left out: {Some(ordinary.Where(isOfKind))})"]
            : [$"no {kind}{meaning}"];
    }

    /// <summary>The cells as one Liberty file.</summary>
    public string Text { get; }

    /// <summary>The smallest, whose area is one gate.</summary>
    public StandardCell Nand2 { get; }

    public BufferCell Buffer { get; }

    /// <summary>A cell that Yosys could not map is an error, so that nothing goes uncounted.</summary>
    public StandardCell this[string type] =>
        _cells.GetValueOrDefault(type)
        ?? throw new ExternalToolException($"Yosys left a cell of type {type}, which is not in the library.");

    /// <param name="paths">None for the default library.</param>
    /// <param name="dontUse">Names of cells to leave out, with * and ?.</param>
    /// <param name="note">Told of incomplete cells, assumed units and idle patterns.</param>
    public static CellLibrary Load(IReadOnlyList<string> paths, IEnumerable<string> dontUse, Action<string> note) =>
        paths.Count > 0 || File.Exists(DefaultPath)
            ? new(paths.Count > 0 ? paths : [DefaultPath], dontUse, note)
            : throw new ExternalToolException(
                "The default cell library is missing. Give `liberty`, or on Debian or Ubuntu: "
                    + "sudo apt-get install qflow-tech-osu018"
            );

    private static void RequireOneLibrary(Entry[] entries)
    {
        Entry[] ordinary = [.. entries.Where(entry => entry.Cell is not null)];
        if (ordinary.GroupBy(entry => entry.Group.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw twice
                .Last()
                .Group.Error($"is also in {twice.First().Library.Path}; give each file once, and of one corner");
        }

        LibertyLibrary[] libraries = [.. ordinary.Select(entry => entry.Library).Distinct()];
        foreach (LibertyLibrary library in libraries.Skip(1))
            library.RequireConditionsOf(libraries[0]);
    }

    private static string Some(IEnumerable<StandardCell> cells) =>
        string.Join(", ", cells.Take(3).Select(cell => cell.Name))
        + (cells.Count() is > 3 and int count ? $" and {count - 3} more" : "");

    /// <summary>A cell group, and what was made of it if it is an ordinary cell.</summary>
    private sealed class Entry
    {
        public Entry(LibertyLibrary library, LibertyGroup group, string[] patterns)
        {
            (Library, Group) = (library, group);

            // Synthesis scripts write LIBRARY/CELL.
            Patterns = Array.FindAll(patterns, pattern =>
                FileSystemName.MatchesSimpleExpression(
                    pattern,
                    pattern.Contains('/') ? $"{library.Group.Name}/{group.Name}" : group.Name
                )
            );
            try
            {
                Cell = CellReader.Read(group, library);
            }
            catch (BadInputException fault)
            {
                if (!IsBarred)
                    throw new BadInputException($"{fault.Message} Mend it, or give `dont_use` {group.Name}.");
            }
        }

        public LibertyLibrary Library { get; }

        public LibertyGroup Group { get; }

        public StandardCell? Cell { get; }

        /// <summary>Those that match its name.</summary>
        public string[] Patterns { get; }

        public bool IsBarred => Patterns.Length > 0 || Group.IsMarked("dont_use");
    }
}
