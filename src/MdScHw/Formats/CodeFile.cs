using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Formats;

/// <summary>A code with the settings stored beside it.</summary>
public sealed class CodeFile
{
    internal CodeFile(LdpcCode code) => Code = code;

    /// <summary>The code.</summary>
    public LdpcCode Code { get; }

    /// <summary>The file's [decoder] section over the defaults.</summary>
    public DecoderSettings Decoder { get; internal init; } = new();

    /// <summary>The file's [hardware] section, which the generator interprets.</summary>
    internal SettingsTable Hardware { get; init; } = [];

    internal static IReadOnlyList<string> HardwareKeys { get; } = ["parallel_columns", "parallel_chains", "bus_bits", "read_bits", "prefix"];
}
