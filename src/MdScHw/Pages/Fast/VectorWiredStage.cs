using System.Numerics;
using System.Runtime.CompilerServices;
using MdScHw.Codes;
using MdScHw.Decoding.Fast;

namespace MdScHw.Pages.Fast;

/// <summary>
/// The wired stage for any code. A vector holds a step's lanes of one column. A message is a lane with its sign in the
/// top bit and 1 for weak, so the wrapping sum of a check's messages holds both its parity and its count.
/// </summary>
/// <remarks>
/// The z checks of one chain of one layer are a ring. It has 2z places, so that a circulant's view of it never wraps.
/// A ring that is written holds check i as the sum of places i and i + z, and one that is read holds it in both.
/// </remarks>
internal sealed unsafe class VectorWiredStage<TLanes, T> : IWiredStage
    where TLanes : unmanaged, ILanes<TLanes>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly WiredRule _rule;
    private readonly int _size,
        _ringLength,
        _ringsInReach;
    private readonly Step[] _steps;

    /// <summary>By place in the column order.</summary>
    private readonly AlignedBuffer<int> _degrees,
        _columnStarts;

    /// <summary>In stream order: the LLR, and the hard read in the top bit.</summary>
    private readonly AlignedBuffer<T> _cells;

    /// <summary>Written rings: the sums of the messages, and the syndrome of the present word in the top bit.</summary>
    private readonly AlignedBuffer<T> _checks,
        _syndrome;

    /// <summary>Read rings: the checks in reach as even and odd steps see them.</summary>
    private readonly AlignedBuffer<T>[] _views;

    /// <summary>In the order of a sweep: a vector for each edge, and one for each column whose top bits flip.</summary>
    private readonly AlignedBuffer<TLanes> _messages,
        _flips;
    private readonly AlignedBuffer<TLanes> _heard;

    /// <summary>A vector of ones and one of zeros, from which the mask of any number of lanes is loaded.</summary>
    private readonly AlignedBuffer<TLanes> _masks = new([TLanes.All(-1), default]);

    public VectorWiredStage(PageLayout layout, WiredRule rule)
    {
        MdScCode code = layout.Code.Original;
        int ringsPerPosition = code.RowGroups * code.Chains;
        bool isAlone = layout.Sector is not null;

        // In a sector alone, each bit hears its tie check hold weakly, and the other sectors' steps pass empty.
        _rule = isAlone ? rule with { Llrs = [.. rule.Llrs.Select(llr => llr + rule.Weak)] } : rule;
        _size = code.CirculantSize;
        _ringLength = (2 * _size) + Math.Max(Count, Vector<T>.Count);
        _ringsInReach = (code.Memory + 1) * ringsPerPosition;
        int[] degrees = [.. layout.Parity.ColumnOrder.Select(column => layout.ChecksOf(column, 0).Count())];
        _degrees = new(degrees);
        _columnStarts = new([.. Enumerable.Range(0, degrees.Length).Select(place => layout.ColumnStart(0, place))]);
        Run[][] stepsOfReplica =
        [
            .. from chain in Enumerable.Range(0, code.Chains)
            from step in Enumerable.Range(chain * _size, _size).Chunk(rule.Lanes)
            select step.Chunk(Count).Select(lanes => new Run(lanes[0], lanes.Length, Offsets(lanes[0]))).ToArray(),
        ];
        _steps =
        [
            .. from replica in Enumerable.Range(0, layout.Replicas)
            from runs in isAlone ? stepsOfReplica.Append([]) : stepsOfReplica
            let firstPlace = replica * ringsPerPosition * _ringLength
            select new Step(replica * code.ReplicaLength, firstPlace, layout.StoredColumns[replica], runs),
        ];
        _cells = new(layout.Code.Length);
        _checks = new(layout.Code.Positions * ringsPerPosition * _ringLength);
        _syndrome = new(_checks.Span.Length);
        _views = [new(_ringsInReach * _ringLength), new(_ringsInReach * _ringLength)];
        _messages = new(_steps.Sum(step => step.Runs.Length * degrees.Take(step.Columns).Sum()));
        _flips = new(_steps.Sum(step => step.Runs.Length * step.Columns));
        _heard = new(code.RowGroups);

        AlignedBuffer<int> Offsets(int lane) =>
            new([
                .. from column in layout.Parity.ColumnOrder
                from check in layout.ChecksOf(column, lane)
                select (check / _size * _ringLength) + (check % _size),
            ]);
    }

    public bool HasCodeword
    {
        get
        {
            for (Span<T> rings = _syndrome.Span; !rings.IsEmpty; rings = rings[_ringLength..])
            {
                if (!rings[.._size].SequenceEqual(rings.Slice(_size, _size)))
                    return false;
            }

            return true;
        }
    }

    private static int Count => sizeof(TLanes) / sizeof(T);

    private static int TopBit => -1 << ((8 * sizeof(T)) - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<byte> regions, ReadOnlySpan<sbyte> llrTable)
    {
        Span<T> cellOfRegion = stackalloc T[byte.MaxValue + 1],
            cells = _cells.Span;
        for (int region = 0; region < llrTable.Length; region++)
        {
            int llr = _rule.Llrs[(int)WiredRule.ConfidenceOf(llrTable, region)];
            cellOfRegion[region] = T.CreateTruncating(region < (llrTable.Length + 1) / 2 ? llr : llr | TopBit);
        }

        for (int bit = 0; bit < cells.Length; bit++)
            cells[bit] = cellOfRegion[regions[bit]];
        _messages.Span.Clear();
        _flips.Span.Clear();
        _syndrome.Span.Clear();
        foreach (Step step in _steps)
        {
            foreach (Run run in step.Runs)
                AddRead(step, run);
        }

        _syndrome.Span.CopyTo(_checks.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int sweep)
    {
        TLanes* messages = _messages.Start,
            flips = _flips.Start;
        TakeView(0);
        for (int index = 0; index < _steps.Length; index++)
        {
            // The next step takes its view before this one writes, so it hears of it a step late.
            if (index + 1 < _steps.Length)
                TakeView(index + 1);
            Step step = _steps[index];
            foreach (Run run in step.Runs)
            {
                messages = Update(step, run, _views[index % 2].Start, messages, flips, isFirstSweep: sweep == 0);
                flips += step.Columns;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correct(Span<byte> read)
    {
        TLanes* flips = _flips.Start;
        foreach (Step step in _steps)
        {
            foreach (Run run in step.Runs)
            {
                for (int place = 0; place < step.Columns; place++, flips++)
                {
                    int first = step.FirstBit + _columnStarts.Start[place] + run.FirstLane;
                    for (int lane = flips->AnyNegative ? 0 : run.Lanes; lane < run.Lanes; lane++)
                        read[first + lane] ^= T.IsNegative(((T*)flips)[lane]) ? (byte)1 : (byte)0;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRings(T* rings, int* offsets, nint degree, TLanes value)
    {
        for (nint edge = 0; edge < degree; edge++)
            *(TLanes*)(rings + offsets[edge]) += value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes InLanes(Run run, int value) => TLanes.All(value) & *(TLanes*)((T*)_masks.Start + Count - run.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddRead(Step step, Run run)
    {
        T* cells = _cells.Start + step.FirstBit + run.FirstLane,
            syndrome = _syndrome.Start + step.FirstPlace;
        int* offsets = run.Offsets.Start;
        TLanes signs = InLanes(run, TopBit);
        for (int place = 0; place < step.Columns; offsets += _degrees.Start[place++])
        {
            TLanes read = *(TLanes*)(cells + _columnStarts.Start[place]) & signs;
            AddToRings(syndrome, offsets, _degrees.Start[place], read);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TakeView(int step)
    {
        T* ring = _checks.Start + _steps[step].FirstPlace,
            view = _views[step % 2].Start;
        nint size = _size,
            length = _ringLength;
        for (T* end = view + (_ringsInReach * length); view < end; ring += length, view += length)
        {
            // The first copy runs over into the second, which therefore comes after it.
            for (nint check = 0; check < size; check += Vector<T>.Count)
                (Vector.Load(ring + check) + Vector.Load(ring + size + check)).Store(view + check);
            for (nint check = 0; check < size; check += Vector<T>.Count)
                (Vector.Load(ring + check) + Vector.Load(ring + size + check)).Store(view + size + check);
        }
    }

    /// <summary>Updates a run of every stored column, and returns the end of its messages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private TLanes* Update(Step step, Run run, T* view, TLanes* messages, TLanes* flips, bool isFirstSweep)
    {
        T* cells = _cells.Start + step.FirstBit + run.FirstLane,
            checks = _checks.Start + step.FirstPlace;
        int* offsets = run.Offsets.Start;
        TLanes* heard = _heard.Start;

        // Lanes beyond the run always send 0, which leaves the checks as they are.
        TLanes signs = InLanes(run, TopBit),
            ones = InLanes(run, 1),
            llrBits = TLanes.All(~TopBit),
            countBits = TLanes.All((1 << _rule.CountBits) - 1),
            weak = TLanes.All(_rule.Weak),
            strong = TLanes.All(isFirstSweep ? _rule.Weak : _rule.Strong),
            leastWeak = TLanes.All(1 - _rule.DisagreeCut),
            mostWeak = TLanes.All(_rule.AgreeCut - 1);
        for (nint place = 0; place < step.Columns; place++)
        {
            nint degree = _degrees.Start[place];
            TLanes sum = *(TLanes*)(cells + _columnStarts.Start[place]) & llrBits;
            for (nint edge = 0; edge < degree; edge++)
            {
                TLanes others = *(TLanes*)(view + offsets[edge]) - messages[edge];
                TLanes value = TLanes.TimesSign(TLanes.IfEqual(others & countBits, default, strong, weak), others);
                heard[edge] = value;
                sum += value;
            }

            for (nint edge = 0; edge < degree; edge++)
            {
                TLanes rest = sum - heard[edge];
                TLanes clamped = TLanes.Min(TLanes.Max(rest, leastWeak), mostWeak);
                TLanes message = (rest & signs) | TLanes.IfEqual(rest, clamped, ones, default);
                *(TLanes*)(checks + offsets[edge]) += message - messages[edge];
                messages[edge] = message;
            }

            TLanes changed = (sum ^ flips[place]) & signs;
            if (changed.AnyNegative)
            {
                flips[place] ^= changed;
                AddToRings(_syndrome.Start + step.FirstPlace, offsets, degree, changed);
            }

            offsets += degree;
            messages += degree;
        }

        return messages;
    }

    /// <summary>A step, with its replica's first bit, first place in the rings and number of stored columns.</summary>
    private sealed record Step(int FirstBit, int FirstPlace, int Columns, Run[] Runs);

    /// <summary>A vector's worth of a step's lanes, and for each edge the place of the first one's check.</summary>
    private sealed record Run(int FirstLane, int Lanes, AlignedBuffer<int> Offsets);
}
