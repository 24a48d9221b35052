namespace MdScHw.Text;

/// <summary>What the path "-" stands for while a command runs. To other callers of the library it is a file.</summary>
/// <param name="openInput">Opens standard input.</param>
/// <param name="openOutput">Opens standard output, for bytes.</param>
internal sealed class StandardStreams(Func<Stream> openInput, Func<Stream> openOutput)
{
    public const string Path = "-";

    private bool _inputIsTaken;

    public static AsyncLocal<StandardStreams?> Current { get; } = new();

    /// <summary>Standard input as a whole text, kept since some settings are read more than once.</summary>
    public string? Text { get; set; }

    public static bool AreNamedBy(string? path) => path == Path && Current.Value is not null;

    /// <summary>Whether a file is standard output under any of its names.</summary>
    public static bool IsOutput(string? path) =>
        AreNamedBy(path) || path is "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    public Stream OpenInput()
    {
        if (_inputIsTaken)
            throw new BadInputException($"standard input ({Path}) would have to be read twice; name a file instead.");
        _inputIsTaken = true;
        return openInput();
    }

    public Stream OpenOutput() => openOutput();
}
