using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MdScHw.Decoding.Fast;
using MdScHw.Encoding;
using static MdScHw.Pages.Fast.SyndromeRings;

namespace MdScHw.Pages.Fast;

/// <summary>
/// The flip stage for any code, with a byte for each bit. Flips are rare, so they are applied one by one. A state is
/// held times 8, so that it and a level add up to an index into the rule's table.
/// </summary>
internal sealed unsafe class ByteFlipper : IFlipper
{
    private const int Levels = FlipRule.MostLevel + 1,
        TableBytes = FlipRule.MostStates * Levels;

    private readonly PageLayout _layout;
    private readonly SyndromeRings _syndrome;
    private readonly VectorWiring[] _chains;
    private readonly int _size,
        _vectorsPerColumn;
    private readonly AlignedBuffer<byte> _tables = new(FlipRule.MostTables * TableBytes);
    private readonly AlignedBuffer<Vector256<byte>> _states,
        _levels;

    /// <summary>For each vector of the present slice, a bit for each lane that flips.</summary>
    private readonly AlignedBuffer<uint> _flips;

    public ByteFlipper(PageLayout layout, FlipRule rule)
    {
        _layout = layout;
        _syndrome = new SyndromeRings(layout);
        _size = layout.PieceBits;
        _vectorsPerColumn = (_size + Lanes - 1) / Lanes;
        _chains =
        [
            .. Enumerable
                .Range(0, layout.Code.Original.Chains)
                .Select(chain => new VectorWiring(layout, _syndrome, chain)),
        ];
        int vectorsPerSlice = layout.Parity.ColumnOrder.Count * _vectorsPerColumn;
        _states = new((layout.StoredPieces.Length * _vectorsPerColumn) + 1);
        _levels = new(vectorsPerSlice + 1);
        _flips = new(vectorsPerSlice + 1);
        Rule = rule;
    }

    public FlipRule Rule
    {
        get;
        set
        {
            if (ReferenceEquals(field, value))
                return;
            field = value;
            for (int entry = 0; entry < value.Entries.Count; entry++)
            {
                (int row, int level) = Math.DivRem(entry, value.TopLevel + 1);
                (int table, int state) = Math.DivRem(row, value.States);
                _tables.Span[(table * TableBytes) + (state * Levels) + level] = (byte)(Levels * value.Entries[entry]);
            }
        }
    }

    public int SyndromeWeight { get; private set; }

    public void Start(ReadOnlySpan<byte> read)
    {
        _syndrome.Take(read);
        _states.Span.Clear();
        SyndromeWeight = _syndrome.Weight();
    }

    public byte[] SaveSyndrome() => _syndrome.Bytes.ToArray();

    public void Resume(byte[] syndrome)
    {
        syndrome.CopyTo(_syndrome.Bytes);
        _states.Span.Clear();
        SyndromeWeight = _syndrome.Weight();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sweep(int sweep)
    {
        byte* table = _tables.Start + (Rule.TableOf(sweep) * TableBytes);
        Vector256<byte>* states = _states.Start;
        int flips = 0;
        for (int replica = 0; replica < _layout.Replicas; replica++)
        {
            byte* rings = _syndrome.Start + ((nint)replica * _syndrome.PositionBytes);
            int vectors = _layout.StoredColumns[replica] * _vectorsPerColumn;
            foreach (VectorWiring wiring in _chains)
            {
                wiring.FindLevels(rings, vectors, Rule.TopLevel, _levels.Start);
                Judge(vectors, states, table);
                flips += Apply(wiring, vectors, rings);
                states += vectors;
            }
        }

        SyndromeWeight = _syndrome.Weight();
        return flips;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correct(Span<byte> read)
    {
        var differs = Vector256.Create((byte)(Levels * Rule.States / 2));
        Vector256<byte>* states = _states.Start;
        for (int replica = 0; replica < _layout.Replicas; replica++)
        {
            Span<byte> bits = read[(replica * _layout.Code.ReplicaLength)..];
            int vectors = _layout.StoredColumns[replica] * _vectorsPerColumn;
            foreach (VectorWiring wiring in _chains)
            {
                for (int vector = 0; vector < vectors; vector++, states++)
                {
                    uint rest = Vector256.Equals(*states & differs, differs).ExtractMostSignificantBits();
                    for (rest &= wiring.RealLanes[vector]; rest != 0; rest &= rest - 1)
                        bits[wiring.FirstBit(vector) + BitOperations.TrailingZeroCount(rest)] ^= 1;
                }
            }
        }
    }

    /// <summary>Moves a slice's states on, and notes its flips.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Judge(int vectors, Vector256<byte>* states, byte* table)
    {
        Vector256<byte>* levels = _levels.Start;
        uint* flips = _flips.Start;
        var differs = Vector512.Create((byte)(Levels * Rule.States / 2));
        Vector512<byte> entries = Vector512.Load(table);
        nint index = 0;
        for (; Avx512Vbmi.IsSupported && index + 1 < vectors; index += 2)
        {
            Vector512<byte> state = Vector512.Load((byte*)(states + index));
            Vector512<byte> next = Vector512.ShuffleNative(entries, state + *(Vector512<byte>*)(levels + index));
            next.Store((byte*)(states + index));
            *(ulong*)(flips + index) = Vector512.Equals((state ^ next) & differs, differs).ExtractMostSignificantBits();
        }

        var inHalf = Vector256.Create((byte)(Lanes - 1));
        for (; index < vectors; index++)
        {
            Vector256<byte> state = states[index],
                entry = (state + levels[index]) & inHalf;
            Vector256<byte> next = Vector256.ConditionalSelect(
                Vector256.GreaterThan(state.AsSByte(), inHalf.AsSByte()).AsByte(),
                Vector256.ShuffleNative(entries.GetUpper(), entry),
                Vector256.ShuffleNative(entries.GetLower(), entry)
            );
            states[index] = next;
            flips[index] = Vector256
                .Equals((state ^ next) & differs.GetLower(), differs.GetLower())
                .ExtractMostSignificantBits();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Apply(VectorWiring wiring, int vectors, byte* rings)
    {
        const int AtOnce = 16;
        int count = 0;
        for (int first = 0; first < vectors; first += 4 * AtOnce)
        {
            // One mask for many vectors spares most of the mispredicted branches.
            ulong flipping = 0;
            for (int part = 0; part < 4 * AtOnce && first + part < vectors; part += AtOnce)
            {
                Vector512<uint> lanes =
                    Vector512.Load(_flips.Start + first + part) & Vector512.Load(wiring.RealLanes + first + part);
                flipping |= Vector512.GreaterThan(lanes, default).ExtractMostSignificantBits() << part;
            }

            for (flipping &= PackedBits.Mask(vectors - first); flipping != 0; flipping &= flipping - 1)
            {
                int vector = first + BitOperations.TrailingZeroCount(flipping);
                for (uint rest = _flips.Start[vector] & wiring.RealLanes[vector]; rest != 0; rest &= rest - 1, count++)
                    wiring.Flip(vector, BitOperations.TrailingZeroCount(rest), rings);
            }
        }

        return count;
    }
}
