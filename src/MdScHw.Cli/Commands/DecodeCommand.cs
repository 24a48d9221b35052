using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Decoding.Fast;
using MdScHw.Encoding;
using MdScHw.Formats;

namespace MdScHw.Cli.Commands;

internal static class DecodeCommand
{
    public static Command Create()
    {
        var command = new Command(
            "decode",
            "Decode frames of LLRs exactly as the core would. Exits 1 if a frame fails."
        );
        var codeArgument = new CodeArgument(command);
        var files = new FrameFileOptions(
            command,
            codeArgument,
            input: "A line of n LLRs for each frame, in stream order; positive means 0.",
            output: "Receives a line of n characters 0 or 1 for each frame, failed ones too."
        );
        var informationOnly = command.AddFlag("--information-only", "Write only the k information bits of each frame.");
        var input = FrameInputOptions.ForLlrs(command);
        var decoderOptions = new DecoderOptions(command);
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed);
            CodeFile file = codeArgument.Load(parsed);
            DecoderSettings settings = decoderOptions.Read(parsed, file);
            IReadOnlyList<int>? kept = parsed.GetValue(informationOnly)
                ? new SystematicEncoder(file.Code).InformationPositions
                : null;
            var frames = new List<Outcome>();
            files.Convert(parsed, path =>
                Decode(input.Llrs(parsed, path, file, settings), file.Code, settings, frames, terminal)
                    .Select(bits => kept is null ? bits : [.. kept.Select(bit => bits[bit])])
            );

            Summarise(frames).Print(terminal);
            return frames.TrueForAll(frame => frame.Success) ? ExitCode.Done : ExitCode.CheckFailed;
        });
        return command;
    }

    private static IEnumerable<byte[]> Decode(
        IEnumerable<sbyte[]> frames,
        LdpcCode code,
        DecoderSettings settings,
        List<Outcome> outcomes,
        Terminal terminal
    )
    {
        IFrameDecoder decoder = FastDecoder.Create(code, settings);
        int[] punctured = [.. Enumerable.Range(0, code.Length).Where(code.IsPunctured)];
        byte[] bits = new byte[code.Length];
        foreach (sbyte[] llrs in frames)
        {
            DecodeStatus status = decoder.Decode(llrs, bits);
            int filledIn = punctured.Count(bit => bits[bit] != (llrs[bit] < 0 ? 1 : 0));
            outcomes.Add(new(status.Success, status.Iterations, status.CorrectedBits, status.CorrectedBits - filledIn));
            if (
                outcomes is [{ Success: false }]
                && decoder.Decode(Array.ConvertAll(llrs, llr => (sbyte)-llr), new byte[bits.Length]).Success
            )
            {
                terminal.Note("the first frame fails, but decodes with the opposite sign; see --in-positive.");
            }

            yield return bits;
        }
    }

    private static Report Summarise(List<Outcome> frames)
    {
        const int Shown = 10;
        int[] failed = [.. Enumerable.Range(1, frames.Count).Where(number => !frames[number - 1].Success)];
        string which = string.Join(", ", failed.Take(Shown)) + (failed.Length > Shown ? ", ..." : "");
        var report = new Report();
        report.Add("frames", frames, shown: frames.Count);
        report.Add(
            "failed",
            failed.Length,
            shown: failed.Length == 0 ? "0" : $"{failed.Length} (output lines {which}), counting from 1"
        );
        report.AddLine("iterations a frame", $"{frames.Average(frame => frame.Iterations):F1}");
        report.AddLine("corrected bits a frame", $"{frames.Average(frame => frame.CorrectedSentBits):F1}");
        return report;
    }

    /// <summary>The core's status, which counts a punctured 1 as corrected, and the count that does not.</summary>
    private sealed record Outcome(bool Success, int Iterations, int CorrectedBits, int CorrectedSentBits);
}
