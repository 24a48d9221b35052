using MdScHw.Codes;

namespace MdScHw.Tests.Support;

/// <summary>Random codes with no cycles-4 and no symmetry, whose first bits are copies of a known set.</summary>
internal static class HiddenSets
{
    /// <summary>
    /// Codewords of weight 20, each the Desargues graph with a bit at every vertex and a check on every edge. The other
    /// bits have weight 5, and so are in no codeword as light.
    /// </summary>
    public static MatrixCode Codewords(int copies)
    {
        (int, int)[] edges =
        [
            .. Ring(20, 1),
            .. Ring(20, 5).Where((_, bit) => bit % 4 == 0),
            .. Ring(20, 9).Where((_, bit) => bit % 4 == 2),
        ];
        return Hide(edges, size: 20, weight: 3, copies, otherBits: 20 * copies, otherWeight: 5, checks: 30 * copies);
    }

    /// <summary>Column weight 6, with a (12,12) absorbing set in bits 0 to 11.</summary>
    public static MatrixCode WeightSix() =>
        Hide(
            [.. Ring(12, 1), .. Ring(12, 2), .. Ring(12, 6).Take(6)],
            size: 12,
            weight: 6,
            copies: 1,
            otherBits: 400,
            otherWeight: 6,
            checks: 300
        );

    private static IEnumerable<(int, int)> Ring(int size, int jump) =>
        Enumerable.Range(0, size).Select(bit => (bit, (bit + jump) % size));

    private static MatrixCode Hide(
        (int, int)[] edges,
        int size,
        int weight,
        int copies,
        int otherBits,
        int otherWeight,
        int checks
    )
    {
        List<int>[] bitsOfCheck = [.. Enumerable.Range(0, checks).Select(_ => new List<int>())];
        int next = 0;
        for (int first = 0; first < size * copies; first += size)
        {
            foreach ((int one, int other) in edges)
                bitsOfCheck[next++].AddRange([first + one, first + other]);
            for (int odd = 0; odd < (size * weight) - (2 * edges.Length); odd++)
                bitsOfCheck[next++].Add(first + (odd % size));
        }

        var random = new Random(1);
        int length = (size * copies) + otherBits;
        for (int bit = size * copies; bit < length; bit++)
        {
            HashSet<int> neighbours = [];
            for (int joined = 0; joined < otherWeight; )
            {
                List<int> check = bitsOfCheck[random.Next(checks)];
                if (neighbours.Overlaps(check))
                    continue;
                check.Add(bit);
                neighbours.UnionWith(check);
                joined++;
            }
        }

        var matrix = ParityCheckMatrix.FromChecks(length, [.. bitsOfCheck.Select(bits => bits.Order().ToArray())]);
        return new MatrixCode("hidden", matrix, "it has no circulants");
    }
}
