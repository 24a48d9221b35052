using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Formats;

/// <summary>Reads a TOML code file.</summary>
internal static class TomlCodeReader
{
    private static readonly Dictionary<string, IReadOnlyList<string>> Schema = new()
    {
        [""] = ["name"],
        ["code"] = ["circulant_size", "coupling_length", "chains", "shift", "powers", "partition", "relocation", "punctured_columns"],
        ["decoder"] = DecoderSettingsText.Keys,
        ["channel"] = ChannelSettingsText.FileKeys,
        ["hardware"] = CodeFile.HardwareKeys,
    };

    public static CodeFile Read(string text, string path, int? circulantSize)
    {
        var document = new TomlDocument(text, path, Schema);
        SettingsTable keys = document.Section("code");
        int z = Positive("circulant_size") ?? circulantSize ?? throw Missing("circulant_size", "17");
        int[,] powers = Matrix("powers") ?? throw Missing("powers", "[[0, 0, 0], [0, 1, 2]]");
        var code = new MdScCode(
            document.Find("", "name")?.Flat ?? Path.GetFileNameWithoutExtension(path),
            z,
            powers,
            Positive("coupling_length") ?? 1,
            Matrix("partition"),
            Positive("chains") ?? 1,
            Matrix("relocation"),
            (ShiftDirection)(keys.Find("shift")?.Choice("left", "right") ?? 0),
            keys.Find("punctured_columns")?.Integers());
        return new CodeFile(code)
        {
            Decoder = DecoderSettingsText.Apply(new(), document.Section("decoder"), code),
            Channel = document.Section("channel"),
            Hardware = document.Section("hardware"),
        };

        int? Positive(string key) => keys.Find(key)?.Integer() is < 1 ? throw keys.Error(key, "use 1 or more") : keys.Find(key)?.Integer();

        int[,]? Matrix(string key)
        {
            if (document.Find("code", key)?.Items is not { } rows) return null;
            int[][] values = [.. rows.Select(row => document.ToSetting(key, row).Integers())];
            int[,] matrix = new int[values.Length, values[0].Length];
            for (int row = 0; row < values.Length; row++)
            {
                if (values[row].Length != values[0].Length) throw document.ToSetting(key, rows[row]).Error("give rows of one length");
                for (int column = 0; column < values[0].Length; column++) matrix[row, column] = values[row][column];
            }

            return matrix;
        }

        BadInputException Missing(string key, string example) => new($"{path}: {key} is missing; under [code], add a line such as {key} = {example}.");
    }
}
