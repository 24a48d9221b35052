using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Files.Matrices;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Files;

/// <summary>Reads a TOML code file.</summary>
internal static class TomlCodeReader
{
    private static readonly Dictionary<string, IReadOnlyList<string>> Schema = new()
    {
        [""] = ["name"],
        ["code"] =
        [
            "circulant_size",
            "coupling_length",
            "chains",
            "shift",
            "powers",
            "partition",
            "relocation",
            "punctured_columns",
        ],
        ["decoder"] = DecoderSettingsText.Keys,
        ["channel"] = ChannelSettingsText.FileKeys,
        ["hardware"] = CodeFile.HardwareKeys,
        ["codec"] = CodecSettings.Keys,
        ["format"] = ["payload_bytes", "stored_bytes", "sectors", "layout"],
    };

    public static CodeFile Read(string text, string path, MatrixReading reading)
    {
        reading.RequireSuits(MatrixFormat.Toml, path);
        if (text.Length > Limits.TomlFileBytes)
        {
            throw new BadInputException(
                $"{path} is over the limit of {Limits.TomlFileBytes >> 20} MiB for TOML; give H as an alist."
            );
        }

        string mended = TomlNotation.Mend(text, path, Schema.Values.SelectMany(keys => keys), reading.Note);
        var document = new TomlDocument(mended, path, Schema, repeatable: "format");
        MdScCode code = ReadCode(document, reading);
        return new CodeFile(code)
        {
            Decoder = DecoderSettingsText.Apply(DecoderSettings.DefaultFor(code), document.Section("decoder"), code),
            Channel = document.Section("channel"),
            Hardware = document.Section("hardware"),
            Codec = ReadCodec(document, code),
        };
    }

    private static CodecSpec? ReadCodec(TomlDocument document, MdScCode code)
    {
        string[] origins =
        [
            .. document.Repeats("format").Select((line, index) => $"{document.Path}:{line}: format {index}"),
        ];
        SettingsTable settings = document.Section("codec");
        if (document.Find("codec", "flip_tables") is { Items: { } rows } && rows.All(row => row.Items is not null))
        {
            if (rows.DistinctBy(row => row.Items!.Count).Count() > 1)
            {
                throw new BadInputException(
                    $"{settings["flip_tables"].Origin}: its rows differ in length; give a state for each level."
                );
            }
            settings["flip_tables"] = settings["flip_tables"] with
            {
                Text = string.Join(',', rows.Select(row => row.Flat)),
            };
        }

        if (origins.Length == 0)
        {
            return settings.Count == 0
                ? null
                : throw settings.Values.First().Error("[codec] is for pages, so add a [[format]] section");
        }

        if (origins.Length > CodecSpec.MostFormats)
            throw new BadInputException($"{origins[^1]}: a code may have {CodecSpec.MostFormats} formats; keep fewer.");
        PageFormat[] formats =
        [
            .. origins.Select(
                (_, index) =>
                    new PageFormat(Bytes(index, "payload_bytes"), Bytes(index, "stored_bytes"))
                    {
                        Sectors = OneOrGiven(index, "sectors", SectorRules.MostSectors),
                        Layout = OneOrGiven(index, "layout", most: 2),
                    }
            ),
        ];
        return new CodecSpec(code, formats, CodecSettings.DefaultFor(code).With(settings)) { Origins = origins };

        int OneOrGiven(int index, string key, int most) =>
            (int?)document.Section("format", index).Find(key)?.Count(most) ?? 1;

        int Bytes(int index, string key)
        {
            Setting size = document.Section("format", index).Find(key)
                ?? throw new BadInputException($"{origins[index]}: {key} is missing; add a line such as {key} = 4096.");
            return size.Integer() is >= 1 and <= Limits.Length / 8 and int bytes
                ? bytes
                : throw size.Error($"use 1..{Limits.Length / 8}");
        }
    }

    private static MdScCode ReadCode(TomlDocument document, MatrixReading reading)
    {
        int? circulantSize = reading.CirculantSize;
        SettingsTable keys = document.Section("code");
        TomlMatrix powers = Matrix("powers") ?? throw Missing("powers", "[[0, 0, 0], [0, 1, 2]]");
        int size = Count("circulant_size", Limits.CirculantSize)
            ?? circulantSize
            ?? throw Missing("circulant_size", "17");
        if (size != (circulantSize ?? size))
        {
            throw keys.Error("circulant_size", $"`circulant_size` is {circulantSize}, so leave one out");
        }

        int length = Count("coupling_length", Limits.Length) ?? 1,
            chains = Count("chains", Limits.Length) ?? 1;
        int[,] shifts = powers.Entries(-1, int.MaxValue, "use 0 or more, or -1 for a zero block");
        int[,]? partition = Matrix("partition")?.Entries(0, Limits.Memory, $"use 0..{Limits.Memory}", powers);
        int[,]? relocation = Matrix("relocation")
            ?.Entries(0, chains - 1, $"with chains = {chains} use 0..{chains - 1}, or raise chains", powers);
        var direction = (ShiftDirection)(keys.Find("shift")?.Choice("left", "right") ?? 0);
        int[] punctured = keys.Find("punctured_columns") is { Text: not "" } list ? list.Integers() : [];
        if (
            punctured.Any(column => column < 0 || column >= powers.Columns)
            || punctured.Distinct().Count() == powers.Columns
        )
        {
            throw keys.Error(
                "punctured_columns",
                $"list some, but not all, of the block columns 0..{powers.Columns - 1}"
            );
        }

        string name = document.Find("", "name")?.Flat.Trim() is { Length: > 0 } given
            ? given
            : Path.GetFileNameWithoutExtension(document.Path);
        return BadInputException.At(document.Path, () =>
            new MdScCode(name, size, shifts, length, partition, chains, relocation, direction, punctured)
        );

        int? Count(string key, int most) =>
            keys.Find(key)?.Integer() switch
            {
                int count when count < 1 || count > most => throw keys.Error(key, $"use 1..{most}"),
                var count => count,
            };

        TomlMatrix? Matrix(string key) =>
            document.Find("code", key) is { } value ? new TomlMatrix(document.Path, key, value, reading) : null;

        BadInputException Missing(string key, string example) =>
            new($"{document.Path}: {key} is missing; under [code], add a line such as {key} = {example}.");
    }
}
