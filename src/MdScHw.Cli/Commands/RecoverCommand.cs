using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class RecoverCommand
{
    public static Command Create()
    {
        var command = new Command("recover", "Correct an image's pages. Exits 1 if one is neither good nor erased.");
        var inputs = command.AddRequired<string[]>(
            "--in",
            "FILE",
            "An image. Repeat it for several reads of one image at different voltages, in any order."
        );
        var output = command.AddRequired<string>("--out", "FILE", "The payload of every page, good or not.");
        var length = command.AddOption<long?>(
            "--length",
            "N",
            "Write only the first N bytes, which drops the padding. The image may then be cut short."
        );
        var code = new CodeArgument(command);
        var pages = new PageOptions(command, canBeBare: false, picksSector: true);
        var place = new PlaceOptions(command);
        var samePlace = command.AddFlag(
            "--same-place",
            "Layout 2: those do not count up, as in the images of --save-failures."
        );
        var dump = new DumpOptions(command);
        var decoderOptions = new DecoderOptions(command);
        var channelOptions = new ChannelOptions(command);
        command.SetAction(parsed =>
        {
            CodeFile file = code.Load(parsed);
            DecoderSettings decoder = decoderOptions.Read(parsed, file);
            PageScheme scheme = pages.RequireScheme(parsed, file, decoder);
            string[] from = parsed.GetRequiredValue(inputs);
            string to = parsed.GetRequiredValue(output);
            AtomicFile.RequireDistinct(to, [.. from, code.Text(parsed), .. channelOptions.Files(parsed)]);
            using ImageReads reads = dump.Open(parsed, from, file, scheme);
            IReadOnlyList<sbyte> llrs = channelOptions.TableForReads(parsed, file, scheme, from.Length);
            var codec = new PageCodec(scheme, _ => llrs)
            {
                Place = place.Read(parsed, scheme.Layout),
                KeepsPlace = parsed.GetValue(samePlace),
            };
            var terminal = new Terminal(parsed);
            using var summary = new RecoverySummary(terminal, scheme);
            var progress = new PageProgress(terminal, reads.Pages);
            RecoveredImage image = default;
            AtomicFile.WriteBytes(to, data => image = codec.Recover(reads, data, parsed.GetValue(length), Done));
            summary.Print(image);
            DumpOptions.NoteOddities(terminal, reads);
            if (image.Failed > 0 && image.Failed >= image.Good && reads.Advise(reads) is { } advice)
                terminal.Note($"{reads.Names[0]}: {advice}.");
            return image.Failed == 0 ? ExitCode.Done : ExitCode.CheckFailed;

            void Done(PageStatus status)
            {
                summary.Add(progress.Pages, status, reads);
                progress.PageDone();
            }
        });
        return command;
    }
}
