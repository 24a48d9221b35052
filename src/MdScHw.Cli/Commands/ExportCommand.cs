using System.CommandLine;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Files;
using MdScHw.Formats;
using MdScHw.Text;

namespace MdScHw.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var command = new Command("export", "Write a code in another format.");
        var codeArgument = new CodeArgument(command);
        var settings = new SettingOptions(
            command,
            ("format", string.Join('|', CodeExport.Formats), "Default: the extension of --out."),
            ("order", "stream|paper", "The order of bits and checks. paper: chain by chain. Default stream."),
            ("page_format", "N", "Write that page format's matrix, with the bits as stored. Default: the bare code.")
        );
        var output = command.AddRequired<string>("--out", "FILE", "The file to write.");
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed);
            string path = parsed.GetRequiredValue(output);
            SettingsTable given = settings.Read(parsed);
            Setting named = given.Find("format")
                ?? new Setting(Path.GetExtension(path).TrimStart('.'), "no --format, and the extension of --out");
            string format = CodeExport.Formats[named.Choice(CodeExport.Formats)];
            bool paperOrder = given.Find("order")?.Choice("stream", "paper") == 1;
            CodeFile file = codeArgument.Load(parsed);
            if (given.Find("page_format") is { } page)
            {
                if (given.Find("order") is { } order)
                    throw order.Error("a page's bits are written in the order in which they are stored");
                file =
                    format == "toml"
                        ? CodeExport.WithOnly(file, page.Integer())
                        : new CodeFile(CodeExport.StoredCode(file, page.Integer()));
            }
            else if (file.Codec is not null && format != "toml")
            {
                terminal.Note("this is the bare code, with nothing shortened; --page-format 0 gives a page's matrix.");
            }

            AtomicFile.RequireDistinct(path, codeArgument.Text(parsed));
            AtomicFile.Write(path, text => CodeExport.Write(file, format, paperOrder, text));

            if (CodeExport.LosesPuncturing(file.Code, format))
            {
                terminal.Note($"{format} cannot say which bits are punctured; qc can.");
            }

            int n = file.Code.Length;
            int checks = file.Code.Checks;
            if (terminal.WantsJson)
            {
                terminal.Json(
                    new
                    {
                        File = path,
                        Format = format,
                        N = n,
                        Checks = checks,
                    }
                );
            }
            else
            {
                terminal.Progress.WriteLine($"Wrote {path}: {checks} checks on {n} bits, as {format}.");
            }
        });
        return command;
    }
}
