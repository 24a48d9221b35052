using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MdScHw.Codes;
using MdScHw.Decoding.Fast;

namespace MdScHw.Pages.Fast;

/// <summary>
/// A page's syndrome, a byte a check. The z checks of one chain of one layer are a ring, which is held twice in a row,
/// so that a circulant's view of it is one unaligned load.
/// </summary>
internal sealed unsafe class SyndromeRings
{
    public const int Lanes = 32;

    private readonly PageLayout _layout;
    private readonly MdScCode _code;
    private readonly int _size,
        _ringBytes,
        _ringsPerPosition;
    private readonly AlignedBuffer<byte> _rings,
        _pieces,
        _realLanes;

    /// <summary>For each ring that a replica reaches, its circulants by rising place in the column order.</summary>
    private readonly (int Place, int Source)[][] _terms;

    public SyndromeRings(PageLayout layout)
    {
        _layout = layout;
        _code = layout.Code.Original;
        _size = _code.CirculantSize;
        _ringBytes = ((2 * _size) + (2 * Lanes) - 1) & -Lanes;
        _ringsPerPosition = _code.RowGroups * _code.Chains;
        _rings = new(layout.Code.Positions * PositionBytes);
        _pieces = new(_code.ColumnGroups * _code.Chains * _ringBytes);
        _realLanes = new([.. Enumerable.Repeat(byte.MaxValue, _size)]);
        var terms = (
            from place in Enumerable.Range(0, _code.ColumnGroups)
            from chain in Enumerable.Range(0, _code.Chains)
            from check in layout.ChecksOf(layout.Parity.ColumnOrder[place], chain * _size)
            let source = (((place * _code.Chains) + chain) * _ringBytes) + ((_size - (check % _size)) % _size)
            select (Ring: check / _size, Term: (place, source))
        ).ToLookup(entry => entry.Ring, entry => entry.Term);
        _terms = [.. Enumerable.Range(0, (_code.Memory + 1) * _ringsPerPosition).Select(ring => terms[ring].ToArray())];
    }

    public int PositionBytes => _ringsPerPosition * _ringBytes;

    public byte* Start => _rings.Start;

    /// <summary>Where a check's first copy lies, counted from the start of any position before it.</summary>
    public int Offset(int check) => (check / _size * _ringBytes) + (check % _size);

    public Span<byte> Bytes => _rings.Span;

    /// <summary>Becomes the syndrome of a whole word.</summary>
    public void Take(ReadOnlySpan<byte> word)
    {
        Bytes.Clear();
        for (int replica = 0; replica < _layout.Replicas; replica++)
            Add(word, replica, 0, _layout.StoredColumns[replica]);
    }

    /// <summary>Adds some of a replica's columns, by their places in the column order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> word, int replica, int firstPlace, int endPlace)
    {
        for (int place = firstPlace; place < endPlace; place++)
        {
            int start = _layout.ColumnStart(replica, place);
            for (int chain = 0; chain < _code.Chains; chain++)
            {
                Span<byte> twice = _pieces.Span[(((place * _code.Chains) + chain) * _ringBytes)..];
                ReadOnlySpan<byte> piece = word.Slice(start + (chain * _size), _size);
                piece.CopyTo(twice);
                piece.CopyTo(twice[_size..]);
            }
        }

        byte* ring = Start + ((nint)replica * PositionBytes);
        foreach ((int Place, int Source)[] terms in _terms)
        {
            for (int lane = 0; lane < _size; lane += Lanes)
            {
                Vector256<byte> sum = Vector256.Load(ring + lane);
                foreach ((int place, int source) in terms)
                {
                    if (place >= firstPlace && place < endPlace)
                        sum ^= Vector256.Load(_pieces.Start + source + lane);
                }

                (sum & Vector256.Load(_realLanes.Start + lane)).Store(ring + lane);
            }

            Buffer.MemoryCopy(ring, ring + _size, _size, _size);
            ring += _ringBytes;
        }
    }

    public int Weight() => _rings.Span.Count((byte)1) / 2;

    /// <summary>
    /// Lists the failed checks that a replica reaches, counted from its first, and returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindFailed(int replica, Span<int> checks)
    {
        int count = 0;
        for (int ring = 0; ring < _terms.Length; ring++)
        {
            byte* bytes = Start + ((nint)replica * PositionBytes) + (ring * _ringBytes);
            for (int lane = 0; lane < _size; lane += Lanes)
            {
                Vector256<byte> failed = Vector256.Load(bytes + lane) & Vector256.Load(_realLanes.Start + lane);
                for (uint rest = (failed << 7).ExtractMostSignificantBits(); rest != 0; rest &= rest - 1)
                    checks[count++] = (ring * _size) + lane + BitOperations.TrailingZeroCount(rest);
            }
        }

        return count;
    }
}
