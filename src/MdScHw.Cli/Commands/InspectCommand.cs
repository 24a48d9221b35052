using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Encoding;
using MdScHw.Files.Matrices;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create()
    {
        var command = new Command("inspect", "Show a code's structure, size, rank, true rate and short cycles.");
        var codeArgument = new CodeArgument(command);
        var cycles = new CycleOptions(command);
        command.SetAction(parsed =>
        {
            CodeFile file = codeArgument.Load(parsed);
            LdpcCode code = file.Code;
            var report = new Report();
            report.Add("name", code.Name);
            report.Add("file_format", file.FileFormat.Name());
            AddStructure(report, code);
            AddSize(report, code);
            AddPages(report, file);
            cycles.AddTo(report, code, parsed);
            report.Print(new Terminal(parsed));
        });
        return command;
    }

    private static void AddStructure(Report report, LdpcCode any)
    {
        if (any is not MdScCode code)
        {
            if (any.BlockSize > 1)
            {
                report.Add("circulant_size", any.BlockSize, "circulant size z");
                AddShift(report, ShiftDirection.Right);
            }

            report.Add("no_core_because", ((MatrixCode)any).WhyNotQuasiCyclic, "no core, because");
            return;
        }

        report.AddJson("gamma", code.RowGroups);
        report.AddJson("kappa", code.ColumnGroups);
        report.AddLine("gamma x kappa", $"{code.RowGroups} x {code.ColumnGroups}");
        report.Add("circulant_size", code.CirculantSize, "circulant size z");
        AddShift(report, code.Shift);
        report.Add("memory", code.Memory, "memory m");
        report.Add("coupling_length", code.CouplingLength, "coupling length L");
        report.Add("chains", code.Chains, "chains L2");
    }

    private static void AddShift(Report report, ShiftDirection direction)
    {
        (string name, char sign) = direction == ShiftDirection.Left ? ("left", '-') : ("right", '+');
        report.Add("shift", name, shown: $"{name}: power f puts row x's one in column (x {sign} f) mod z");
    }

    private static void AddPages(Report report, CodeFile file)
    {
        PageLayout[] layouts = [.. file.Formats.Select((_, format) => file.RequireCodec().Layout(format))];
        report.AddJson(
            "formats",
            layouts
                .Select(page => new
                {
                    page.PayloadBytes,
                    page.StoredBytes,
                    page.Format.MostStoredBytes,
                    page.Replicas,
                    page.Sectors,
                    page.SectorStoredBytes,
                    page.Format.Layout,
                })
                .ToArray()
        );
        foreach ((int format, PageLayout page) in layouts.Index())
        {
            double rate = (double)page.PayloadBytes / page.StoredBytes;
            report.AddLine(
                $"format {format}",
                $"{page.PayloadBytes} bytes in {page.StoredBytes}, rate {rate:F4}, {page.Replicas} replicas"
                    + (page.IsScrambled ? ", layout 2" : "")
                    + (
                        page.Sectors > 1
                            ? $", {page.Sectors} sectors of {page.SectorPayloadBytes} in {page.SectorStoredBytes}"
                            : ""
                    )
            );
        }

        LdpcCode code = file.Code;
        int longest = layouts.Select(page => page.Replicas).Append(code.CouplingLength).Max();
        long held =
            Math.Min(longest, (long)file.Decoder.WindowFor(code))
            + (file.Decoder.WindowFor(code) == DecoderSettings.Block ? 0 : Math.Min(code.Memory, longest - 1));
        report.Add("window_bits", held * code.ReplicaLength, "posteriors held");
    }

    private static void AddSize(Report report, LdpcCode code)
    {
        var encoder = new SystematicEncoder(code);
        double rate = (double)encoder.InformationLength / code.SentLength;
        report.Add("n", code.Length);
        report.AddJson("punctured", code.Length - code.SentLength);
        if (code.SentLength < code.Length)
            report.AddLine("punctured", code.Length - code.SentLength);
        report.Add("checks", code.Checks);
        report.Add("edges", code.Matrix.Edges);
        report.Add("rank", encoder.Rank);
        report.Add("k", encoder.InformationLength);
        report.Add("rate", rate, shown: $"{rate:F4}");
        report.AddInformationBits(encoder);
    }
}
