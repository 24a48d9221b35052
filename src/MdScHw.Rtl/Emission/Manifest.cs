using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using MdScHw.Decoding;
using MdScHw.Pages;
using MdScHw.Rtl.Planning;
using MdScHw.Text;

namespace MdScHw.Rtl.Emission;

/// <summary>manifest.json: what a folder's core is, and which of the folder's files the generator wrote.</summary>
internal sealed partial record Manifest(
    string Top,
    IReadOnlyList<string> Files,
    SettingsTable Decoder,
    SettingsTable Hardware,
    string PortShape,
    IReadOnlyDictionary<string, string> Hashes
)
{
    /// <summary>The [codec] settings of a folder with a codec; else empty.</summary>
    public SettingsTable Codec { get; private init; } = [];

    /// <summary>Null for a bare core.</summary>
    public string? CodecShape { get; private init; }

    public const string FileName = "manifest.json";
    private const string Format = "mdschw-core";
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions JsonFormat = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private bool HasHopelessFlag { get; init; }

    private bool CountsStrayZeros { get; init; }

    /// <summary>The model's status without what the folder's codec is too old to report.</summary>
    public PageStatus Reported(PageStatus status) =>
        status with
        {
            Hopeless = status.Hopeless && HasHopelessFlag,
            ZerosToOnes = status.Erased && !CountsStrayZeros ? 0 : status.ZerosToOnes,
        };

    public static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>Cores of one shape can be driven and traced alike.</summary>
    public static string ShapeOf(CorePlan plan) =>
        $"n {plan.Code.Length}, input {plan.Ports.InputBits}, table {plan.Ports.TableBits}, limit {plan.Widths.Limit}, "
        + $"output {plan.Ports.BitsPerBeat}, status {plan.Ports.StatusBits}, trace {plan.Ports.TraceBits}";

    public static object Describe(IEnumerable<BitField> fields) =>
        fields.ToDictionary(field => field.Name, field => new { Lsb = field.Low, field.Bits });

    public static string Write(
        CorePlan plan,
        FolderExtras extras,
        IEnumerable<string> verilogFiles,
        string codeFile,
        IReadOnlyDictionary<string, string> contents
    ) =>
        JsonSerializer.Serialize(
            new
            {
                Format,
                FormatVersion,
                ToolVersion = Release.Version,
                plan.Top,
                Files = verilogFiles,
                plan.Code.Name,
                N = plan.Code.Length,
                LlrBits = plan.Widths.Llr,
                plan.Ports.LlrsPerBeat,
                plan.Ports.BitsPerBeat,
                plan.Ports.InputBeats,
                plan.Ports.OutputBeats,
                MaxIterationsBits = plan.Widths.Limit,
                plan.Ports.StatusBits,
                StatusFields = Describe(plan.Ports.Status),
                Macros = (plan.Memories.Macros?.MacrosOf(extras.Memories) ?? []).Select(count => new
                {
                    Module = $"{plan.Prefix}_{count.Macro.Name}",
                    count.Instances,
                    count.Macro.Words,
                    count.Macro.Bits,
                }),
                PortShape = ShapeOf(plan),
                Codec = extras.CodecEntry,
                CodeFile = codeFile,
                Decoder = DecoderSettingsText.Describe(plan.Decoder, plan.Code),
                Hardware = plan.Hardware.Describe(plan.Code),
                Sha256 = contents.ToDictionary(
                    file => file.Key,
                    file => HashOf(System.Text.Encoding.UTF8.GetBytes(file.Value))
                ),
            },
            JsonFormat
        ) + "\n";

    /// <summary>Whether two manifests differ at most in the release that wrote them.</summary>
    public static bool DescribeOneCore(string first, string second) =>
        VersionLine().Replace(first, "") == VersionLine().Replace(second, "");

    /// <summary>Null if the folder has none.</summary>
    public static Manifest? Find(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            JsonElement root = document.RootElement;
            if (root.GetProperty("format").GetString() != Format)
                throw new JsonException("Its format is another.");
            if (root.GetProperty("format_version").GetInt32() > FormatVersion)
            {
                throw new BadInputException($"{path} is from a later MdScHw; upgrade.");
            }

            var manifest = new Manifest(
                Text(root.GetProperty("top")),
                [.. root.GetProperty("files").EnumerateArray().Select(Text)],
                Settings(root, "decoder"),
                Settings(root, "hardware"),
                Text(root.GetProperty("port_shape")),
                root.GetProperty("sha256").EnumerateObject().ToDictionary(file => file.Name, file => Text(file.Value))
            );
            if (root.TryGetProperty("codec", out JsonElement codec) && codec.ValueKind != JsonValueKind.Null)
            {
                manifest = manifest with
                {
                    Codec = Settings(codec, "settings"),
                    HasHopelessFlag = codec.GetProperty("status_fields").TryGetProperty("hopeless", out _),
                    CountsStrayZeros = codec.TryGetProperty("counts_stray_zeros", out _),
                    CodecShape = Text(codec.GetProperty("port_shape")),
                };
            }
            string? stray = manifest
                .Files.Concat(manifest.Hashes.Keys)
                .FirstOrDefault(name => Path.IsPathRooted(name) || name.Split('/', '\\').Contains(".."));
            return stray is null ? manifest : throw new JsonException($"'{stray}' lies outside the folder.");

            SettingsTable Settings(JsonElement parent, string section)
            {
                var table = new SettingsTable();
                foreach (JsonProperty setting in parent.GetProperty(section).EnumerateObject())
                {
                    table[setting.Name] = new Setting(Text(setting.Value), $"{path}: {setting.Name}");
                }

                return table;
            }
        }
        catch (Exception problem)
            when (problem
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
            )
        {
            string cause = problem switch
            {
                KeyNotFoundException => "A key is missing.",
                JsonException { LineNumber: long line } => $"It is not valid JSON at line {line + 1}.",
                JsonException => problem.Message,
                _ => "A value is of the wrong kind.",
            };
            throw new BadInputException(
                $"{path} is not a manifest that 'generate' wrote. {cause} Move it away, or use another folder.",
                problem
            );
        }
    }

    private static string Text(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? string.Join(',', value.EnumerateArray()) : value.ToString();

    [GeneratedRegex("^  \"tool_version\": .*\n", RegexOptions.Multiline)]
    private static partial Regex VersionLine();
}
