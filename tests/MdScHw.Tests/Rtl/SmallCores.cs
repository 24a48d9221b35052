using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Rtl;
using MdScHw.Rtl.Planning;

namespace MdScHw.Tests.Rtl;

/// <summary>Four small cores that between them take every branch of the templates.</summary>
internal static class SmallCores
{
    public static TheoryData<string> Names => ["serial", "parallel", "block", "skipping"];

    /// <summary>One column a clock: a barrel rotator, folded check states, raw reads on a 32-bit bus.</summary>
    public static CorePlan Serial =>
        new(
            Code("serial", size: 5, columns: 9, couplingLength: 6, chains: 2),
            new DecoderSettings { Window = 3, Iterations = 4 },
            new HardwareSettings { BusBits = 32, ReadBits = 2 }
        );

    /// <summary>
    /// Three banks that do not divide kappa, and chains in two groups with a factor in common with z.
    /// </summary>
    public static CorePlan Parallel =>
        new(
            Code("parallel", size: 4, columns: 7, couplingLength: 7, chains: 4),
            new DecoderSettings
            {
                Iterations = 4,
                LlrBits = 5,
                MessageBits = 5,
                Scale = 0.75,
                TieMargin = 3,
            },
            new HardwareSettings { ParallelColumns = 3, ParallelChains = 2 }
        );

    /// <summary>A layer a clock with fixed wirings, decoding the whole frame with no early stop.</summary>
    public static CorePlan Block =>
        new(
            Code("block", size: 18, columns: 5, couplingLength: 2, chains: 1),
            new DecoderSettings
            {
                Window = DecoderSettings.Block,
                Iterations = 3,
                EarlyStop = false,
                LlrBits = 3,
            },
            new HardwareSettings { ParallelColumns = 5 }
        );

    /// <summary>It skips clean positions, has fitted rotators, and holds inputs narrower than posteriors.</summary>
    public static CorePlan Skipping =>
        new(
            Code("skipping", size: 17, columns: 4, couplingLength: 8, chains: 2, memory: 2),
            new DecoderSettings
            {
                Window = 5,
                Iterations = 5,
                SkipClean = 3,
                LlrBits = 5,
            },
            new HardwareSettings { ParallelColumns = 2, ParallelChains = 1 }
        );

    public static CorePlan Named(string name) =>
        name == "serial" ? Serial
        : name == "parallel" ? Parallel
        : name == "block" ? Block
        : Skipping;

    private static MdScCode Code(string name, int size, int columns, int couplingLength, int chains, int memory = 1)
    {
        const int Rows = 3;
        int[,] powers = new int[Rows, columns],
            partition = new int[Rows, columns],
            relocation = new int[Rows, columns];
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                powers[row, column] = (row * column) + (column / size);
                partition[row, column] = (row + column + (column / 3)) % (memory + 1);
                relocation[row, column] = row * (column / 2) % chains;
            }
        }

        return new MdScCode(name, size, powers, couplingLength, partition, chains, relocation);
    }
}
