using MdScHw.Codes;
using MdScHw.Traps;

namespace MdScHw.Tests.Traps;

public class TabuSearchTests
{
    [Fact]
    public void It_finds_a_hidden_set_at_column_weight_6() =>
        Assert.Equal(
            12,
            Search(HiddenSets.WeightSix(), size: 12, walks: 40)[string.Join(' ', Enumerable.Range(0, 12))]
        );

    [Fact]
    public void It_finds_hidden_codewords_under_a_larger_set()
    {
        HashSet<string> hidden =
        [
            .. Enumerable.Range(0, 5).Select(copy => string.Join(' ', Enumerable.Range(20 * copy, 20))),
        ];

        HashSet<string> found =
        [
            .. Search(HiddenSets.Codewords(5), size: 22, walks: 600)
                .Where(set => set.Value == 0)
                .Select(set => set.Key),
        ];

        Assert.Subset(hidden, found);
        Assert.InRange(found.Count, 4, 5);
    }

    [Fact]
    public void It_finds_the_least_weight_of_Tanners_code() =>
        Assert.Equal(
            20,
            Search(ClassicCodes.Tanner(), size: 20, walks: 600)
                .Where(set => set.Value == 0)
                .Min(set => set.Key.Split(' ').Length)
        );

    /// <summary>Each set's bits and odd checks. The first 200 are checked against the definition.</summary>
    private static Dictionary<string, int> Search(LdpcCode code, int size, int walks)
    {
        ParityCheckMatrix checksOfBit = code.Matrix.Transposed();
        var search = new TabuSearch(code.Matrix, checksOfBit, new Random(1).Next);
        Dictionary<string, int> found = [];
        for (int walk = 0; walk < walks; walk++)
            search.Walk(size, Visit);
        return found;

        void Visit(IReadOnlyList<int> bits, int odd)
        {
            // Sets with many odd checks are plentiful, and slow to name.
            bool isWanted = found.Count < 200 || odd == 0 || odd == bits.Count;
            if (!isWanted || !found.TryAdd(string.Join(' ', bits.Order()), odd) || found.Count > 200)
                return;
            int[] oddChecks = SetChecks.Of(checksOfBit, [.. bits]).Odd;
            Assert.Equal(oddChecks.Length, odd);
            Assert.All(bits.Select(bit => checksOfBit.BitsOf(bit).ToArray()), checks =>
                Assert.True(2 * checks.Count(oddChecks.Contains) < checks.Length)
            );
        }
    }
}
