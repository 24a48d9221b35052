using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Pages;

namespace MdScHw.Tests.Support;

/// <summary>Small random codes with random page formats and codec settings.</summary>
internal static class RandomPages
{
    public static (CodecSpec Codec, DecoderSettings Decoder) Draw(int seed)
    {
        var random = new Random(seed);
        MdScCode code;
        do
        {
            code = RandomCodes.Code(random, seed % 8 == 0 ? random.Next(31, 37) : null);
        } while (ParityPlan.Of(code).Solvers[^1].Columns == code.ColumnGroups || code.ReplicaLength < 24);

        PageFormat[] formats = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Format(random, code))];
        FlipRule rule = FlipRule.DefaultFor(code);
        CodecSettings settings = CodecSettings.DefaultFor(code) with
        {
            Flip = random.Next(2) == 0 ? rule : Rule(random, rule, random.Pick(2, 4, 8)),
            Budget = random.Pick(1, 5, 20, CodecSettings.MostBudget),
            FlipSweeps = random.Pick(0, 1, 5, 5, 20),
            FlipLimit = random.Pick(10, 35, 100),
        };
        DecoderSettings decoder = RandomCodes.Settings(random, code);
        int skipClean = decoder.EarlyStop && seed % 2 == 1 ? random.Pick(2, 100) : 0;
        settings = settings with
        {
            HopelessHard = random.Pick<int?>(null, null, 600, 1200),
            HopelessSoft = random.Pick<int?>(null, 700, 1100),
        };
        return (new CodecSpec(code, formats, settings), decoder with { SkipClean = skipClean });
    }

    /// <summary>The same, with a wired stage of any width, whose constants are near those that work.</summary>
    public static (CodecSpec Codec, DecoderSettings Decoder) DrawWired(int seed)
    {
        (CodecSpec codec, DecoderSettings decoder) = Draw(seed);
        WiredRule wired = Wired(new Random(~seed), codec.Code.CirculantSize);
        return (codec with { Settings = codec.Settings with { Wired = wired } }, decoder);
    }

    /// <summary>A format of layout 2 with 1 to 4 sectors, under the settings of another random codec.</summary>
    public static (CodecSpec Codec, DecoderSettings Decoder) DrawSectors(int seed)
    {
        var random = new Random(seed);
        int sectors = 1 + (seed % 4),
            rows = random.Next(3, 6),
            columns = random.Next(2 * rows, 4 * rows),
            size = random.Pick(5, 8, 11, 13, 33),
            memory = random.Next(3);
        int[,] powers = Matrix(size),
            partition = Matrix(memory + 1),
            relocation = Matrix(sectors, firstRow: rows - 1);
        partition[0, 0] = memory;
        powers[1, random.Next(columns)] = random.Pick(-1, 0);
        var code = new MdScCode("sectors", size, powers, 3, partition, sectors, relocation);
        int payload = random.Next(1, size * columns / 3);
        var format = new PageFormat(sectors * payload, sectors * 32 * (4 + (size * columns / 40)))
        {
            Sectors = sectors,
            Layout = 2,
        };
        CodecSettings other = Draw(seed).Codec.Settings,
            settings =
                CodecSettings.DefaultFor(code) with
                {
                    Budget = other.Budget,
                    FlipSweeps = other.FlipSweeps,
                    FlipLimit = other.FlipLimit,
                    HopelessHard = other.HopelessHard,
                    HopelessSoft = other.HopelessSoft,
                };
        if (seed % 3 > 0)
            settings = settings with { Wired = Wired(random, size) };
        return (
            new CodecSpec(code, [format], settings),
            RandomCodes.WithExtras(RandomCodes.Settings(random, code), seed)
        );

        int[,] Matrix(int values, int firstRow = 0)
        {
            int[,] matrix = new int[rows, columns];
            for (int entry = firstRow * columns; entry < matrix.Length; entry++)
                matrix[entry / columns, entry % columns] = random.Next(values);
            return matrix;
        }
    }

    public static byte[] Bytes(this Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    private static WiredRule Wired(Random random, int size)
    {
        int strong = random.Pick(3, 4, 9, 10, 30);
        return new WiredRule(size, random.Pick(1, size, random.Next(1, size + 1), (size + 1) / 2))
        {
            Sweeps = random.Pick(1, 6, 12),
            Weak = random.Next(1, (strong / 2) + 1),
            Strong = strong,
            AgreeCut = random.Next(1, strong + 1),
            DisagreeCut = random.Next(1, strong + 1),
            Llrs = [.. ((int[])[3, 4, 2, 1]).Select(halves => random.Next((halves - 1) * strong, halves * strong) / 2)],
            CountBits = random.Pick(2, 3, 3, 5),
        };
    }

    private static PageFormat Format(Random random, MdScCode code)
    {
        int dataBits = (code.ColumnGroups - ParityPlan.Of(code).Solvers[^1].Columns) * code.ChecksPerLayer;
        int payload = random.Next(1 + (dataBits / 2)) + 1;
        var loose = new PageLayout(code, new PageFormat(payload, int.MaxValue));
        for (int stored = payload + 4; ; stored += 1 + random.Next(1 + (loose.StoredBytes / 6)))
        {
            try
            {
                return new PageLayout(code, new PageFormat(payload, stored)).Format;
            }
            catch (BadInputException) when (stored < loose.StoredBytes) { }
        }
    }

    /// <summary>The default's thresholds, spread over more states with a few entries drawn at random.</summary>
    public static FlipRule Rule(Random random, FlipRule plain, int states)
    {
        int half = states / 2,
            tables = random.Next(1, 4);
        int[] entries =
        [
            .. from table in Enumerable.Range(0, tables)
            from state in Enumerable.Range(0, states)
            from level in Enumerable.Range(0, plain.TopLevel + 1)
            select level + state == 0 ? 0
            : level > 0 && random.Next(12) == 0 ? random.Next(states)
            : (plain.Next(table, state / half, level) * half) + random.Next(half),
        ];
        return new FlipRule(
            plain.TopLevel,
            states,
            entries,
            [.. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(tables))]
        );
    }
}
