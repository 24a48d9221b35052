using MdScHw.Codes;
using MdScHw.Pages;

namespace MdScHw.CodeSearch;

/// <summary>A page to make a code for, with any dimensions that the user has fixed.</summary>
/// <param name="Format">The page.</param>
internal sealed record PageGoal(PageFormat Format)
{
    /// <summary>The flip stage judges kappa * z bits a clock, and the encoder's cost grows with the chains.</summary>
    public const int MostSliceBits = 1800;

    private const int MostChains = 12,
        MostCirculantSize = 63,
        MostColumnBits = 4096,
        MostColumnGroups = 150,
        Shortlisted = 6;

    /// <summary>The most posteriors that the core may hold; null for no limit.</summary>
    public int? WindowBits { get; init; }

    /// <summary>How many block columns have weight gamma - 1.</summary>
    public int LightColumns { get; init; }

    public int? RowGroups { get; init; }

    public int? Memory { get; init; }

    public int? CirculantSize { get; init; }

    public int? Chains { get; init; }

    /// <summary>The best shapes of each gamma and m, those with the cheapest hardware first.</summary>
    /// <exception cref="BadInputException">A value is out of range, or no shape fits.</exception>
    public IReadOnlyList<PageShape> Shortlist()
    {
        Validate();
        var families = Shapes().GroupBy(shape => (shape.RowGroups, shape.Memory)).ToArray();
        if (families.Length == 0)
        {
            throw new BadInputException(
                $"no code fits {Format.PayloadBytes} bytes into {Format.StoredBytes}{Obstacle()}."
            );
        }

        int each = Math.Clamp(Shortlisted / families.Length, 1, 3);
        return
        [
            .. families.SelectMany(family =>
                family.OrderByDescending(shape => shape.Merit).DistinctBy(shape => shape.CouplingLength).Take(each)
            ),
        ];
    }

    private void Validate()
    {
        Require("payload_bytes", Format.PayloadBytes, 1, (Limits.Length / 8) - Crc32C.Bytes - 1);
        Require("stored_bytes", Format.StoredBytes, Format.PayloadBytes + Crc32C.Bytes + 1, Limits.Length / 8);
        Require("window_bits", WindowBits, 1, int.MaxValue);
        Require("light_columns", LightColumns, 0, MostColumnGroups);
        Require("gamma", RowGroups, 2, 16);
        Require("memory", Memory, 0, 8);
        Require("circulant_size", CirculantSize, 1, MostColumnBits);
        Require("chains", Chains, 1, 1024);

        static void Require(string key, int? value, int least, int most)
        {
            if (value < least || value > most)
                throw new BadInputException($"`{key}` is {value}; for this page use {least}..{most}.");
        }
    }

    private string Obstacle()
    {
        if ((this with { WindowBits = null }).Shapes().Length > 0)
        {
            long least = (this with { WindowBits = null })
                .Shapes()
                .Min(shape =>
                    shape.ReplicaBits * Math.Min(shape.CouplingLength, LeastWindow(shape.Memory) + shape.Memory)
                );
            return $" with a window of {WindowBits} bits; raise `window_bits` to {least} or more";
        }

        return new PageGoal(Format).Shapes().Length > 0
            ? " with the dimensions given; leave some of them out"
            : ", since too few bytes are left for parity; "
                + "raise `stored_bytes`, or try a block code with `memory` 0";
    }

    private PageShape[] Shapes()
    {
        if (RowGroups is { } gamma)
            return ShapesOf(gamma);

        // Coupling gains with column weight, but low rates and block codes do better with less.
        if (Memory == 0 || Format.PayloadBytes < 0.75 * Format.StoredBytes)
            return ShapesOf(3, 4, 5);

        // Weight 3 is the last resort of a page with little parity.
        return ShapesOf(4, 5, 6) is { Length: > 0 } shapes ? shapes : ShapesOf(3);
    }

    private PageShape[] ShapesOf(params int[] gammas) =>
        [
            .. from gamma in gammas
            from memory in Memory is { } given ? [given] : (int[])[1, 2]
            from columnBits in Enumerable.Range(1, MostColumnBits)
            let shape = Fit(gamma, memory, columnBits)
            where shape is not null
            select shape,
        ];

    private PageShape? Fit(int gamma, int memory, int columnBits)
    {
        int data = ((8 * (Format.PayloadBytes + Crc32C.Bytes)) + columnBits - 1) / columnBits;
        int replicas = (((8 * Format.StoredBytes / columnBits) - data) / gamma) - memory;
        if (
            replicas < (2 * memory) + 1
            || replicas > data
            || gamma * columnBits * (memory + 1) > ParityPlan.MostSyndromeBits
        )
        {
            return null;
        }

        var whole = new PageShape(gamma, memory, columnBits, Chains: 1, replicas, data + (gamma * (replicas + memory)));

        // The last replica must hold its parity, and cycles-4 must be easy to avoid.
        int kappa = whole.ColumnGroups;
        if (
            kappa < Math.Max(gamma + 1, gamma * (memory + 1))
            || kappa > MostColumnGroups
            || kappa > 0.5 * (memory + 1) * columnBits
        )
        {
            return null;
        }

        if (ChainsFor(whole) is not { } chains)
            return null;
        PageShape shape = whole with { Chains = chains, CirculantSize = columnBits / chains };
        if (WindowBits is not { } limit || shape.WindowBits <= limit)
            return shape;
        int window = (int)(limit / shape.ReplicaBits) - memory;
        return window < LeastWindow(memory) ? null : shape with { Window = window };
    }

    private static int LeastWindow(int memory) => memory == 0 ? 1 : (2 * memory) + 2;

    /// <summary>Unless the user says otherwise, the fewest chains whose odd z suits the codec's hardware.</summary>
    private int? ChainsFor(PageShape whole)
    {
        int bits = whole.CirculantSize;
        if (Chains is not null || CirculantSize is not null || whole.Memory == 0)
        {
            int chains = Chains ?? (bits / CirculantSize) ?? 1;
            int size = CirculantSize ?? (bits / chains);
            return chains * size == bits ? chains : null;
        }

        return Enumerable
            .Range(2, MostChains - 1)
            .Where(chains =>
                bits % chains == 0
                && bits / chains is var z
                && z % 2 == 1
                && z is > 1 and <= MostCirculantSize
                && z * whole.ColumnGroups <= MostSliceBits
            )
            .Select(chains => (int?)chains)
            .FirstOrDefault();
    }
}
