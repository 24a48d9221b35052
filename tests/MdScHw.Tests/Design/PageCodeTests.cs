using System.Text.Json;
using System.Text.RegularExpressions;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.CodeSearch;
using MdScHw.Formats;
using MdScHw.Pages;
using MdScHw.Simulation;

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
        double[] safe =
        [
            .. json.GetProperty("safe").EnumerateArray().Select(run => run.GetProperty("rber").GetDouble()),
        ];
        Assert.InRange(safe[0], 0.004, json.GetProperty("rber").GetDouble());
        Assert.InRange(safe[1], safe[0], 0.1);
        Assert.InRange(((MdScCode)file.Code).Chains, 2, 12);
    }

    [Theory]
    [InlineData(4096, 4110, null)]
    [InlineData(4096, 4110, 0)]
    [InlineData(512, 576, 1)]
    [InlineData(100, 100_000, null)]
    public void The_sizes_that_a_refusal_names_fit_and_a_byte_nearer_does_not(int payload, int stored, int? memory)
    {
        PageGoal Goal(int newPayload, int newStored) => new(new(newPayload, newStored)) { Memory = memory };
        string message = Assert.Throws<BadInputException>(Goal(payload, stored).Shortlist).Message;
        int Named(string key) => int.Parse(Regex.Match(message, $@"`{key}` to (\d+)").Groups[1].Value, provider: null);
        (int otherPayload, int otherStored) = (Named("payload_bytes"), Named("stored_bytes"));

        Assert.DoesNotContain("`memory`", message);
        Assert.NotEmpty(Goal(otherPayload, stored).Shortlist());
        Assert.NotEmpty(Goal(payload, otherStored).Shortlist());
        Assert.False(Goal(otherPayload + Math.Sign(payload - otherPayload), stored).HasShapes);
        Assert.False(Goal(payload, otherStored + Math.Sign(stored - otherStored)).HasShapes);
    }

    [Theory]
    [InlineData(512, 576, false)]
    [InlineData(4096, 16384, true)]
    public void A_page_that_no_usual_shape_fits_still_gets_a_code(int payload, int stored, bool coupled)
    {
        CommandLine run = Construct(
            $"--payload-bytes {payload} --stored-bytes {stored} --time 0.001",
            CommandLine.Succeed
        );

        CodeFile file = CodeFile.Load(_folder["page.toml"]);
        PageCodec codec = file.CodecFor();
        byte[] page = new byte[codec.StoredBytes];
        codec.Encode(new Random(1).Bytes(payload), page);
        page[7] ^= 1;
        Assert.True(codec.Decode(page, new byte[payload]).Good);
        Assert.InRange(codec.StoredBytes, stored * 0.98, stored);
        Assert.Equal((coupled, !coupled), (file.Code.Memory > 0, run.Output.Contains("so it is a block code")));
    }

    [Theory]
    [InlineData("--payload-bytes 512 --stored-bytes 640")]
    [InlineData("--gamma 4 --kappa 17 --circulant-size 17 --memory 1 --coupling-length 10")]
    public void When_the_time_runs_out_the_best_code_so_far_is_kept_and_marked(string options)
    {
        CommandLine run = Construct($"{options} --effort 10000 --time 0.001 --json", CommandLine.Succeed);

        Assert.True(run.Json.GetProperty("cut_short").GetBoolean());
        Assert.Contains("note: the time ran out", run.Error);
        Assert.Contains("# The time ran out", File.ReadAllText(_folder["page.toml"]));
        Assert.Equal(run.Json.GetProperty("n").GetInt32(), CodeFile.Load(_folder["page.toml"]).Code.Length);
        if (run.Json.TryGetProperty("safe", out JsonElement safe))
            Assert.Equal(JsonValueKind.Null, Assert.Single(safe.EnumerateArray()).ValueKind);
    }

    [Fact]
    public void The_command_tells_its_progress_and_ends_with_a_safe_rber_that_the_library_repeats_on_other_threads()
    {
        CommandLine run = Construct(
            "--payload-bytes 64 --stored-bytes 96 --gamma 4 --effort 0.001 --name tiny --threads 1",
            CommandLine.Succeed
        );
        PageCode made = new PageCodeDesigner("tiny")
        {
            RowGroups = 4,
            Effort = 0.001,
            Threads = 3,
        }.Construct([new(64, 96)]);

        Assert.Matches("(?s)making a quick code.*pages fail at.*removing short cycles.*looking for an RBER", run.Error);
        Assert.Equal(made.File.Toml(), CodeFile.Load(_folder["page.toml"]).Toml());
        Assert.DoesNotContain("threads", File.ReadAllText(_folder["page.toml"]));
        double safe = made.SafePoints[0]!.Level;
        Assert.Contains($"is safe up to RBER {safe}: none of 10000 pages failed", run.Output.TrimEnd().Split('\n')[^1]);
        var simulator = new Simulator(made.File, ChannelKind.Hard);
        Assert.Equal(0, simulator.Run(safe, new() { Frames = 10_000 }).FrameErrors);
        Assert.Equal(1, simulator.Run(1.5 * safe, new() { Frames = 10_000, FrameErrors = 1 }).FrameErrors);
    }

    [Theory]
    [InlineData("--gamma 3", "give --kappa, --circulant-size, --memory, --coupling-length; or a page")]
    [InlineData("--payload-bytes 4096", "both --payload-bytes and --stored-bytes")]
    [InlineData("--payload-bytes 4096,2048 --stored-bytes 4608", "one size for each payload")]
    [InlineData("--payload-bytes 4096 --stored-bytes 0", "--stored-bytes is 0")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4000", "too few bytes are left for parity")]
    [InlineData("--payload-bytes 4096 --stored-bytes 99999", "more parity than a code of this payload can use")]
    [InlineData("--payload-bytes 512,512 --stored-bytes 640,520", "format 1: a payload of 512 bytes")]
    [InlineData("--payload-bytes 512 --stored-bytes 640 --light-columns 150", "--light-columns is 150")]
    [InlineData("--payload-bytes 512 --stored-bytes 640 --depth 99", "--depth is 99")]
    [InlineData("--payload-bytes 512 --stored-bytes 640 --threads 0", "--threads: '0' cannot be used")]
    [InlineData("--payload-bytes 512 --stored-bytes 640 --time 0", "--time: '0' cannot be used")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4110", "too few bytes are left for parity")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4608 --window-bits 1000", "raise --window-bits to")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4608 --circulant-size 4000", "leave some of them out")]
    [InlineData("--payload-bytes 4096 --stored-bytes 4608 --kappa 50", "--kappa follows from the page")]
    public void A_page_that_cannot_be_made_is_refused_with_the_cause_before_any_trial(string options, string cause)
    {
        CommandLine run = Construct(options, CommandLine.Run);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("RBER", run.Error);
        Assert.False(File.Exists(_folder["page.toml"]));
    }

    private CommandLine Construct(string options, Func<string[], CommandLine> run) =>
        run(["construct", .. options.Split(' '), "--out", _folder["page.toml"]]);
}
