namespace MdScHw.Cli;

/// <summary>The examples that end each command's help.</summary>
internal static class Examples
{
    private static readonly string[] All =
    [
        "codes",
        "codes --json",
        "inspect md-sc-2",
        "inspect base-graph.txt --circulant-size 52 --json",
        "export md-sc-2 --format alist --out md-sc-2.alist",
        "export md-sc-2 --format toml --out my-code.toml",
        "encode md-sc-2 --in information.txt --out codewords.txt",
        "decode md-sc-2 --in llrs.txt --out bits.txt",
        "decode md-sc-2 --in llrs.txt --out bits.txt --window 4 --iterations 20 --json",
        "simulate md-sc-2 --ebn0 2.8:0.1:3.1 --frame-errors 100 --out curve.json",
        "simulate md-sc-2 --channel soft --reads 3 --rber 0.04,0.045 --time 10m --out soft.csv --resume",
        "simulate md-sc-2 --ebn0 3.5 --frames 1e9 --slurm 50 --out deep.json",
        "channel md-sc-2 --channel soft --reads 7 --rber 0.01",
        "merge shard-1.json shard-2.json --out curve.json",
    ];

    /// <summary>A command's examples. For the program itself, the first of each command.</summary>
    public static IEnumerable<string> Of(string command) =>
        command == Application.Name ? All.DistinctBy(CommandOf) : All.Where(example => CommandOf(example) == command);

    private static string CommandOf(string example) => example.Split(' ')[0];
}
