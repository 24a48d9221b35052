namespace MdScHw;

/// <summary>
/// A file, setting or request that cannot be used. The message names the place, the cause and a remedy. It names a
/// setting by its key in backticks, such as `circulant_size`.
/// </summary>
public sealed class BadInputException : Exception
{
    /// <summary>Creates the error from a message fit to show to a user as it is.</summary>
    public BadInputException(string message, Exception? innerException = null)
        : base(message, innerException) { }

    /// <summary>
    /// Runs a step that does not know where its input came from, and puts that place before its errors.
    /// </summary>
    internal static T At<T>(string place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"{place}: {problem.Message}", problem);
        }
    }

    /// <summary>Refuses a setting that is given, and is out of range.</summary>
    internal static void RequireRange(string key, int? value, int least, int most, string? meaningOfMost = null)
    {
        string meaning = meaningOfMost is null ? "" : $", {meaningOfMost}";
        if (value < least || value > most)
            throw new BadInputException($"`{key}` is {value}; use {least}..{most}{meaning}.");
    }
}
