using System.CommandLine;
using MdScHw.Cli.Output;
using MdScHw.Codes;
using MdScHw.Encoding;
using MdScHw.Files;
using MdScHw.Formats;

namespace MdScHw.Cli.Commands;

internal static class CodesCommand
{
    public static Command Create()
    {
        var command = new Command("codes", "List the built-in codes.");
        command.SetAction(parsed =>
        {
            var terminal = new Terminal(parsed);
            var codes = (
                from name in CodeFile.BuiltInNames
                let code = (MdScCode)CodeFile.Parse(BuiltInCodes.Text(name)!, name).Code
                let k = new SystematicEncoder(code).InformationLength
                select new
                {
                    Name = name,
                    N = code.Length,
                    K = k,
                    Rate = (double)k / code.SentLength,
                    Gamma = code.RowGroups,
                    Kappa = code.ColumnGroups,
                    code.CirculantSize,
                    code.Memory,
                    code.CouplingLength,
                    code.Chains,
                }
            ).ToArray();
            if (terminal.WantsJson)
            {
                terminal.Json(new { Codes = codes });
                return;
            }

            terminal.Table(
                codes,
                ("name", code => code.Name),
                ("n", code => code.N),
                ("k", code => code.K),
                ("rate", code => $"{code.Rate:F4}"),
                ("gamma", code => code.Gamma),
                ("kappa", code => code.Kappa),
                ("z", code => code.CirculantSize),
                ("m", code => code.Memory),
                ("L", code => code.CouplingLength),
                ("L2", code => code.Chains)
            );
        });
        return command;
    }
}
