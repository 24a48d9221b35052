using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Rtl;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Designs;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal sealed class CosimCommand(Command command)
{
    private readonly Option<string> _rtl = command.AddOption<string>(
        "--rtl",
        "DIR",
        "Check the files of a generated folder as they are, with its settings."
    );
    private readonly Option<string[]> _in = command.AddOption<string[]>(
        "--in",
        "FILE",
        "In place of a channel: frames as 'decode' reads them, or for a codec images as 'recover' does."
    );
    private readonly Option<bool> _noStalls = command.AddFlag(
        "--no-stalls",
        "Never stall a port, so as to measure throughput."
    );
    private readonly Option<bool> _stress = command.AddFlag(
        "--stress",
        "Mix in extreme inputs, other limits, a wrong tlast and resets; for a codec, all formats and reads."
    );
    private readonly Option<string> _waveform = command.AddOption<string>(
        "--waveform",
        "FILE",
        "Write one frame as a VCD file."
    );
    private readonly Option<int> _waveformFrame = command.AddOption<int>(
        "--waveform-frame",
        "N",
        "That frame, counted from 0. Default 0."
    );
    private readonly FrameInputOptions _frameInput = FrameInputOptions.ForLlrs(command);
    private readonly DumpOptions _dump = new(command);
    private readonly TrafficOptions _traffic = new(
        command,
        defaultFrames: 20,
        "The number of frames; all of them with --in."
    );
    private readonly CoreOptions _core = new(command);

    public static Command Create()
    {
        var command = new Command(
            "cosim",
            "Run a core or a codec in Verilator against the golden model. Exits 1 on a mismatch."
        );
        command.SetAction(new CosimCommand(command).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var terminal = new Terminal(parsed);
        string? folder = parsed.GetValue(_rtl);
        GeneratedCore core = _core.Read(parsed, folder is null ? null : new ExistingCore(folder).Manifest);
        var verifier = new CoreVerifier(core)
        {
            Seed = _traffic.Seed(parsed),
            Stalls = !parsed.GetValue(_noStalls),
            Stress = parsed.GetValue(_stress),
            PageFormat = _core.Format(parsed),
            RtlFolder = folder,
            Recording = new CosimOptions
            {
                Waveform = parsed.GetValue(_waveform),
                WaveformFrame = parsed.GetValue(_waveformFrame),
                Progress = terminal.Progress.WriteLine,
            },
        };

        using var interruption = new Interruption();
        CosimResult result = verifier.Run(ReadTraffic(parsed, core.Design), interruption.Token);
        string[] replay = verifier.Recording.Waveform is null
            ? [_waveform.Name, "mismatch.vcd", _waveformFrame.Name, $"{result.Frames}"]
            : [];
        Summarise(result, verifier.Stalls, [Application.Name, .. parsed.Tokens.Select(token => token.Value), .. replay])
            .Print(terminal);
        return result.Mismatches == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private Traffic ReadTraffic(ParseResult parsed, RtlDesign design)
    {
        if (parsed.GetValue(_in) is not [_, ..] paths)
        {
            _frameInput.RequireUnused(parsed, "it describes the file of --in, so give that too");
            _dump.RequireUnused(parsed, "it describes the image of --in, so give that too");
            return _traffic.ReadWithStep(parsed, design, _core.Format(parsed));
        }

        if (design is not CodecDesign)
            _dump.RequireUnused(parsed, "it describes an image of pages, and a bare core takes frames");
        int most = _traffic.FramesGiven(parsed) ? _traffic.Frames(parsed) : int.MaxValue;
        return new StoredTraffic(() =>
            paths is [string path]
                ? _frameInput.Llrs(parsed, path, design.File, design.Core.Decoder, most)
                : throw new BadInputException("--in: a bare core takes one file of frames; give one.")
        )
        {
            Reads = scheme => _dump.Open(parsed, paths, design.File, scheme),
            MostPages = most,
            Llrs = scheme =>
            {
                _frameInput.RequireUnused(parsed, "it describes frames, and a codec takes images; add --bare");
                return _traffic.Channel.TableForReads(parsed, design.File, scheme, paths.Length);
            },
        };
    }

    private static Report Summarise(CosimResult result, bool stalls, string[] replay)
    {
        string note = stalls ? " (with random stalls)" : "";
        var report = new Report();
        report.Add("frames", result.Frames);
        report.Add("undecoded_frames", result.UndecodedFrames);
        report.Add("values_compared", result.ValuesCompared);
        report.Add("mismatches", result.Mismatches);
        report.Add("cycles_per_frame", result.CyclesPerFrame, shown: $"{result.CyclesPerFrame:F1}{note}");
        report.Add("latency_cycles", result.LatencyCycles, shown: $"{result.LatencyCycles:F1}");
        report.Add("idle_latency_cycles", result.IdleLatencyCycles);
        report.Add("edge_updates_per_clock", result.EdgeUpdatesPerClock, shown: $"{result.EdgeUpdatesPerClock:F2}");
        report.Add("coded_bits_per_clock", result.CodedBitsPerClock, shown: $"{result.CodedBitsPerClock:F2}");
        if (result is { UserBitsPerClock: double decoder, EncoderUserBitsPerClock: double encoder })
        {
            report.Add("user_bits_per_clock", decoder, shown: $"{decoder:F2}");
            report.Add("encoder_user_bits_per_clock", encoder, shown: $"{encoder:F2}");
            report.AddLatencies(result.LatencyPercentiles);
            report.AddJson("aborted_pages", result.AbortedPages);
            if (result.AbortedPages > 0)
                report.AddLine("aborted pages", result.AbortedPages);
        }

        if (result.FirstMismatch is null)
            return report;
        report.Add("first_mismatch", result.FirstMismatch);
        report.Add("replay", ShellWords.Join(replay));
        return report;
    }
}
