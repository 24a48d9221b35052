using System.CommandLine;

namespace MdScHw.Cli.Options;

/// <summary>Gives a command an option, and returns it. Help lists the options in the order of these calls.</summary>
internal static class CommandExtensions
{
    public static Option<bool> AddFlag(this Command command, string name, string description) =>
        command.Declare(new Option<bool>(name) { Description = description });

    public static Option<T> AddOption<T>(this Command command, string name, string value, string description) =>
        command.Declare(new Option<T>(name) { HelpName = value, Description = description });

    public static Option<T> AddOption<T>(
        this Command command,
        string name,
        string value,
        string description,
        T byDefault
    )
    {
        Option<T> option = command.AddOption<T>(name, value, description);
        option.DefaultValueFactory = _ => byDefault;
        return option;
    }

    public static Option<T> AddRequired<T>(this Command command, string name, string value, string description)
    {
        Option<T> option = command.AddOption<T>(name, value, description);
        option.Required = true;
        return option;
    }

    public static Option<T> Declare<T>(this Command command, Option<T> option)
    {
        command.Options.Add(option);
        return option;
    }

    public static Argument<T> AddArgument<T>(this Command command, string name, string description)
    {
        // A list would otherwise be allowed to be empty.
        ArgumentArity arity = typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne;
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        command.Arguments.Add(argument);
        return argument;
    }
}
