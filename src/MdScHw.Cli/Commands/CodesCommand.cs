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
                ["name", "n", "k", "rate", "gamma", "kappa", "z", "m", "L", "L2"],
                codes.Select(c =>
                    new[]
                    {
                        c.Name,
                        $"{c.N}",
                        $"{c.K}",
                        $"{c.Rate:F4}",
                        $"{c.Gamma}",
                        $"{c.Kappa}",
                        $"{c.CirculantSize}",
                        $"{c.Memory}",
                        $"{c.CouplingLength}",
                        $"{c.Chains}",
                    }
                )
            );
        });
        return command;
    }
}
