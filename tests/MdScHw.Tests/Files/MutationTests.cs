using System.Text;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Encoding;
using MdScHw.Files.Frames;
using MdScHw.Files.Matrices;
using MdScHw.Formats;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Tests.Files;

/// <summary>Damaged files are either read or refused by name. They never crash or hang a reader.</summary>
public class MutationTests
{
    private static readonly string[] Pieces =
    [
        "0",
        "1",
        "7",
        "-1",
        "-",
        "65536",
        "2147483647",
        "-2147483648",
        "99999999999999999999",
        "1e308",
        "nan",
        "0.5",
        " ",
        "\n",
        "\r",
        ",",
        ";",
        "&",
        "[",
        "]",
        "{",
        "}",
        "\"",
        "'''",
        "\"\"\"",
        "\\",
        "\\\\",
        "#",
        "%",
        "=",
        ".",
        "...",
        "x",
        "\0",
        "\u2212",
        "\uFEFF",
        "\uD83D\uDE00",
        "[code]",
        "[[code]]",
        "1979-05-27",
        "true",
        "\\u0000",
        "\\begin{array}{",
        "\t",
        "I",
        "+",
        "^",
        "(",
        "|",
        "f9",
        "inf",
        "\n\n",
    ];

    private static readonly string[] Codes =
    [
        TomlCodeFileTests.Sample,
        MatrixFileTests.Alist,
        MatrixFileTests.Market,
        MatrixFileTests.Qc + "1 0 1 1\n",
        "2 1 3\n0&2 1",
        "5 3\n2 3\n1 2\n1\n1 3\n0\n2 3\n",
        "H = [0 1 1 0; 1 0 1 1];",
        "[code]\ncirculant_size = 9\npowers = \"\"\"\n\\begin{array}{cc} 0 & 1 \\\\\n2 & 3 \\end{array}\n\"\"\"\n",
        "0\t\t1\t2\n2\t1\t\t0\n",
        ",0,1,2,3\n0,1,0,1,1\n1,0,1,1,0\n",
        "row,c0,c1,c2\nr0,1,1,0\nr1,0,1,1\n",
        "I P^2 - I+P^1\nI - P^1 I\n",
        "{{{0, 1}, {2}, {}, {1}},\n {{0}, {1}, {0, 2}, {1}}}",
        "1 1 1\n2 2 1\n1 3 1\n2 4 1\n1 4 1\n",
        "1 2 3 4\n3 4 5 6\n\n1 5 7 8\n2 6 7 0\n",
        "10010\n01011\n",
        "3 5\n3 2\n3 2 2\n2 1 2 1 1\n1 2 3\n1 5\n3 4\n1 2\n1\n1 3\n3\n2\n",
    ];

    private static readonly string[] Frames =
    [
        "0110\n1 0 0 1\n",
        "3 -4 7 -8\n1,0,1.0,1\n",
        "f9 07 f9 0x07\n",
        "-2,5; 1,75; 2; -inf\n",
        "-5\n5\n1\n0\n",
        "1 -2 3 1 -2 3\n",
        "i,a,b,c,d\n0,1,-1,1,1\n1,1,-1,1,1\n",
    ];

    [Fact]
    public Task Code_files() => Mutate(Codes, 4000, ReadCode);

    [Fact]
    [Trait("Category", "Long")]
    public Task Code_files_at_length() => Mutate(Codes, 100_000, ReadCode);

    [Fact]
    public Task Frame_files() => Mutate(Frames, 3000, ReadFrames);

    [Fact]
    public Task Npy_files() =>
        Mutate(
            [
                .. Enumerable
                    .Range(0, 8)
                    .Select(seed =>
                        System.Text.Encoding.Latin1.GetString(
                            Npy.Any(
                                new Random(seed),
                                [
                                    [1, 0, 1, 1],
                                    [0, 1, 1, 0],
                                ]
                            )
                        )
                    ),
            ],
            1500,
            (path, random) => random.Pick(ReadCode, ReadFrames)(path, random),
            System.Text.Encoding.Latin1
        );

    [Fact]
    public Task States_files() =>
        Mutate([Channels.ChannelTests.Mlc, "sigma;bits;mean\n0,4;1;-1\n0,3;0;1,5\n"], 1000, (path, _) =>
            Assert.InRange(CellStatesFile.Load(path, null).RawBitErrorRate(), 0, 0.5001)
        );

    [Fact]
    public Task Plain_curves() =>
        Mutate(["ebn0,fer\n3,0.1\n4,0.01\n", "3; 0,1\n4,5; 0,01\n"], 1000, (path, _) =>
            Assert.All(PlainCurve.Read(TextFile.ReadAll(path, 1 << 20), path, ber: false, _ => { }).Points, point =>
                Assert.InRange(point.Y, double.Epsilon, 1)
            )
        );

    private static void ReadFrames(string path, Random random)
    {
        var frames = new FrameFile(path, _ => { })
        {
            Reading = new()
            {
                Format = random.Next(2) == 0 ? null : random.Pick(Enum.GetValues<FrameFormat>()),
                Layout = random.Next(2) == 0 ? FrameLayout.Rows : random.Pick(Enum.GetValues<FrameLayout>()),
            },
        };
        LdpcCode code = CodeFile.Parse($"4 1 1\n0 0 0 0\n1 {random.Next(2)} 1 1", "code").Code;
        bool bits = random.Next(3) == 0;
        int[] largest = bits
            ? [.. frames.Bits(4).Select(frame => (int)frame.Max())]
            : [.. frames.Llrs(code, new()).Select(frame => frame.Max(llr => Math.Abs((int)llr)))];
        Assert.InRange(largest.Max(), 0, bits ? 1 : 7);
    }

    private static void ReadCode(string path, Random random)
    {
        var reading = new MatrixReading { CirculantSize = random.Next(3) == 0 ? 3 : null };
        if (random.Next(4) == 0)
        {
            reading = reading with
            {
                Format = random.Pick<MatrixFormat?>(null, MatrixFormat.Lists, (MatrixFormat)random.Next(6)),
                Labels = random.Pick<TableLabels?>(null, (TableLabels)random.Next(4)),
                Number = random.Pick<int?>(null, null, 1, 2),
                Transpose = random.Pick<bool?>(null, true),
            };
        }

        LdpcCode code = CodeFile.Open(path, reading).Code;
        if (Math.Max(code.Length, code.Checks) > 5000)
            return;
        var encoder = new SystematicEncoder(code);
        byte[] codeword = new byte[code.Length];
        encoder.Encode(random.GetItems<byte>([0, 1], encoder.InformationLength), codeword);
        Assert.True(code.Matrix.IsCodeword(codeword));
    }

    private static async Task Mutate(
        string[] samples,
        int count,
        Action<string, Random> read,
        System.Text.Encoding? encoding = null
    )
    {
        using var folder = new TemporaryFolder();
        string path = folder["mutant"];
        int accepted = 0;
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            byte[] mutant = Mutant(random.Pick(samples), random, encoding);
            File.Delete(path);
            await File.WriteAllBytesAsync(path, mutant);
            Exception? problem = await Record.ExceptionAsync(() =>
                Task.Run(() => read(path, random)).WaitAsync(TimeSpan.FromMinutes(2))
            );
            if (problem is null)
                accepted++;
            bool isRefusal = problem is BadInputException && problem.Message.StartsWith(path, StringComparison.Ordinal);
            if (problem is null || isRefusal)
                continue;
            Assert.Fail($"seed {seed}: {problem}\n{System.Text.Encoding.UTF8.GetString(mutant)}");
        }

        // Both outcomes must be common, or the mutants test little.
        Assert.InRange(accepted, count / 50, count * 9 / 10);
    }

    private static byte[] Mutant(string sample, Random random, System.Text.Encoding? encoding)
    {
        var text = new StringBuilder(sample);
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1),
                length = Math.Min(random.Pick(0, 1, 1, 2, 8), text.Length - at);
            _ = random.Next(10) switch
            {
                0 => text.Remove(at, text.Length - at),
                1 => text.Remove(at, length),
                2 => text.Insert(at, text.ToString(at, length), random.Pick(1, 100)),
                _ => text.Remove(at, length).Insert(at, random.Pick(Pieces)),
            };
        }

        encoding ??= random.Next(10) == 0 ? System.Text.Encoding.Unicode : System.Text.Encoding.UTF8;
        byte[] bytes = encoding.GetBytes(text.ToString());
        if (bytes.Length > 0 && random.Next(10) == 0)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }
}
