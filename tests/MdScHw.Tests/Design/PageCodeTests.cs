using MdScHw.Codes;
using MdScHw.CodeSearch;
using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Design;

public sealed class PageCodeTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_partition_is_triangular_in_its_last_columns_and_balanced_however_it_is_shortened()
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var random = new Random(seed);
            int rows = random.Next(3, 7),
                memory = random.Next(1, 3),
                columns = random.Next(30, 50);
            int[][] partition = [.. PagePartition.Draw(rows, columns, memory, random).Chunk(columns)];

            for (int diagonal = 0; diagonal < rows; diagonal++)
            {
                Assert.Equal(0, partition[diagonal][columns - rows + diagonal]);
                Assert.All(partition[..diagonal], row => Assert.InRange(row[columns - rows + diagonal], 1, memory));
            }

            int parity = rows * (memory + 1);
            for (int data = 8; data <= columns - parity; data++)
            {
                foreach (int component in Enumerable.Range(0, memory + 1))
                {
                    int[] weights =
                    [
                        .. partition.Select(row => row[..data].Concat(row[^parity..]).Count(part => part == component)),
                    ];
                    Assert.InRange(weights.Max() - weights.Min(), 0, 3);
                }
            }
        }
    }

    [Fact]
    public void Every_shortlisted_shape_fits_its_page_and_its_window()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            int payload = random.Next(512, 20_000);
            var goal = new PageGoal(new(payload, payload + (payload / random.Next(2, 12))))
            {
                WindowBits = random.Pick<int?>(null, 4 * payload),
            };

            Assert.All(goal.Shortlist(), shape =>
            {
                int columnBits = shape.Chains * shape.CirculantSize;
                int parity = shape.RowGroups * (shape.CouplingLength + shape.Memory);
                Assert.InRange(shape.StoredColumns * columnBits, 0, 8 * goal.Format.StoredBytes);
                Assert.InRange((shape.StoredColumns - parity) * columnBits, (8 * payload) + 32, int.MaxValue);
                Assert.InRange(shape.WindowBits, 1, goal.WindowBits ?? int.MaxValue);
                Assert.InRange(shape.ColumnGroups * shape.CirculantSize, 1, PageGoal.MostSliceBits);
            });
        }
    }

    [Fact]
    public void A_page_becomes_a_code_that_corrects_it()
    {
        var json = Construct(
            "--payload-bytes 512,256 --stored-bytes 640,400 --gamma 4 --memory 1 --light-columns 2 "
                + "--effort 0.01 --json",
            CommandLine.Succeed
        ).Json;

        CodeFile file = CodeFile.Load(_folder["page.toml"]);
        Assert.Equal([new PageFormat(512, 640), new PageFormat(256, 400)], file.Formats);
        Assert.Equal(
            json.GetProperty("shape").GetProperty("coupling_length").GetInt32(),
            file.Codec!.Layout(0).Replicas
        );
        Assert.Equal(6, json.GetProperty("girth").GetInt32());
        Assert.Equal((4 * ((MdScCode)file.Code).ColumnGroups) - 2, ((MdScCode)file.Code).Circulants().Count());
        Assert.NotEmpty(json.GetProperty("reasons").EnumerateArray());
        Assert.InRange(((MdScCode)file.Code).Chains, 2, 12);
        var point = CommandLine
            .Succeed("simulate", _folder["page.toml"], "--rber", "0.004", "--frames", "300", "--json")
            .Json.GetProperty("points")[0];
        Assert.Equal(0, point.GetProperty("frame_errors").GetInt32());
    }

    [Theory]
    [InlineData("--gamma 3", "give --kappa, --circulant-size, --memory, --coupling-length; or a page")]
    [InlineData("--payload-bytes 4096", "both --payload-bytes and --stored-bytes")]
    [InlineData("--payload-bytes 4096,2048 --stored-bytes 4608", "one size for each payload")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4100", "--stored-bytes is 4100")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4110", "too few bytes are left for parity")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4608 --window-bits 1000", "raise --window-bits to")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4608 --circulant-size 4000", "leave some of them out")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4608 --kappa 50", "--kappa follows from the page")]
    public void A_page_that_cannot_be_made_is_refused_with_the_cause(string options, string cause)
    {
        CommandLine run = Construct(options, CommandLine.Run);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(_folder["page.toml"]));
    }

    private CommandLine Construct(string options, Func<string[], CommandLine> run) =>
        run(["construct", .. options.Split(' '), "--out", _folder["page.toml"]]);
}
