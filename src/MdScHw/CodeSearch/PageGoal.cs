using MdScHw.Codes;
using MdScHw.Pages;

namespace MdScHw.CodeSearch;

/// <summary>A page to make a code for, with any dimensions that the user has fixed.</summary>
/// <param name="Format">The page.</param>
internal sealed record PageGoal(PageFormat Format)
{
    /// <summary>The flip stage judges kappa * z bits a clock, and the encoder's cost grows with the chains.</summary>
    public const int MostSliceBits = 1800;

    private const int MostBytes = Limits.Length / 8,
        MostChains = 12,
        MostCirculantSize = 63,
        ColumnBitsLimit = 4096,
        MostColumnGroups = 150,
        Shortlisted = 6;

    /// <summary>The work of solving for parity grows with the cube of this.</summary>
    private const int MostFallbackColumnBits = 1024;

    /// <summary>The most posteriors that the core may hold; null for no limit.</summary>
    public int? WindowBits { get; init; }

    /// <summary>How many block columns have weight gamma - 1.</summary>
    public int LightColumns { get; init; }

    public int? RowGroups { get; init; }

    public int? Memory { get; init; }

    public int? CirculantSize { get; init; }

    public int? Chains { get; init; }

    /// <summary>The same goal for a block code, unless the user has fixed the memory.</summary>
    public PageGoal? BlockFallback =>
        Memory is null ? this with { Memory = 0, MostColumnBits = MostFallbackColumnBits } : null;

    public bool HasShapes => Shapes().Length > 0;

    private bool HasSectors => Format.Sectors > 1;

    private int MostColumnBits { get; init; } = ColumnBitsLimit;

    /// <summary>At a low rate, the middle replicas store fewer columns than the last needs for its parity.</summary>
    private bool AllowsNarrowReplicas { get; init; }

    /// <summary>
    /// The best shapes of each gamma and m, those with the cheapest hardware first. They are block codes if no coupled
    /// code fits.
    /// </summary>
    /// <exception cref="BadInputException">A value is out of range, or no shape fits.</exception>
    public IReadOnlyList<PageShape> Shortlist()
    {
        Validate();
        var families = Shapes().GroupBy(shape => (shape.RowGroups, shape.Memory)).ToArray();
        if (families.Length == 0)
        {
            throw new BadInputException(
                $"no code fits {Format.PayloadBytes} bytes into {Format.MostStoredBytes}{Obstacle()}."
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
        Require("payload_bytes", Format.PayloadBytes, 1, MostBytes);
        Require("stored_bytes", Format.MostStoredBytes, 1, MostBytes);
        SectorRules.Require(Format);
        if (HasSectors && Chains is not null && Chains != Format.Sectors)
        {
            throw new BadInputException(
                $"`chains` is {Chains}, but each of the {Format.Sectors} `sectors` is a chain; leave it out."
            );
        }

        Require("window_bits", WindowBits, 1, int.MaxValue);
        Require("light_columns", LightColumns, 0, MostColumnGroups);
        Require("gamma", RowGroups, 2, 16);
        Require("memory", Memory, 0, 8);
        Require("circulant_size", CirculantSize, 1, ColumnBitsLimit);
        Require("chains", Chains, 1, 1024);

        static void Require(string key, int? value, int least, int most)
        {
            if (value < least || value > most)
                throw new BadInputException($"`{key}` is {value}; use {least}..{most}.");
        }
    }

    private string Obstacle()
    {
        if ((this with { WindowBits = null }).HasShapes)
        {
            long least = (this with { WindowBits = null })
                .Shapes()
                .Min(shape =>
                    shape.ReplicaBits * Math.Min(shape.CouplingLength, LeastWindow(shape.Memory) + shape.Memory)
                );
            return $" with a window of {WindowBits} bits; raise `window_bits` to {least} or more";
        }

        int payload = Format.PayloadBytes,
            stored = Format.MostStoredBytes,
            side = stored < 2 * payload ? 1 : -1;
        int? otherStored = Nearest(stored, side, size => this with { Format = Format with { StoredBytes = size } }),
            otherPayload =
                Nearest(payload, -side, size => this with { Format = Format with { PayloadBytes = size } })
                / Format.Sectors
                * Format.Sectors;
        bool dimensionsAtFault = new PageGoal(Format).HasShapes;
        string?[] remedies =
        [
            dimensionsAtFault ? "leave some of them out" : null,
            Change("stored_bytes", stored, otherStored),
            Change("payload_bytes", payload, otherPayload),
        ];
        string cause =
            dimensionsAtFault ? " with the dimensions given"
            : otherStored > stored ? ", since too few bytes are left for parity"
            : otherStored < stored ? ", since that is more parity than a code of this payload can use"
            : "";
        return Array.Exists(remedies, remedy => remedy is not null)
            ? $"{cause}; {string.Join(", or ", remedies.OfType<string>())}"
            : "; give a page of a usual size, such as 4096 bytes in 4608, with no dimension fixed";

        static string? Change(string key, int from, int? to) =>
            to is null ? null : $"{(to > from ? "raise" : "lower")} `{key}` to {to}";
    }

    /// <summary>The nearest size that has a shape. The likelier side, 1 or -1, is searched first.</summary>
    private static int? Nearest(int size, int likelySide, Func<int, PageGoal> goalOf)
    {
        int? likely = Towards(likelySide, MostBytes);
        return Towards(-likelySide, likely is { } found ? Math.Abs(found - size) : MostBytes) ?? likely;

        // Steps grow to an eighth of the size reached, and the last is halved down to a byte.
        int? Towards(int side, int reach)
        {
            int unfit = size,
                fit = size + side;
            for (; ; fit += side * (1 + (Math.Min(Math.Abs(fit - size), fit) / 8)))
            {
                if (fit is < 1 or > MostBytes || Math.Abs(fit - size) >= reach)
                    return null;
                if (goalOf(fit).HasShapes)
                    break;
                unfit = fit;
            }

            while (Math.Abs(fit - unfit) > 1)
            {
                int middle = (unfit + fit) / 2;
                (unfit, fit) = goalOf(middle).HasShapes ? (unfit, middle) : (middle, fit);
            }

            return fit;
        }
    }

    /// <summary>
    /// The shapes of the first kind of code that fits the page. A small window is no cause to fall back, since a block
    /// code would meet it by cutting the page into many short, weak words.
    /// </summary>
    private PageShape[] Shapes() =>
        Array
            .Find([this, this with { AllowsNarrowReplicas = true }, BlockFallback], kind =>
                kind is not null && (kind with { WindowBits = null }).ShapesAsAsked().Length > 0
            )
            ?.ShapesAsAsked()
        ?? [];

    private PageShape[] ShapesAsAsked()
    {
        if (RowGroups is { } gamma)
            return ShapesOf(gamma);

        // A sector alone has one row group less.
        if (HasSectors)
            return ShapesOf(5, 6) is { Length: > 0 } heavy ? heavy : ShapesOf(4);

        // Coupling gains with column weight, but low rates and block codes do better with less.
        if (Memory == 0 || Format.PayloadBytes < 0.75 * Format.MostStoredBytes)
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
        int sectors = Format.Sectors,
            row = (int)PageSizing.SectorBytes(Format, bits: 1) * sectors;
        int data = ((8 * (Format.PayloadBytes + (sectors * Crc32C.Bytes))) + columnBits - 1) / columnBits;
        int replicas = (((8 * (Format.MostStoredBytes / row * row) / columnBits) - data) / gamma) - memory;
        if (
            replicas < (2 * memory) + 1
            || replicas > data
            || gamma * columnBits * (memory + 1) > ParityPlan.MostSyndromeBits
        )
        {
            return null;
        }

        var whole = new PageShape(gamma, memory, columnBits, Chains: 1, replicas, data + (gamma * (replicas + memory)));

        // Cycles-4 must be easy to avoid.
        int kappa = whole.ColumnGroups;
        if (
            (whole.ColumnsPerReplica < kappa && !AllowsNarrowReplicas)
            || kappa > MostColumnGroups
            || kappa > 0.5 * (memory + 1) * columnBits / sectors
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
        if (HasSectors)
        {
            (int piece, int over) = Math.DivRem(bits, Format.Sectors);
            bool suits = CirculantSize is null
                ? piece % 2 == 1 && piece <= 8 * Interleaver.RowBytes
                : piece == CirculantSize;
            return over == 0 && suits ? Format.Sectors : null;
        }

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
