using System.CommandLine;
using MdScHw.Formats;

namespace MdScHw.Cli;

/// <summary>What to print for a command line that does not parse.</summary>
internal static class UsageErrors
{
    public static IEnumerable<string> Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        bool isRoot = command == parsed.RootCommandResult.Command;
        string[] options = [.. command.Options.Concat(parsed.RootCommandResult.Command.Options).Select(option => option.Name)];

        // An unknown option is taken for an argument and upsets the rest of the line, so it is the only error to report.
        string? unknown = parsed.Tokens
            .Where((token, i) => i == 0 || parsed.Tokens[i - 1].Type != System.CommandLine.Parsing.TokenType.Option || parsed.UnmatchedTokens.Contains(token.Value))
            .Select(token => token.Value)
            .FirstOrDefault(word => word is ['-', '-', _, ..] && !options.Contains(word));
        if (isRoot && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            yield return $"error: there is no command '{word}'. {Suggestion.For(word, [.. command.Subcommands.Select(other => other.Name)])}";
        }
        else if (unknown?.Split('=')[0] is { } option)
        {
            string? nearest = Suggestion.Nearest(option, options) ?? Array.Find(options, name => name.StartsWith(option, StringComparison.Ordinal));
            yield return $"error: {command.Name} has no option '{option}'.{(nearest is null ? "" : $" Did you mean '{nearest}'?")}";
        }
        else
        {
            foreach (var problem in parsed.Errors) yield return $"error: {InPlainWords(problem.Message)}";
        }

        yield return $"See '{Application.Name} {(isRoot ? "" : $"{command.Name} ")}--help'.";
    }

    /// <summary>The parser names .NET types, such as 'System.Nullable`1[System.Int32]'.</summary>
    private static string InPlainWords(string message) => message.Split("as expected type ") is [string start, string type]
        ? $"{start}as {(type.Contains("Int", StringComparison.Ordinal) ? "a whole number in range" : type.Contains("Boolean", StringComparison.Ordinal) ? "true or false" : "a number")}."
        : message;
}
