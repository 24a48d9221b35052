using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class WearCommand
{
    public static Command Create()
    {
        var command = new Command("wear", "Read an image back through a noisy channel, as from worn flash.");
        var input = command.AddRequired<string>("--in", "FILE", "An image, as 'protect' writes it.");
        var outputs = command.AddRequired<string[]>(
            "--out",
            "FILE",
            "The hard read. Repeat it for several reads of the same cells at different voltages."
        );
        var seed = command.AddOption<long>("--seed", "N", "Fixes the noise.", byDefault: 1);
        var code = new CodeArgument(command);
        var pages = new PageOptions(command, decodes: false, canBeBare: false);
        var dump = new DumpOptions(command);
        var channelOptions = new ChannelOptions(command);
        command.SetAction(parsed =>
        {
            CodeFile file = code.Load(parsed);
            PageScheme scheme = pages.RequireScheme(parsed, file, file.Decoder);
            string from = parsed.GetRequiredValue(input);
            string[] to = parsed.GetRequiredValue(outputs);
            foreach (string path in to)
                AtomicFile.RequireDistinct(path, [from, code.Text(parsed), .. channelOptions.Files(parsed)]);
            if (to.DistinctBy(FileBehind).Count() < to.Length)
                throw new BadInputException("--out names a file twice; give each read its own.");
            (ChannelSettings channel, double? level) = channelOptions.ReadForFiles(
                parsed,
                file,
                file.Decoder,
                to.Length
            );
            if (level is null)
                throw new BadInputException("no noise level is given; add one, such as --rber 0.005.");
            int reads = channel.ReadsFor(file.Decoder);
            if (to.Length != reads && (to.Length > 1 || channel.Kind != ChannelKind.Awgn))
            {
                throw new BadInputException(
                    $"the channel has {reads} reads and --out names {to.Length}; give a file for each."
                );
            }

            using ImageReads image = dump.Open(parsed, [from], file, scheme);
            var source = new FrameSource(
                PageWords.Random(scheme.Layout, parsed.GetValue(seed)),
                PageWords.ChannelOf(scheme, channel, level)
            );
            var terminal = new Terminal(parsed);
            var progress = new PageProgress(terminal, image.Pages);
            long errors = 0;
            AtomicFile.WriteBytes(to, streams =>
                errors = PageImage.Wear(scheme.Layout, source, image, streams, progress.PageDone)
            );

            double rber = errors / Math.Max(1.0, progress.Pages * scheme.Layout.StoredBits);
            var report = new Report();
            report.Add("pages", progress.Pages);
            report.Add("wrong_bits", errors, "wrong bits in the hard read");
            report.Add("rber", rber, "RBER", $"{rber:G3}");
            report.Print(terminal);
            DumpOptions.NoteOddities(terminal, image);
            if (to.Length % 2 == 0 && progress.Pages > 0)
            {
                terminal.Note(
                    $"none of {to.Length} reads is at the best voltage, where `rber` holds: they lie to both sides of "
                        + "it. The hard read is their majority, with a tie as 0, so it has another RBER."
                );
            }
        });
        return command;
    }

    private static string FileBehind(string path) =>
        StandardStreams.IsOutput(path) ? StandardStreams.Path
        : path.Length == 0 ? path
        : Path.GetFullPath(path);
}
