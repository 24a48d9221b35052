using System.CommandLine;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The code, decoder and hardware options of every command that works on a core.</summary>
internal sealed class CoreOptions(Command command, bool picksFormat = true)
{
    private readonly CodeArgument _code = new(command);
    private readonly DecoderOptions _decoder = new(command);
    private readonly PageOptions _pages = new(command, picksFormat);
    private readonly SettingOptions _hardware = new(
        command,
        ("parallel_columns", "P", "Block columns a clock, 1..kappa. Default 1."),
        ("parallel_chains", "C", "Chains a clock, a divisor of L2. Default L2."),
        ("bus_bits", "N", "Width of the data streams, a multiple of 8 in 32..1024. Default: to suit the code."),
        ("read_bits", "N", "Take raw reads of 1..4 bits and an LLR table. A codec's soft reads default to 2."),
        ("page_slots", "N", "The pages that a codec's decoder holds, 2..16. Default 6."),
        ("out_of_order", "true|false", "A codec's pages leave as they finish, named by tid. Default false."),
        (
            "page_control",
            "true|false",
            "A codec gets an abort, an idle output and a weight limit in tuser. Default false."
        ),
        ("macro_bits", "N", "Build memories from SRAM macros of at most N bits a word. 256 with --macro-words."),
        ("macro_words", "N", "Build memories of fewer than N words from registers. 32 with --macro-bits."),
        ("luts_per_block_ram", "N", "Ask for block RAM wherever a 36-kbit block saves N LUTs. A codec defaults to 50."),
        ("prefix", "NAME", "Starts every module's name. Default: the code's name.")
    );

    /// <summary>
    /// The command line over an existing core's manifest, if there is one, or else over the code file.
    /// </summary>
    public GeneratedCore Read(ParseResult parsed, Manifest? manifest = null)
    {
        CodeFile file = _code.Load(parsed);
        MdScCode code = CorePlan.RequireQuasiCyclic(file.Code);
        CodeFile stored = manifest is null
            ? file
            : new CodeFile(code)
            {
                Decoder = DecoderSettingsText.Apply(new DecoderSettings(), manifest.Decoder, code),
                Hardware = manifest.Hardware,
                Codec =
                    manifest.CodecShape is null || file.Codec is null
                        ? null
                        : file.Codec with
                        {
                            Settings = file.Codec.Settings.With(manifest.Codec),
                        },
            };
        HardwareSettings hardware = new HardwareSettings()
            .With(stored.Hardware, code)
            .With(_hardware.Read(parsed), code);
        CodecSpec? pages = _pages.Codec(parsed, stored);
        foreach (string key in (string[])["page_slots", "out_of_order", "page_control"])
        {
            if (pages is null && _hardware.Read(parsed).Find(key) is { } setting)
                throw setting.Error("it is for a page codec, and this is a bare core");
        }

        return new GeneratedCore(RtlDesign.Of(file, pages, _decoder.Read(parsed, stored), hardware));
    }

    /// <summary>The page format that was asked for, if any.</summary>
    public int? Format(ParseResult parsed) => _pages.Format(parsed);

    /// <summary>For a sweep: an option such as --window, given without its list, is a list of one.</summary>
    public static void FixUnsweptAxes(ParseResult parsed, SettingsTable lists)
    {
        (string List, string Option)[] axes =
        [
            ("windows", "--window"),
            ("widths", "--message-bits"),
            ("columns", "--parallel-columns"),
            ("chains", "--parallel-chains"),
        ];
        foreach ((string list, string option) in axes)
        {
            if (parsed.GetValue<string>(option) is { } value)
                lists.TryAdd(list, new Setting(value, option));
        }
    }
}
