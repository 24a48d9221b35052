namespace MdScHw.Cli;

/// <summary>The examples that end each command's help.</summary>
internal static class Examples
{
    /// <summary>The program's own help: two ways from start to end.</summary>
    public static IReadOnlyList<(string Heading, string[] Steps)> Paths { get; } =
    [
        (
            "From a page size to a verified codec",
            [
                "construct --payload-bytes 4096 --stored-bytes 4608 --out made.toml",
                "tune made.toml --out page.toml",
                "protect page.toml --in photo.jpg --out image.bin",
                "wear page.toml --in image.bin --rber 0.005 --out worn.bin",
                "recover page.toml --in worn.bin --out back.jpg",
                "generate page.toml --out ip",
                "cosim page.toml --rtl ip --in worn.bin",
            ]
        ),
        (
            "From a code to a bare window decoder",
            [
                "inspect md-sc-2",
                "simulate md-sc-2 --ebn0 2.8:0.1:3.1",
                "generate md-sc-2 --out core",
                "cosim md-sc-2 --rtl core --ebn0 2.8",
            ]
        ),
    ];

    private static readonly string[] All =
    [
        "codes",
        "codes --json",
        "inspect nand-4k",
        "inspect md-sc-2 --cycles 4,6,8",
        "inspect base-graph.txt --circulant-size 52 --json",
        "export nand-4k --page-format 0 --out page.alist",
        "export md-sc-2 --format alist --out md-sc-2.alist",
        "export md-sc-2 --format toml --out my-code.toml",
        "export md-sc-2 --format svg --out md-sc-2.svg",
        "encode md-sc-2 --in information.txt --out codewords.txt",
        "decode md-sc-2 --in llrs.txt --out bits.txt",
        "decode md-sc-2 --in llrs.txt --out bits.txt --window 4 --iterations 20 --json",
        "protect nand-4k --in photo.jpg --out image.bin",
        "protect nand-4k --page-format 1 --in photo.jpg --out image.bin",
        "wear nand-4k --in image.bin --rber 0.006 --out worn.bin",
        "wear nand-4k --in image.bin --rber 0.014 --out low.bin --out middle.bin --out high.bin",
        "recover nand-4k --in worn.bin --length 123456 --out photo.jpg",
        "recover nand-4k --in low.bin --in middle.bin --in high.bin --out photo.jpg --json",
        "simulate nand-4k --rber 0.0075,0.008 --frame-errors 20",
        "simulate md-sc-2 --ebn0 2.8:0.1:3.1 --frame-errors 100 --out curve.json",
        "simulate md-sc-2 --channel soft --reads 3 --rber 0.04,0.045 --time 10m --out soft.csv --resume",
        "simulate md-sc-2 --ebn0 3.5 --frames 1e9 --slurm 50 --out deep.json",
        "floor md-sc-7 --ebn0 5,6 --time 20s --out floor.json",
        "floor flash-4k --channel hard --rber 0.005,0.006 --save-failures failures.txt",
        "channel md-sc-2 --channel soft --reads 7 --rber 0.01",
        "merge shard-1.json shard-2.json --out curve.json",
        "plot one-chain.json three-chains.json --out curves.svg",
        "design sc-1 --chains 3 --depth 3 --density 23 --out my-code.toml",
        "design sc-4 --chains 4 --depth 2 --density 19 --cycle-length 8 --method vote --out md-sc-4.toml",
        "construct --payload-bytes 4096 --stored-bytes 4608 --out page.toml",
        "construct --payload-bytes 2048 --stored-bytes 2240 --time 1m --threads 4 --out quick.toml",
        "construct --payload-bytes 16384,8192 --stored-bytes 18432,9344 --window-bits 38000 --out long.toml",
        "construct --gamma 3 --kappa 17 --circulant-size 17 --memory 1 --coupling-length 15 --out my-sc.toml",
        "construct --gamma 4 --kappa 17 --circulant-size 17 --memory 1 --coupling-length 10 --chains 3 --out "
            + "my-md-sc.toml",
        "tune page.toml --time 5m --out tuned.toml",
        "tune md-sc-2 --ebn0 2.9 --trials 300 --out tuned.toml",
        "tune nand-4k --channel soft --reads 7 --keep correction,tie-margin",
        "traps md-sc-2 --max-size 6 --max-odd 4",
        "traps sc-6 --max-size 5 --max-odd 3 --list --out sets.csv",
        "generate nand-4k --out ip",
        "generate md-sc-2",
        "generate md-sc-2 --parallel-columns 6 --bus-bits 128 --prefix ecc --out ip/ecc",
        "generate md-sc-2 --out ip/ecc --check",
        "cosim nand-4k --rtl ip --in worn.bin",
        "cosim md-sc-2 --frames 50 --ebn0 2.8",
        "cosim md-sc-2 --rtl ip/ecc --channel hard --rber 0.01 --stress",
        "synth nand-4k",
        "synth md-sc-2",
        "synth sc-1 --target ice40",
        "timing nand-4k --rber 0.005",
        "timing md-sc-2 --parallel-columns 17 --ebn0 4.5",
        "explore md-sc-2 --ebn0 3.2 --min-bits-per-clock 8 --out front.svg",
    ];

    public static IEnumerable<string> Of(string command) => All.Where(example => example.Split(' ')[0] == command);
}
