using System.CommandLine;
using System.Reflection;
using MdScHw.Cli;
using PublicApiGenerator;

namespace MdScHw.Tests.Compatibility;

/// <summary>What users rely on may grow but never break. After a deliberate change, run `make accept`.</summary>
public class PublicSurfaceSnapshotTests
{
    public static TheoryData<string> Commands =>
        [.. Application.CreateRoot().Subcommands.Select(command => command.Name)];

    [Theory]
    [InlineData("MdScHw")]
    [InlineData("MdScHw.Rtl")]
    public Task The_api_is_unchanged(string library) =>
        Verify(Assembly.Load(library).GeneratePublicApi(new() { IncludeAssemblyAttributes = false }))
            .UseFileName($"api.{library}");

    [Fact]
    public Task The_programs_help_is_unchanged() => Verify(HelpText()).UseFileName("help");

    [Theory]
    [MemberData(nameof(Commands))]
    public Task A_commands_help_is_unchanged(string command) =>
        Verify(HelpText(command)).UseFileName($"help.{command}");

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_has_examples_that_parse(string command)
    {
        Assert.NotEmpty(Examples.Of(command));
        Assert.All(Examples.Of(command), example => Assert.Empty(Application.CreateRoot().Parse(example).Errors));
    }

    [Fact]
    public void The_steps_in_the_programs_help_parse() =>
        Assert.All(Examples.Paths.SelectMany(path => path.Steps), step =>
            Assert.Empty(Application.CreateRoot().Parse(step).Errors)
        );

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_manual_names_the_command_and_its_options(string name)
    {
        string page = Checkout.Read("docs/commands.md");
        Command command = Application.CreateRoot().Subcommands.Single(other => other.Name == name);

        Assert.Contains($"\n### {name}\n", page);
        Assert.All(command.Options.Where(option => !option.Hidden), option =>
            Assert.Matches($"`{option.Name}[ `=]", page)
        );
    }

    private static string HelpText(params string[] command) => CommandLine.Succeed([.. command, "--help"]).Output;
}
