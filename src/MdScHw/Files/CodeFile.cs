using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Files;
using MdScHw.Files.Matrices;
using MdScHw.Pages;
using MdScHw.Text;

// Released under this name, so it stays here although its folder is Files.
namespace MdScHw.Formats;

/// <summary>A code with the settings stored beside it.</summary>
public sealed class CodeFile
{
    internal CodeFile(LdpcCode code)
    {
        Code = code;
        Decoder = DecoderSettings.DefaultFor(code);
    }

    /// <summary>The code.</summary>
    public LdpcCode Code { get; }

    /// <summary>The file's [decoder] section over <see cref="DecoderSettings.DefaultFor"/>.</summary>
    public DecoderSettings Decoder { get; internal init; }

    /// <summary>Whether it is a code file, which can hold settings, and not a matrix alone.</summary>
    internal bool IsToml => FileFormat == MatrixFormat.Toml;

    internal MatrixFormat FileFormat { get; private init; } = MatrixFormat.Toml;

    /// <summary>How the file was read wherever that had to be inferred, in words fit to show to a user.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    /// <summary>The page formats as the file asks for them, if any. <see cref="CodecFor"/> has their sizes.</summary>
    public IReadOnlyList<PageFormat> Formats => Codec?.Formats ?? [];

    /// <summary>The formats with the file's [codec] section; null if it has no format.</summary>
    internal CodecSpec? Codec { get; init; }

    /// <summary>The file's [hardware] section, which the generator interprets.</summary>
    internal SettingsTable Hardware { get; init; } = [];

    /// <summary>The file's [channel] section: LLR tables tuned for flash reads.</summary>
    internal SettingsTable Channel { get; init; } = [];

    internal static IReadOnlyList<string> HardwareKeys { get; } =
    [
        "parallel_columns",
        "parallel_chains",
        "bus_bits",
        "read_bits",
        "page_slots",
        "out_of_order",
        "page_control",
        "macro_bits",
        "macro_words",
        "luts_per_block_ram",
        "prefix",
    ];

    /// <summary>The names that <see cref="Load"/> takes in place of a path.</summary>
    public static IReadOnlyList<string> BuiltInNames => BuiltInCodes.Names;

    /// <summary>Reads a file, whose content tells its format, or else a built-in code.</summary>
    /// <param name="codeOrPath">A path, or one of <see cref="BuiltInNames"/>.</param>
    /// <param name="circulantSize">z, for a file that does not state it.</param>
    /// <exception cref="BadInputException">
    /// There is no such code, or the file is damaged, ambiguous or too large.
    /// </exception>
    public static CodeFile Load(string codeOrPath, int? circulantSize = null) =>
        Open(codeOrPath, new() { CirculantSize = circulantSize, Transpose = false });

    /// <summary>A channel with the LLRs and read voltages of the file's [channel] section, where it has them.</summary>
    /// <param name="kind">The kind of read.</param>
    /// <param name="reads">The number of soft reads; by default the number that the file was tuned for, or 3.</param>
    /// <param name="decoder">The decoder that the LLRs must fit; <see cref="Decoder"/> by default.</param>
    /// <exception cref="BadInputException">The section is malformed, or does not suit the arguments.</exception>
    public ChannelSettings ChannelFor(ChannelKind kind, int? reads = null, DecoderSettings? decoder = null)
    {
        var options = new SettingsTable { ["channel"] = new Setting(kind.ToString(), "`channel`") };
        if (reads is not null)
            options["reads"] = new Setting($"{reads}", "`reads`");
        return ChannelSettingsText.Read(options, Channel, Code, (decoder ?? Decoder).Validated(Code));
    }

    /// <summary>The codec of one of <see cref="Formats"/>, with the file's settings and LLR tables.</summary>
    /// <exception cref="BadInputException">There is no such format, or it does not fit the code.</exception>
    public PageCodec CodecFor(int format = 0)
    {
        PageScheme scheme = RequireCodec().Scheme(format, Decoder);
        return new PageCodec(scheme, reads =>
            PageWords.ChannelOf(scheme, ChannelFor(reads == 1 ? ChannelKind.Hard : ChannelKind.Soft, reads)).LlrTable
        );
    }

    internal CodecSpec RequireCodec() =>
        Codec
        ?? throw new BadInputException(
            $"{Code.Name} has no page formats; in its TOML code file, add a [[format]] section with "
                + "payload_bytes and stored_bytes."
        );

    /// <summary>Writes a TOML code file with every format and setting, whole or not at all.</summary>
    /// <param name="path">The file to write or replace.</param>
    /// <param name="comments">Lines for the head of the file, without their #.</param>
    /// <exception cref="BadInputException">The code is not quasi-cyclic.</exception>
    public void Save(string path, IEnumerable<string>? comments = null) =>
        AtomicFile.WriteAllText(path, Toml(comments));

    internal string Toml(IEnumerable<string>? comments = null) =>
        Code is MatrixCode general
            ? throw new BadInputException(
                $"{general.Name} has no TOML form because {general.WhyNotQuasiCyclic}; use alist, qc or mtx."
            )
            : ToToml((MdScCode)Code, comments, Decoder, Hardware, Channel, Codec);

    /// <summary>The text of a TOML code file for a bare code. <see cref="Save"/> keeps page formats too.</summary>
    /// <param name="code">The code.</param>
    /// <param name="comments">Lines for the head of the file, without their #.</param>
    /// <param name="decoder">Written as [decoder] unless null or all defaults.</param>
    public static string ToToml(MdScCode code, IEnumerable<string>? comments = null, DecoderSettings? decoder = null) =>
        ToToml(code, comments, decoder, hardware: null);

    internal static string ToToml(
        MdScCode code,
        IEnumerable<string>? comments,
        DecoderSettings? decoder,
        SettingsTable? hardware,
        SettingsTable? channel = null,
        CodecSpec? codec = null
    ) => TomlCodeWriter.Write(code, comments ?? [], decoder, hardware, channel, codec);

    /// <summary>As <see cref="Load"/>, with all that a user can say of the file.</summary>
    internal static CodeFile Open(string codeOrPath, MatrixReading reading)
    {
        if (reading.CirculantSize is < 1 or > Limits.CirculantSize)
        {
            throw new BadInputException(
                $"`circulant_size`: '{reading.CirculantSize}' cannot be used; use 1..{Limits.CirculantSize}."
            );
        }

        if (!File.Exists(codeOrPath) && BuiltInCodes.Text(codeOrPath) is { } builtIn)
            return Parse(builtIn, codeOrPath, reading);
        if (!InputFile.Exists(codeOrPath) && !Directory.Exists(codeOrPath))
        {
            throw new BadInputException(
                $"'{codeOrPath}' is neither a file nor a built-in code. {Suggestion.For(codeOrPath, BuiltInNames)}"
            );
        }

        using var file = new InputFile(codeOrPath, Limits.MatrixFileBytes);
        ForeignMatrices.Refuse(file);
        return NpyArray.HasSignature(file)
            ? Noting(reading, noted =>
                Of(MatrixFileReader.Read(new NpyArray(file), file.Path, noted), file.Path, noted)
            )
            : Parse(TextFile.ReadAll(file), file.Path, reading);
    }

    /// <summary>Reads a file's text, which has LF line ends.</summary>
    internal static CodeFile Parse(string text, string path, int? circulantSize = null) =>
        Parse(text, path, new MatrixReading { CirculantSize = circulantSize, Transpose = false });

    internal static CodeFile Parse(string text, string path, MatrixReading reading) =>
        Noting(reading, noted =>
            TomlNotation.IsCodeFile(text)
                ? TomlCodeReader.Read(text, path, noted)
                : Of(MatrixFileReader.Read(text, path, noted), path, noted)
        );

    private static CodeFile Of(MatrixInFile matrix, string path, MatrixReading reading) =>
        new(matrix.ToCode(path, reading)) { FileFormat = matrix.Format };

    /// <summary>Notes are passed on at once, since they may explain an error, and are kept too.</summary>
    private static CodeFile Noting(MatrixReading reading, Func<MatrixReading, CodeFile> read)
    {
        List<string> notes = [];
        CodeFile file = read(reading with { Note = reading.Note + notes.Add });
        file.Notes = notes;
        return file;
    }
}
