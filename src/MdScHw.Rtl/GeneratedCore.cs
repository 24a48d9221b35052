using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Rtl.Designs;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl;

/// <summary>
/// A page codec or a bare decoder core, with all that an integrator needs: Verilog, file lists, testbenches,
/// datasheets and manifest.
/// </summary>
public sealed class GeneratedCore
{
    /// <summary>Generates in memory the core that the command makes of a code file, with all its sections.</summary>
    /// <param name="file">The code and its settings.</param>
    /// <param name="decoder">In place of the file's [decoder].</param>
    /// <param name="hardware">In place of the file's [hardware]; see <see cref="HardwareSettings.From"/>.</param>
    /// <exception cref="BadInputException">The settings do not suit the code, or it is not quasi-cyclic.</exception>
    public GeneratedCore(CodeFile file, DecoderSettings? decoder = null, HardwareSettings? hardware = null)
        : this(RtlDesign.Of(file, file.Codec, decoder ?? file.Decoder, hardware ?? HardwareSettings.From(file))) =>
        Folder = new DesignFolder(Design);

    /// <summary>Generates a core in memory. The same arguments always give the same files.</summary>
    /// <exception cref="BadInputException">The settings do not suit the code, or it is not quasi-cyclic.</exception>
    public GeneratedCore(LdpcCode code, DecoderSettings decoder, HardwareSettings hardware)
        : this(new CodeFile(code), decoder, hardware) { }

    internal GeneratedCore(CorePlan plan)
        : this(new BareDesign(new CodeFile(plan.Code), plan)) { }

    /// <summary>Generates the files only when they are asked for, which cosim and synth do not.</summary>
    internal GeneratedCore(RtlDesign design) => Design = design;

    /// <summary>The name of the bare decoder's top module.</summary>
    public string Top => Design.Core.Top;

    /// <summary>The name of the page encoder's top module; null unless the code file has page formats.</summary>
    public string? EncoderTop => CodecTops.FirstOrDefault();

    /// <summary>The name of the page decoder's top module; null unless the code file has page formats.</summary>
    public string? DecoderTop => CodecTops.LastOrDefault();

    /// <summary>The text of each file by its relative path.</summary>
    public IReadOnlyDictionary<string, string> Files => Folder.Files;

    internal RtlDesign Design { get; }

    internal DesignFolder Folder
    {
        get => field ??= new DesignFolder(Design);
        private init;
    }

    private IEnumerable<string> CodecTops => Design.Tops.Select(top => top.Name).Except([Top]);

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
}
