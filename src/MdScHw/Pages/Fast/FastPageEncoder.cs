using System.Runtime.CompilerServices;
using MdScHw.Encoding;

namespace MdScHw.Pages.Fast;

/// <summary>Gives the pages of <see cref="GoldenPageEncoder"/>. One instance serves one thread.</summary>
internal sealed class FastPageEncoder(PageLayout layout)
{
    private readonly SyndromeRings _syndrome = new(layout);
    private readonly PayloadCopier _data = new(layout);
    private readonly PieceCopier _stored = PieceCopier.Stored(layout);
    private readonly byte[] _word = new byte[layout.Code.Length];
    private readonly byte[] _parityBits = new byte[layout.Parity.Solvers[0].Bits];
    private readonly ulong[] _parity = new ulong[PackedBits.Words(layout.Parity.Solvers[0].Bits)];
    private readonly int[] _failed = new int[layout.Parity.SyndromeBits];

    public void Encode(ReadOnlySpan<byte> payload, Span<byte> page, PagePlace place = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(page.Length, layout.StoredBytes);
        _stored.Pack(Codeword(payload, place), page);
    }

    /// <summary>The page's bits in stream order, until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Codeword(ReadOnlySpan<byte> payload, PagePlace pagePlace = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(payload.Length, layout.PayloadBytes);
        _data.Seal(payload, pagePlace, _word);
        _syndrome.Bytes.Clear();
        int columnBits = layout.Code.ChecksPerLayer;
        for (int replica = 0; replica < layout.Replicas; replica++)
        {
            ParitySolver solver = layout.SolverOf(replica);
            IReadOnlyList<ulong[]> responses = solver.Responses;
            _syndrome.Add(_word, replica, solver.Columns, layout.StoredColumns[replica]);
            Array.Clear(_parity);
            foreach (int check in _failed.AsSpan(0, _syndrome.FindFailed(replica, _failed)))
                PackedBits.Add(_parity, responses[check]);
            PackedBits.Unpack(_parity, _parityBits.AsSpan(0, solver.Bits));
            for (int place = 0; place < solver.Columns; place++)
            {
                _parityBits
                    .AsSpan(place * columnBits, columnBits)
                    .CopyTo(_word.AsSpan(layout.ColumnStart(replica, place)));
            }
            _syndrome.Add(_word, replica, 0, solver.Columns);
        }

        return _word;
    }
}
