using System.CommandLine;
using System.CommandLine.Parsing;
using MdScHw.Cli.Output;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>A command as it was typed, without some of its options.</summary>
internal static class TypedCommand
{
    /// <summary>For the head of a file that it makes, which must not depend on those options or --json.</summary>
    public static string Of(ParseResult parsed, params string[] leftOut) =>
        ShellWords.Join([Application.Name, .. Words(parsed, [Terminal.JsonOption.Name, .. leftOut])]);

    /// <summary>The words after the program's name.</summary>
    public static string[] Words(ParseResult parsed, params string[] leftOut) =>
        [
            parsed.CommandResult.Command.Name,
            .. parsed.CommandResult.Children.SelectMany(child =>
                child switch
                {
                    OptionResult given when given.Implicit || leftOut.Contains(given.Option.Name) => [],
                    OptionResult { Tokens: [] } flag => [flag.Option.Name],
                    OptionResult given => given.Tokens.SelectMany(token => WithValue(given.Option.Name, token.Value)),
                    _ => child.Tokens.Select(token => token.Value),
                }
            ),
        ];

    private static string[] WithValue(string option, string value) =>
        value.StartsWith('-') ? [$"{option}={value}"] : [option, value];
}
