using MdScHw.Codes;
using MdScHw.Traps;

namespace MdScHw.Tests.Traps;

public class TrapCensusTests
{
    [Fact]
    public void Tanners_code_has_the_published_sets()
    {
        var counts = Count(ClassicCodes.Tanner(), new(8, 4));
        Assert.Equal(
            [
                (new(4, 4), 465, 0),
                (new(5, 3), 155, 155),
                (new(6, 4), 930, 0),
                (new(7, 3), 930, 0),
                (new(8, 2), 465, 465),
                (new(8, 4), 5115, 1395),
            ],
            counts
        );
        counts = Count(ClassicCodes.Tanner(), new(10, 3));
        Assert.Contains((new(9, 3), 1860, 930), counts);
        Assert.Equal(1395, counts.Single(count => count.Shape == new SetShape(10, 2)).Count);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    [InlineData(13)]
    [InlineData(47)]
    public void Array_codes_have_the_published_sets(int p)
    {
        var counts = Count(ClassicCodes.Array(p), new(4, 3));
        Assert.Equal(p * p * (p - 1), counts.Single(count => count.Shape == new SetShape(3, 3)).Count);
        Assert.Equal(3 * p * p * (p - 1) / 2, counts.Single(count => count.Shape == new SetShape(4, 2)).Fully);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_Reed_Solomon_code_of_802_3an_has_the_published_sets() =>
        Assert.Equal([(new(8, 8), 14_272, 14_272)], Count(ClassicCodes.ReedSolomon(), new(8, 8)));

    [Fact]
    public void Counts_equal_brute_force_on_random_codes()
    {
        var random = new Random(14);
        long sets = 0,
            fully = 0;
        for (int tried = 0; tried < 150; )
        {
            MdScCode code = RandomCodes.Code(random, random.Next(1, 5));
            if (code.Length > 60)
                continue;
            tried++;
            var limit = new SetShape(
                code.Length > 36 ? 4
                    : code.Length > 20 ? 5
                    : 7,
                random.Next(7)
            );
            var expected = BruteForce(code.Matrix, limit);
            Assert.Equal(expected, Count(code, limit));
            Assert.Equal(expected, Count(new MatrixCode("plain", code.Matrix, "it is a test"), limit));
            sets += expected.Sum(count => count.Count);
            fully += expected.Sum(count => count.Fully);
        }

        Assert.InRange(fully, 300, sets - 300);
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so()
    {
        CommandLine run = CommandLine.Succeed("traps", "sc-1", "--max-size", "12", "--time", "0.05", "--json");
        Assert.False(run.Json.GetProperty("exhaustive").GetBoolean());
        Assert.InRange(run.Json.GetProperty("exhaustive_size").GetInt32(), 0, 11);
        Assert.Contains("not exhaustive", run.Error);
    }

    [Fact]
    public void A_cancelled_census_says_how_far_it_is_exact() =>
        Assert.InRange(TrapCensus.Of(ClassicCodes.Array(47), 12, 6, new(canceled: true)).ExhaustiveSize, 0, 11);

    [Fact]
    public void The_listed_sets_add_up_to_the_counts()
    {
        using var folder = new TemporaryFolder();
        CommandLine run = CommandLine.Succeed("traps", "sc-6", "--max-size", "3", "--out", folder["sets"], "--json");
        var triangles = run.Json.GetProperty("absorbing_sets").EnumerateArray().Single();

        // At column weight 3 and girth 6, a (3,3) set is a cycle-6.
        Assert.True(run.Json.GetProperty("exhaustive").GetBoolean());
        Assert.Equal(7310, triangles.GetProperty("count").GetInt64());
        Assert.Equal(7310, File.ReadLines(folder["sets"]).Skip(1).Sum(line => Convert.ToInt64(line.Split(',')[2], 10)));
    }

    [Theory]
    [InlineData("--max-size", "0")]
    [InlineData("--max-size", "33")]
    [InlineData("--max-odd", "-1")]
    [InlineData("--time", "soon")]
    public void A_bad_limit_is_named(string option, string value)
    {
        CommandLine run = CommandLine.Run("traps", "sc-6", option, value);
        Assert.Equal(2, run.Exit);
        Assert.Contains(option, run.Error);
    }

    private static List<(SetShape Shape, long Count, long Fully)> Count(LdpcCode code, SetShape limit)
    {
        var census = TrapCensus.Of(code, limit.Size, limit.Odd);
        Assert.Equal(limit.Size, census.ExhaustiveSize);
        return
        [
            .. census.Counts.Select(count => (new SetShape(count.Size, count.Odd), count.Count, count.FullyAbsorbing)),
        ];
    }

    /// <summary>Tries every subset against the definitions.</summary>
    private static List<(SetShape Shape, long Count, long Fully)> BruteForce(ParityCheckMatrix matrix, SetShape limit)
    {
        ParityCheckMatrix transposed = matrix.Transposed();
        int[][] checksOf = [.. Enumerable.Range(0, matrix.Length).Select(bit => transposed.BitsOf(bit).ToArray())];
        int[] met = new int[matrix.Checks];
        List<int> set = [];
        List<(SetShape Shape, bool Fully)> found = [];
        Extend(0);
        return
        [
            .. from one in found
            group one by one.Shape into alike
            orderby alike.Key.Size, alike.Key.Odd
            select (alike.Key, alike.LongCount(), alike.LongCount(one => one.Fully)),
        ];

        void Extend(int first)
        {
            for (int bit = first; bit < matrix.Length && set.Count < limit.Size; bit++)
            {
                set.Add(bit);
                bool elementary = true;
                foreach (int check in checksOf[bit])
                    elementary &= ++met[check] <= 2;
                if (elementary)
                {
                    Judge();
                    Extend(bit + 1);
                }

                foreach (int check in checksOf[bit])
                    met[check]--;
                set.Remove(bit);
            }
        }

        void Judge()
        {
            int odd = met.AsSpan().Count(1);
            if (odd <= limit.Odd && set.TrueForAll(HasFewOdd) && IsConnected())
            {
                bool fully = Enumerable.Range(0, matrix.Length).All(bit => checksOf[bit] is [] || HasFewOdd(bit));
                found.Add((new(set.Count, odd), fully));
            }
        }

        bool HasFewOdd(int bit) => 2 * checksOf[bit].Count(check => met[check] == 1) < checksOf[bit].Length;

        bool IsConnected()
        {
            List<int> reached = [set[0]];
            for (int index = 0; index < reached.Count; index++)
            {
                int[] checks = checksOf[reached[index]];
                reached.AddRange([.. set.Except(reached).Where(bit => checksOf[bit].Intersect(checks).Any())]);
            }

            return reached.Count == set.Count;
        }
    }
}
