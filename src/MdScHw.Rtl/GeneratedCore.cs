using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Encoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Text;

namespace MdScHw.Rtl;

/// <summary>
/// A decoder core with all that an integrator needs: Verilog, file lists, testbench, datasheet and manifest.
/// </summary>
public sealed class GeneratedCore
{
    /// <summary>Generates in memory the core that the command makes of a code file, with all its sections.</summary>
    /// <param name="file">The code and its settings.</param>
    /// <param name="decoder">In place of the file's [decoder].</param>
    /// <param name="hardware">In place of the file's [hardware]; see <see cref="HardwareSettings.From"/>.</param>
    /// <exception cref="BadInputException">The settings do not suit the code, or it is not quasi-cyclic.</exception>
    public GeneratedCore(CodeFile file, DecoderSettings? decoder = null, HardwareSettings? hardware = null)
        : this(RtlDesign.Of(file, file.Codec, decoder ?? file.Decoder, hardware ?? HardwareSettings.From(file))) { }

    /// <summary>Generates a core in memory. The same arguments always give the same files.</summary>
    /// <exception cref="BadInputException">The settings do not suit the code, or it is not quasi-cyclic.</exception>
    public GeneratedCore(LdpcCode code, DecoderSettings decoder, HardwareSettings hardware)
        : this(new CodeFile(code), decoder, hardware) { }

    internal GeneratedCore(CorePlan plan)
        : this(new RtlDesign(new CodeFile(plan.Code), plan, Codec: null)) { }

    internal GeneratedCore(RtlDesign design)
    {
        (CodeFile source, CorePlan plan, CodecPlan? codec) = design;
        var llrTables = new FirmwareTables(source, plan.Decoder);
        OrderedDictionary<string, string> files = design.Emit();
        string[] verilogFiles = [.. files.Keys];
        string codeFile = $"{plan.Prefix}_code.toml",
            testbench = $"tb/{plan.Prefix}_tb.v";
        var encoder = new SystematicEncoder(plan.Code);
        var timing = TimingBounds.Of(plan);
        var vectors = new TestVectors(plan, encoder, timing.Worst);
        object[] model =
        [
            new TemplateModel(plan),
            new
            {
                verilogFiles,
                codeFile,
                testbench,
                codecTestbench = codec is null ? null : CodecFolder.Testbench(codec),
            },
        ];

        files[testbench] = VerilogEmitter.Framed(Templates.Render("window/tb.v", [.. model, vectors]));
        files[$"{plan.Prefix}.f"] = string.Concat(verilogFiles.Select(file => $"{file}\n"));
        files[Constraints.FileName(plan.Ports.Top)] = Constraints.Of(plan.Ports.Top);
        files[$"{plan.Prefix}.core"] = Templates.Render("shared/fusesoc.core", model);
        files[$"{plan.Prefix}_{(codec is null ? "" : "core_")}datasheet.md"] = Templates.Render(
            "window/datasheet.md",
            [.. model, new DatasheetModel(plan, encoder, timing, llrTables)]
        );
        foreach ((string name, string text) in codec is null ? [] : CodecFolder.Documents(codec))
            files[name] = text;
        files[codeFile] = CodeFileOf(plan, source.Channel, codec?.Spec);
        files[Manifest.FileName] = Manifest.Write(plan, codec, verilogFiles, codeFile, files);
        Top = plan.Top;
        Files = files;
        Design = design;
        Warnings = llrTables.Warnings;
    }

    /// <summary>The name of the bare decoder's top module.</summary>
    public string Top { get; }

    /// <summary>The name of the page encoder's top module; null unless the code file has page formats.</summary>
    public string? EncoderTop => Design.Codec?.EncoderTop;

    /// <summary>The name of the page decoder's top module; null unless the code file has page formats.</summary>
    public string? DecoderTop => Design.Codec?.DecoderTop;

    /// <summary>The text of each file by its relative path.</summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    internal RtlDesign Design { get; }

    /// <summary>Settings of the code file that the core could not follow.</summary>
    internal IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes the files, and removes those that an earlier call wrote and this core lacks.</summary>
    /// <param name="folder">Made if need be.</param>
    /// <param name="replaceEdits">Whether a generated file that has since been edited may be replaced.</param>
    /// <exception cref="BadInputException">
    /// Someone else's file is in the way. Nothing has then been written.
    /// </exception>
    public void WriteTo(string folder, bool replaceEdits = false) =>
        new OutputFolder(folder, Files).Write(replaceEdits);

    /// <summary>Describes each file of a folder that is not as <see cref="WriteTo"/> would leave it.</summary>
    public IReadOnlyList<string> DifferencesFrom(string folder) => new OutputFolder(folder, Files).Differences();

    private static string CodeFileOf(CorePlan plan, SettingsTable channelSection, CodecSpec? codec)
    {
        var hardware = new SettingsTable();
        foreach ((string key, object value) in plan.Hardware.Describe(plan.Code))
        {
            hardware[key] = new Setting(DecoderSettingsText.Format(value), key);
        }

        DecoderSettings decoder = plan.Decoder with { Window = plan.Decoder.WindowFor(plan.Code) };
        return CodeFile.ToToml(
            plan.Code,
            ["'mdschw generate' makes this folder again from this file."],
            decoder,
            hardware,
            channelSection,
            codec
        );
    }
}
