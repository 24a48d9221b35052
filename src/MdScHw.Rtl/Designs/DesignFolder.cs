using MdScHw.Decoding;
using MdScHw.Encoding;
using MdScHw.Formats;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Planning;
using MdScHw.Text;

namespace MdScHw.Rtl.Designs;

/// <summary>The contents of a design's generated folder. Every folder has the bare decoder and its documents.</summary>
internal sealed class DesignFolder
{
    public DesignFolder(RtlDesign design)
    {
        CorePlan plan = design.Core;
        var llrTables = new FirmwareTables(design.File, plan.Decoder);
        var files = new OrderedDictionary<string, string>(design.Verilog);
        FolderExtras extras = design.Extras();
        string[] verilogFiles = [.. files.Keys];
        string codeFile = $"{plan.Prefix}_code.toml",
            testbench = $"tb/{plan.Prefix}_tb.v";
        var encoder = new SystematicEncoder(plan.Code);
        var timing = TimingBounds.Of(plan);
        var vectors = new TestVectors(plan, encoder, timing.Worst);
        FuseSocTarget[] targets = [new("sim", $"{plan.Prefix}_tb", testbench), .. extras.Targets];
        object[] model =
        [
            new TemplateModel(plan),
            new
            {
                verilogFiles,
                codeFile,
                testbench,
                targets,
            },
        ];

        files[testbench] = VerilogEmitter.Framed(Templates.Render("window/tb.v", [.. model, vectors]));
        files[$"{plan.Prefix}.f"] = string.Concat(verilogFiles.Select(file => $"{file}\n"));
        files[Constraints.FileName(plan.Ports.Top)] = Constraints.Of(plan.Ports.Top);
        files[$"{plan.Prefix}.core"] = Templates.Render("shared/fusesoc.core", model);
        files[extras.CoreDatasheet] = Templates.Render(
            "window/datasheet.md",
            [.. model, new DatasheetModel(plan, encoder, timing, llrTables)]
        );
        foreach ((string name, string text) in extras.Files)
            files[name] = text;
        files[codeFile] = CodeFileOf(design);
        files[Manifest.FileName] = Manifest.Write(plan, extras, verilogFiles, codeFile, files);
        Files = files;
        Warnings = llrTables.Warnings;
    }

    /// <summary>The text of each file by its relative path.</summary>
    public IReadOnlyDictionary<string, string> Files { get; }

    /// <summary>Settings of the code file that the design could not follow.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static string CodeFileOf(RtlDesign design)
    {
        CorePlan plan = design.Core;
        var hardware = new SettingsTable();
        foreach ((string key, object value) in plan.Hardware.Describe(plan.Code))
            hardware[key] = new Setting(DecoderSettingsText.Format(value), key);

        return CodeFile.ToToml(
            plan.Code,
            ["'mdschw generate' makes this folder again from this file."],
            plan.Decoder with
            {
                Window = plan.Decoder.WindowFor(plan.Code),
            },
            hardware,
            design.File.Channel,
            design.Pages
        );
    }
}
