using System.CommandLine;
using System.Text;
using MdScHw.Channels;
using MdScHw.Cli.Output;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Cli.Options;

/// <summary>The options that say how an image holds its pages, and the advice on them.</summary>
internal sealed class DumpOptions(Command command)
{
    /// <summary>
    /// In thousandths of the capacity weight. A misplaced page fails half its checks, so trials skip it undecoded.
    /// </summary>
    private const int HopelessInTrials = 1100;

    private readonly Option<int?> _stride = command.AddOption<int?>(
        "--page-stride",
        "N",
        "The bytes from one page of the image to the next. Default: no gap."
    );
    private readonly Option<int?> _offset = command.AddOption<int?>(
        "--page-offset",
        "N",
        "The bytes before the page within each stride. Default 0."
    );
    private readonly Option<bool> _invert = command.AddFlag("--invert", "The image holds each bit of a page inverted.");
    private readonly Option<bool> _reverse = command.AddFlag(
        "--reverse-bits",
        "The image holds each byte of a page with its bits in reverse order."
    );

    /// <summary>Tells of what is odd about reads that have been taken to their end.</summary>
    public static void NoteOddities(Terminal terminal, ImageReads reads)
    {
        if (reads.Misfit is { } misfit)
            terminal.Note($"{misfit}; only whole pages were read.");
        else if (reads.Pages == 0)
            terminal.Note($"{reads.Names[0]} is empty, so the output is too.");
        foreach ((string earlier, string later) in reads.Pages > 0 ? reads.Repeats : [])
        {
            terminal.Note(
                $"{earlier} and {later} are the same read, which tells nothing new; give reads at different voltages."
            );
        }
    }

    public ImageShape Shape(ParseResult parsed, int pageBytes) =>
        Unplaced(parsed, pageBytes).Placed(parsed.GetValue(_stride), parsed.GetValue(_offset) ?? 0);

    /// <summary>Opens the reads of an image, whose errors then name the options that work.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="paths">A file for each read.</param>
    /// <param name="file">Has the other formats to try.</param>
    /// <param name="scheme">The chosen format.</param>
    public ImageReads Open(ParseResult parsed, IReadOnlyList<string> paths, CodeFile file, PageScheme scheme) =>
        new(paths, Shape(parsed, scheme.Layout.Page.StoredBytes))
        {
            Advise = reads => Advice(parsed, reads, file, scheme),
        };

    /// <summary>Refuses these options, if any is given.</summary>
    public void RequireUnused(ParseResult parsed, string cause)
    {
        Option[] options = [_stride, _offset, _invert, _reverse];
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new BadInputException($"{given.Name} cannot be used; {cause}.");
    }

    /// <summary>What a file is by its first bytes, if it is plainly no image.</summary>
    private static string? OtherKindOfFile(byte[] head) =>
        head switch
        {
            [0x1F, 0x8B, 8, ..]
            or [0x50, 0x4B, 3, 4, ..]
            or [0xFD, 0x37, 0x7A, 0x58, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..] => "it is compressed, so unpack it first",
            _ when Ascii.IsValid(head) && head.All(value => value >= '\t') =>
                "it is text, but an image is binary (xxd -r turns a hex dump back)",
            _ => null,
        };

    private static ImageShape? Search(byte[][] heads, long length, ImageShape given, PageScheme scheme)
    {
        var quick = new PageScheme(
            scheme.Layout.Page,
            scheme.Decoder,
            scheme.Settings with
            {
                HopelessHard = null,
                HopelessSoft = HopelessInTrials,
            }
        );
        var codec = new PageCodec(quick, reads => PageWords.ChannelOf(quick, ReadsOf(reads)).LlrTable);
        byte[] payload = new byte[codec.PayloadBytes];
        return new ShapeSearch(heads, length, Decodes).Best(given, scheme.Layout.Format.MostStoredBytes);

        // A page of layout 2 has a wrong CRC at any place but its own. Zeros and ones are codewords in every shape.
        bool Decodes(byte[] reads) =>
            codec.Decode(reads, payload) is var status
            && (status.Good || (quick.Layout.IsScrambled && status.CrcFailed && IsBalanced(reads)));

        static bool IsBalanced(byte[] bytes) => bytes.Sum(value => byte.PopCount(value)) / bytes.Length is >= 2 and < 6;

        static ChannelSettings ReadsOf(int reads) =>
            reads == 1 ? new() { Kind = ChannelKind.Hard } : new() { Kind = ChannelKind.Soft, Reads = reads };
    }

    private ImageShape Unplaced(ParseResult parsed, int pageBytes) =>
        new(pageBytes) { Inverts = parsed.GetValue(_invert), ReversesBits = parsed.GetValue(_reverse) };

    /// <summary>Null if the options are right as far as can be told.</summary>
    private string? Advice(ParseResult parsed, ImageReads reads, CodeFile file, PageScheme chosen)
    {
        byte[][] heads = reads.Heads();
        long length = reads.Length ?? 0;
        if (Search(heads, length, reads.Shape, chosen) is { } found)
            return found == reads.Shape ? null : Changes(parsed, found, []);
        CodecSpec codec = file.RequireCodec();
        for (int format = 0; format < codec.Formats.Count; format++)
        {
            PageScheme other = codec.Scheme(format, file.Decoder);
            if (
                other.Layout.Format != chosen.Layout.Format
                && Search(heads, length, Unplaced(parsed, other.Layout.StoredBytes), other) is { } shape
            )
            {
                return Changes(parsed, shape, [$"`page_format` {format}"]);
            }
        }

        int flashPage = chosen.Layout.Format.MostStoredBytes;
        return OtherKindOfFile(heads[0])
            ?? (
                reads.Misfit is not null && length % flashPage == 0
                    ? $"its length suits {_stride.Name} {flashPage}, though its first pages do not decode with that"
                    : null
            );
    }

    private string Changes(ParseResult parsed, ImageShape shape, List<string> added)
    {
        List<string> dropped = [];
        if (shape.Stride != (parsed.GetValue(_stride) ?? (shape.Offset + shape.PageBytes)))
            added.Add($"{_stride.Name} {shape.Stride}");
        if (shape.Offset != (parsed.GetValue(_offset) ?? 0))
            added.Add($"{_offset.Name} {shape.Offset}");
        if (shape.Inverts != parsed.GetValue(_invert))
            (shape.Inverts ? added : dropped).Add(_invert.Name);
        if (shape.ReversesBits != parsed.GetValue(_reverse))
            (shape.ReversesBits ? added : dropped).Add(_reverse.Name);
        string[] parts = [.. Part("with", added), .. Part("without", dropped)];
        return $"its first pages decode {string.Join(" and ", parts)}";

        static string[] Part(string word, List<string> options) =>
            options.Count == 0 ? [] : [$"{word} {string.Join(' ', options)}"];
    }
}
