using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class ProtectCommand
{
    public static Command Create()
    {
        var command = new Command("protect", "Turn a file into pages with CRC and parity, as the encoder core does.");
        var input = command.AddRequired<string>("--in", "FILE", "Any binary file.");
        var output = command.AddRequired<string>("--out", "FILE", "The image: whole pages, with no header.");
        var code = new CodeArgument(command);
        var pages = new PageOptions(command, decodes: false, canBeBare: false);
        var place = new PlaceOptions(command);
        var dump = new DumpOptions(command);
        command.SetAction(parsed =>
        {
            CodeFile file = code.Load(parsed);
            PageCodec codec = file.CodecFor(pages.Format(parsed) ?? 0);
            codec.Place = place.Read(parsed, codec.Layout);
            ImageShape shape = dump.Shape(parsed, codec.StoredBytes);
            string from = parsed.GetRequiredValue(input),
                to = parsed.GetRequiredValue(output);
            AtomicFile.RequireDistinct(to, from, code.Text(parsed));
            using Stream data = InputFile.Open(from);
            var terminal = new Terminal(parsed);
            var progress = new PageProgress(
                terminal,
                data.CanSeek ? (data.Length + codec.PayloadBytes - 1) / codec.PayloadBytes : null
            );
            ProtectedImage written = default;
            AtomicFile.WriteBytes(to, image => written = codec.Protect(data, image, shape, progress.PageDone));
            if (written.Pages == 0)
                terminal.Note($"{InputFile.NameOf(from)} is empty, so the image has no pages.");

            long length = written.Length;
            var report = new Report();
            string spacing = shape.Stride > shape.PageBytes ? $", one every {shape.Stride}" : "";
            report.Add("pages", written.Pages, shown: $"{written.Pages} of {codec.StoredBytes} bytes{spacing}");
            report.Add("padding_bytes", written.PaddingBytes);
            report.Add(
                "length",
                length,
                shown: written.PaddingBytes == 0 ? $"{length}" : $"{length}; give it to 'recover --length'"
            );
            report.Print(terminal);
        });
        return command;
    }
}
