using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Tools;
using MdScHw.Text;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>A top module in one of the harnesses under sim/, which all take the same arguments.</summary>
/// <param name="Top">The module.</param>
/// <param name="Verilog">The text of its files by name.</param>
/// <param name="Source">The harness's file under sim/.</param>
/// <param name="Patience">The clocks of silence after which it has hung.</param>
/// <param name="MostSteps">The traced steps after which it iterates without end.</param>
internal sealed record Bench(
    TopModule Top,
    IReadOnlyDictionary<string, string> Verilog,
    string Source,
    long Patience,
    long MostSteps
)
{
    /// <summary>Further headers that the harness includes, by name.</summary>
    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>Builds it, streams the frames through it, and keeps the waveform if one is wanted.</summary>
    public CosimResult Run<TFrame>(
        IEnumerable<TFrame> frames,
        Action<BinaryWriter, TFrame> write,
        Func<BinaryReader, IEnumerable<TFrame>, CosimResult> compare,
        CosimOptions options,
        CancellationToken cancellation
    )
    {
        var harness = new Dictionary<string, string>(Headers)
        {
            ["harness.cpp"] = Resources.Text($"sim/{Source}"),
            ["bench.h"] = Resources.Text("sim/bench.h"),
            ["support.h"] = Resources.Text("sim/support.h"),
            ["ports.h"] = Templates.Render("shared/ports.h", new { Top }),
        };
        string program = new VerilatorBuild(Top.Name, Verilog, harness)
        {
            Waveform = options.Waveform is not null,
            Coverage = options.CoverageFile is not null,
            Progress = options.Progress,
        }.Get(cancellation);
        using var folder = new ScratchFolder();
        string[] arguments =
        [
            $"{(ulong)options.Seed}",
            options.Stalls ? "1" : "0",
            $"{Patience}",
            $"{MostSteps}",
            folder["waveform.vcd"],
            $"{options.WaveformFrame}",
            options.CoverageFile ?? "",
        ];
        var progress = new FrameProgress(options.Progress);
        CosimResult result;
        try
        {
            result = Harness.Run(
                program,
                arguments,
                frames,
                write,
                (records, sent) => compare(records, progress.Watch(sent, "compared")),
                cancellation
            );
        }
        catch (MismatchException problem)
        {
            result = new CosimResult { Mismatches = 1, FirstMismatch = problem.Message };
        }

        if (options.Waveform is { } waveform && File.Exists(folder["waveform.vcd"]))
        {
            using FileStream dump = File.OpenRead(folder["waveform.vcd"]);
            AtomicFile.WriteBytes(waveform, dump.CopyTo);
        }

        return result;
    }
}
