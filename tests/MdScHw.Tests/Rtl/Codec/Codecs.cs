using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Rtl;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Emission.Codec;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Tests.Rtl.Codec;

/// <summary>Codecs to test, and the checks that each must pass.</summary>
internal static class Codecs
{
    public static string SmallPath => Checkout.Sample("small.toml");

    public static CodecPlan Small => Of(SmallPath);

    /// <summary>The same with pages out of order, and with the abort.</summary>
    public static CodecPlan SmallControlled =>
        Of(SmallPath, new HardwareSettings { OutOfOrder = true, PageControl = true });

    /// <summary>The same with a wired stage, whose last step of a slice is narrower.</summary>
    public static CodecPlan SmallWired =>
        SmallWith(
            """
            [codec]
            flip_sweeps = 1
            wired_sweeps = 12
            wired_hard_llr = 13
            wired_soft_llrs = [13, 5, 3]
            [hardware]
            out_of_order = true
            page_control = true
            """
        );

    /// <summary>The small code with further sections in its file.</summary>
    public static CodecPlan SmallWith(string sections)
    {
        using var folder = new TemporaryFolder();
        return Of(folder.Write("small.toml", File.ReadAllText(SmallPath) + sections));
    }

    public static CodecPlan Of(string codeOrPath, HardwareSettings? hardware = null)
    {
        CodeFile file = CodeFile.Load(codeOrPath);
        return new CodecPlan(file, file.RequireCodec(), file.Decoder, hardware ?? HardwareSettings.From(file));
    }

    public static CodecPlan Random(int seed) => Random(seed, RandomPages.Draw(seed));

    public static CodecPlan RandomWired(int seed) => Random(seed, RandomPages.DrawWired(seed));

    private static CodecPlan Random(int seed, (CodecSpec, DecoderSettings) drawn)
    {
        (CodecSpec spec, DecoderSettings decoder) = drawn;
        var random = new Random(seed);
        var hardware = new HardwareSettings
        {
            ParallelColumns = random.Next(spec.Code.ColumnGroups) + 1,
            ParallelChains = random.Pick([
                .. Enumerable.Range(1, spec.Code.Chains).Where(count => spec.Code.Chains % count == 0),
            ]),
            BusBits = random.Pick<int?>(null, null, 40, 64, 72),
            ReadBits = random.Pick<int?>(null, null, 1, 3),
            PageSlots = random.Pick<int?>(null, 2, 3, 4),
            MacroWords = random.Pick<int?>(null, null, 8),
            OutOfOrder = seed % 4 is 1 or 0,
            PageControl = seed % 4 is 1 or 2,
        };
        return new CodecPlan(new CodeFile(spec.Code) { Decoder = decoder, Codec = spec }, spec, decoder, hardware);
    }

    public static IEnumerable<StimulusPage> Stressed(CodecPlan plan, double rber, int seed, int count) =>
        PageStress.Apply(plan, PageTraffic.Mixed(plan, rber, seed, count), seed);

    public static void Lint(CodecPlan plan)
    {
        OrderedDictionary<string, string> files = CodecEmitter.Emit(plan);
        HdlTools.Lint(files, plan.EncoderTop);
        HdlTools.Lint(files, plan.DecoderTop);
    }

    public static CosimResult CosimulateDecoder(CodecPlan plan, IEnumerable<StimulusPage> pages, CosimOptions options)
    {
        CosimResult result = CodecCosimulator.RunTop(plan, CodecEmitter.Emit(plan), pages, options, isDecoder: true);
        Assert.True(result.Mismatches == 0, result.FirstMismatch);
        return result;
    }

    /// <summary>What <c>cosim --stress</c> reports of a small decoder with one piece of a module replaced.</summary>
    public static string? MismatchOfFault(
        CodecPlan plan,
        string module,
        string right,
        string wrong,
        IEnumerable<StimulusPage>? pages = null
    )
    {
        OrderedDictionary<string, string> files = CodecEmitter.Emit(plan);
        Assert.Contains(right, files[$"small_{module}.v"]);
        files[$"small_{module}.v"] = files[$"small_{module}.v"].Replace(right, wrong);
        pages ??= Stressed(plan, rber: 0.02, seed: 1, 1000);
        return CodecCosimulator.RunTop(plan, files, pages, new CosimOptions(), isDecoder: true).FirstMismatch;
    }

    public static CosimResult Cosimulate(CodecPlan plan, IEnumerable<StimulusPage> pages, CosimOptions options)
    {
        CosimResult result = CodecCosimulator.Run(plan, CodecEmitter.Emit(plan), pages, options);
        Assert.True(result.Mismatches == 0, result.FirstMismatch);
        Assert.Equal(pages.Count(), result.Frames);
        return result;
    }
}
