using System.Text.RegularExpressions;
using MdScHw.Cli;
using MdScHw.Rtl.Tools;
using Mono.Cecil;

namespace MdScHw.Tests.Architecture;

/// <summary>The rules of docs/architecture.md. A new folder needs one word: its place in that page's drawing.</summary>
public class ArchitectureTests
{
    private const string Top = "(top)";

    /// <summary>A type's namespace names its folder, and a project's root stands above all, but for these.</summary>
    private static readonly Dictionary<string, string> FolderOfType = new()
    {
        ["CodeFile"] = "Files",
        ["BadInputException"] = "Text",
        ["ExternalToolException"] = "Text",
        ["Resources"] = "Tools",
        ["HardwareSettings"] = "Planning",
        ["ExitCode"] = "Output",
        ["Interruption"] = "Output",
    };

    public static TheoryData<string> Libraries => ["MdScHw", "MdScHw.Rtl"];

    [Theory]
    [MemberData(nameof(Libraries))]
    [InlineData("MdScHw.Cli")]
    public void A_folder_uses_only_those_before_it(string project)
    {
        List<string> order = [.. DrawnOrder(project), Top];
        var types = CompiledTypes.Of(project).ToDictionary(type => type.FullName);

        AssertNone("These folders have no place in docs/architecture.md", types.Values.Select(FolderOf).Except(order));
        AssertNone(
            "These go against the order in docs/architecture.md",
            from type in types.Values
            from used in CompiledTypes.Uses(type)
            where types.ContainsKey(used.FullName) && order.IndexOf(FolderOf(used)) > order.IndexOf(FolderOf(type))
            select $"{type.FullName} uses {used.FullName}"
        );

        string FolderOf(TypeReference type) =>
            FolderOfType.GetValueOrDefault(
                type.Name,
                type.Namespace == project ? Top : type.Namespace[(project.Length + 1)..].Split('.')[0]
            );
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void A_library_does_not_use_the_console(string library) =>
        AssertNone("These use the console", UsersOf(library, "System.Console"));

    [Theory]
    [MemberData(nameof(Libraries))]
    [InlineData("MdScHw.Cli")]
    public void Only_ExternalTool_starts_a_process(string project) =>
        AssertNone(
            "These start a process",
            UsersOf(project, "System.Diagnostics.ProcessStartInfo", "System.Diagnostics.Process", "CliWrap.Cli")
                .Except([typeof(ExternalTool).FullName!])
        );

    [Theory]
    [MemberData(nameof(Libraries))]
    public void A_library_names_no_flag_of_the_command(string library)
    {
        HashSet<string> flags =
        [
            .. Application.CreateRoot().Subcommands.SelectMany(command => command.Options).Select(flag => flag.Name),
        ];

        // Verilator and nextpnr have flags of their own.
        string[] toolCallers = UsersOf(library, typeof(ExternalTool).FullName!);
        AssertNone(
            "Name the setting in backticks, and the command turns it into the flag",
            from type in CompiledTypes.Of(library)
            where !toolCallers.Contains(type.FullName)
            from text in CompiledTypes.Strings(type)
            where text == "--" || Regex.Matches(text, "--[a-z0-9-]+").Any(word => flags.Contains(word.Value))
            select $"{type.FullName}: {text}"
        );
    }

    [Fact]
    public void The_rules_see_what_the_command_does_in_methods_and_lambdas()
    {
        TypeDefinition generate = CompiledTypes.Of("MdScHw.Cli").Single(type => type.Name == "GenerateCommand");

        Assert.Contains("MdScHw.Cli.Help", UsersOf("MdScHw.Cli", "System.Console"));
        Assert.Contains(CompiledTypes.Uses(generate), type => type.Name == nameof(BadInputException));
        Assert.Contains("--check", CompiledTypes.Strings(generate));
    }

    /// <summary>The drawing has a line for each project, which indented lines continue.</summary>
    private static string[] DrawnOrder(string project)
    {
        string drawing = Assert.Single(Checkout.CodeBlocks("docs/architecture.md", "text"));
        string row = Regex
            .Split(drawing, @"\n(?=\S)")
            .Single(row => row.StartsWith($"{project} ", StringComparison.Ordinal));
        return row[project.Length..].Split('<', StringSplitOptions.TrimEntries);
    }

    private static string[] UsersOf(string project, params string[] types) =>
        [
            .. from type in CompiledTypes.Of(project)
            where CompiledTypes.Uses(type).Any(used => types.Contains(used.FullName))
            select type.FullName,
        ];

    private static void AssertNone(string rule, IEnumerable<string> breaches)
    {
        string[] found = [.. breaches];
        Assert.True(found.Length == 0, $"{rule}:\n{string.Join('\n', found)}");
    }
}
