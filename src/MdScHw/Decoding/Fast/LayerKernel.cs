using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Edge = MdScHw.Decoding.Fast.RowPlan.Edge;

namespace MdScHw.Decoding.Fast;

/// <summary>
/// The work on layers, a vector of checks (a chunk) at a time. Padding lanes hold rubbish that nothing reads. An edge
/// is named by its byte offset in the row's table, which a scaled address turns into its place in any array of vectors.
/// </summary>
internal sealed unsafe class LayerKernel<TLanes, TRule, TPermuted>
    where TLanes : unmanaged, ILanes<TLanes>
    where TRule : struct, ICheckRule<TLanes>
    where TPermuted : struct, IOption
{
    private readonly nint _chunkCount;
    private readonly AlignedBuffer<Chunk> _chunks;
    private readonly TRule _rule;

    public LayerKernel(BlockLayout layout, TRule rule)
    {
        _chunkCount = layout.Chunks.Count;
        _chunks = new(layout.Chunks.Count);
        _rule = rule;
        for (int index = 0; index < _chunkCount; index++)
        {
            Chunk* chunk = _chunks.Start + index;
            int step = index % layout.ChunksPerRing * layout.Lanes;
            int real = Math.Min(layout.Lanes, layout.RingLength - step);
            new Span<byte>(&chunk->RealLanes, real * TLanes.LaneBytes).Fill(0xFF);
            chunk->Index = index;
            chunk->CopyDistance = step == 0 ? layout.RingLength * TLanes.LaneBytes : 0;
        }
    }

    /// <summary>
    /// Writes each layer from <paramref name="written"/> up to <paramref name="end"/> while it reads the next, which
    /// shares no bit with it. Reads are bound by arithmetic and writes by stores, so one loop for both beats two.
    /// </summary>
    /// <typeparam name="TWatch">
    /// Whether to stop after a layer that leaves a check unsatisfied or flips a decision.
    /// </typeparam>
    /// <typeparam name="TFlood">
    /// Whether checks read the last iteration's posteriors, which lie at rest, <c>before</c> bytes on.
    /// </typeparam>
    /// <returns>The layer at which it stopped, or the end.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public Layer* Sweep<TWatch, TFlood>(RowPlan row, Layer* written, Layer* end, nint before)
        where TWatch : struct, IOption
        where TFlood : struct, IOption
    {
        // This is one method because the compiler stops inlining once a small one has grown too much.
        TRule rule = _rule;
        Chunk* first = _chunks.Start;
        (TLanes, TLanes, TLanes) conclusion = first->Conclusion;
        for (; written < end; written++)
        {
            TLanes trouble = default;
            Chunk* chunk = TPermuted.IsOn ? first : first + _chunkCount - 1;
            do
            {
                Layer* read = written + 1;
                nint start = TPermuted.IsOn ? 0 : chunk->Index * row.ChunkStride;
                rule.Begin();
                if (read->First < read->FirstOpen)
                    TakeFinals(ref rule, row, read, start);
                if (!TPermuted.IsOn)
                    conclusion = chunk->Conclusion;
                (TLanes Parity, TLanes Flips) seen = (TWatch.IsOn ? chunk->FinalParity : default, default);
                if (TWatch.IsOn)
                    chunk->FinalParity = rule.Parity;

                // The later layer's edges start and end no later: some are only read, most both, some only written.
                nint edge = start + read->FirstOpen;
                nint stop = read->FirstOpen == written->FirstOpen ? 0 : start + Math.Min(written->FirstOpen, read->End);
                byte* edges = (byte*)row.InTurn.Edges.Start,
                    permutes = row.InTurn.Permutes.Start;
                byte* sources = read->Posteriors,
                    inputs = read->Messages,
                    old = read->OldMessages;
                for (; edge < stop; edge += sizeof(Edge))
                {
                    TLanes fetched = Fetch(sources, edges, permutes, edge);
                    rule.Take(Read<TWatch, TFlood>(row, read, edge, fetched, old, inputs, before));
                }

                byte* targets = written->Posteriors,
                    copies = targets + chunk->CopyDistance;
                byte* messages = written->Messages;
                stop = start + read->End;
                if (TPermuted.IsOn || copies == targets)
                {
                    for (; edge < stop; edge += sizeof(Edge))
                    {
                        TLanes sum = Write<TWatch, TFlood>(ref rule, conclusion, written, edge, messages, ref seen);
                        Store(targets, edges, edge, sum);
                        TLanes fetched = Fetch(sources, edges, permutes, edge);
                        rule.Take(Read<TWatch, TFlood>(row, read, edge, fetched, old, inputs, before));
                    }
                }
                else
                {
                    for (; edge < stop; edge += sizeof(Edge))
                    {
                        TLanes sum = Write<TWatch, TFlood>(ref rule, conclusion, written, edge, messages, ref seen);
                        Store(targets, copies, edges, edge, sum);
                        TLanes fetched = Fetch(sources, edges, permutes, edge);
                        rule.Take(Read<TWatch, TFlood>(row, read, edge, fetched, old, inputs, before));
                    }
                }

                if (read->End < written->End)
                {
                    stop = start + written->End;
                    for (edge = start + Math.Max(written->FirstOpen, read->End); edge < stop; edge += sizeof(Edge))
                    {
                        TLanes sum = Write<TWatch, TFlood>(ref rule, conclusion, written, edge, messages, ref seen);
                        Store(targets, copies, edges, edge, sum);
                    }
                }

                conclusion = rule.Conclude();
                if (!TPermuted.IsOn)
                    chunk->Conclusion = conclusion;
                if (!TWatch.IsOn)
                    continue;
                chunk->Odd = seen.Parity & chunk->RealLanes;
                chunk->Flipped = seen.Flips & chunk->RealLanes;
                trouble |= (seen.Parity | seen.Flips) & chunk->RealLanes;
            } while (!TPermuted.IsOn && --chunk >= first);

            if (TWatch.IsOn && trouble.AnyNegative)
                break;
        }

        if (TPermuted.IsOn)
            first->Conclusion = conclusion;
        return written;
    }

    /// <summary>Whether the checks hold in the layer at which a watch stopped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WatchedLayerHolds()
    {
        TLanes odd = default;
        for (nint index = 0; index < _chunkCount; index++)
            odd |= _chunks.Start[index].Odd;
        return !odd.AnyNegative;
    }

    /// <summary>
    /// The first edge with a flipped decision in the layer at which a watch stopped, or the layer's end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public nint FirstFlip(RowPlan row, Layer* layer)
    {
        nint first = layer->End;
        for (Chunk* chunk = _chunks.Start; chunk < _chunks.Start + _chunkCount; chunk++)
        {
            if (!chunk->Flipped.AnyNegative)
                continue;
            for (nint edge = layer->FirstOpen; edge < first; edge += sizeof(Edge))
            {
                if (HasFlipped(row, layer, chunk, edge))
                    first = edge;
            }
        }

        return first;
    }

    /// <summary>The last such edge, given the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public nint LastFlip(RowPlan row, Layer* layer, nint first)
    {
        nint last = first;
        for (Chunk* chunk = _chunks.Start; chunk < _chunks.Start + _chunkCount; chunk++)
        {
            for (nint edge = layer->End - sizeof(Edge); edge > last; edge -= sizeof(Edge))
            {
                if (HasFlipped(row, layer, chunk, edge))
                    last = edge;
            }
        }

        return last;
    }

    /// <summary>
    /// Moves the blocks of a layer beyond the window as an update would, so that the next row finds them in order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Pass(RowPlan row, byte* posteriors, nint first, nint end)
    {
        Chunk* chunks = _chunks.Start;
        nint count = TPermuted.IsOn ? 1 : _chunkCount,
            stride = row.ChunkStride;
        byte* edges = (byte*)row.InTurn.Edges.Start,
            permutes = row.InTurn.Permutes.Start;
        for (nint edge = first; edge < end; edge += sizeof(Edge))
        {
            TLanes head = Fetch(posteriors, edges, permutes, edge);
            for (nint index = 1; index < count; index++)
            {
                chunks[index].Moving = Fetch(posteriors, edges, permutes, edge + (index * stride));
            }

            for (nint index = count - 1; index > 0; index--)
            {
                Store(
                    posteriors,
                    posteriors + chunks[index].CopyDistance,
                    edges,
                    edge + (index * stride),
                    chunks[index].Moving
                );
            }

            Store(posteriors, posteriors + chunks->CopyDistance, edges, edge, head);
        }
    }

    /// <summary>Whether the checks of a layer hold, with every block at rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public bool Holds(RowPlan row, byte* posteriors, nint first, nint end)
    {
        byte* edges = (byte*)row.AtRest.Edges.Start,
            permutes = row.AtRest.Permutes.Start;
        for (nint index = 0; index < _chunkCount; index++, edges += row.ChunkStride)
        {
            TLanes parity = default;
            for (nint edge = first; edge < end; edge += sizeof(Edge))
                parity ^= Fetch(posteriors, edges, permutes, edge);
            if ((parity & _chunks.Start[index].RealLanes).AnyNegative)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasFlipped(RowPlan row, Layer* layer, Chunk* chunk, nint edge)
    {
        edge += chunk->Index * row.ChunkStride;
        TLanes now = *(TLanes*)(layer->Posteriors + ((Edge*)((byte*)row.InTurn.Edges.Start + edge))->Target);
        return ((now ^ At(layer->Saved, edge)) & chunk->Flipped).AnyNegative;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TakeFinals(ref TRule rule, RowPlan row, Layer* layer, nint start)
    {
        byte* posteriors = layer->Posteriors,
            edges = (byte*)row.AtRest.Edges.Start,
            permutes = row.AtRest.Permutes.Start;
        for (nint edge = start + layer->First, end = start + layer->FirstOpen; edge < end; edge += sizeof(Edge))
        {
            rule.Take(Fetch(posteriors, edges, permutes, edge));
        }
    }

    /// <summary>Returns the input of an edge's checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Read<TWatch, TFlood>(
        RowPlan row,
        Layer* layer,
        nint edge,
        TLanes posterior,
        byte* oldMessages,
        byte* inputs,
        nint before
    )
        where TWatch : struct, IOption
        where TFlood : struct, IOption
    {
        TLanes input = TLanes.Subtract(posterior, oldMessages + (edge * (sizeof(TLanes) / sizeof(Edge))));
        if (TWatch.IsOn)
            At(layer->Saved, edge) = posterior;
        if (TFlood.IsOn)
        {
            At(layer->Saved, edge) = input;
            input =
                Fetch(layer->Posteriors + before, (byte*)row.AtRest.Edges.Start, row.AtRest.Permutes.Start, edge)
                - At(oldMessages, edge);
        }

        At(inputs, edge) = input;
        return input;
    }

    /// <summary>Returns the new posterior of an edge's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Write<TWatch, TFlood>(
        ref TRule rule,
        in (TLanes, TLanes, TLanes) conclusion,
        Layer* layer,
        nint edge,
        byte* messages,
        ref (TLanes Parity, TLanes Flips) seen
    )
        where TWatch : struct, IOption
        where TFlood : struct, IOption
    {
        TLanes input = At(messages, edge),
            message = rule.Message(conclusion, input);
        TLanes posterior = (TFlood.IsOn ? At(layer->Saved, edge) : input) + message;
        At(messages, edge) = message;
        if (TWatch.IsOn)
            seen = (seen.Parity ^ posterior, seen.Flips | (posterior ^ At(layer->Saved, edge)));
        return posterior;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TLanes At(byte* vectors, nint edge) =>
        ref *(TLanes*)(vectors + (edge * (sizeof(TLanes) / sizeof(Edge))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Fetch(byte* posteriors, byte* edges, byte* permutes, nint edge)
    {
        TLanes block = *(TLanes*)(posteriors + ((Edge*)(edges + edge))->Source);
        return TPermuted.IsOn
            ? Unsafe.BitCast<Vector512<byte>, TLanes>(
                Avx512Vbmi.PermuteVar64x8(
                    Unsafe.BitCast<TLanes, Vector512<byte>>(block),
                    Unsafe.BitCast<TLanes, Vector512<byte>>(At(permutes, edge))
                )
            )
            : block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(byte* targets, byte* edges, nint edge, TLanes posterior) =>
        *(TLanes*)(targets + ((Edge*)(edges + edge))->Target) = posterior;

    /// <summary>
    /// A ring's first chunk must be stored last, since its copy overwrites the padding of the others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(byte* targets, byte* copies, byte* edges, nint edge, TLanes posterior)
    {
        nint target = ((Edge*)(edges + edge))->Target;
        *(TLanes*)(targets + target) = posterior;
        if (!TPermuted.IsOn)
            *(TLanes*)(copies + target) = posterior;
    }

    private struct Chunk
    {
        /// <summary>All ones in the lanes that are no padding.</summary>
        public TLanes RealLanes;

        /// <summary>Of the layer that has been read and not yet written.</summary>
        public (TLanes, TLanes, TLanes) Conclusion;
        public TLanes FinalParity;

        /// <summary>
        /// Of the layer written last: negative where a check fails, and where one of its bits flipped.
        /// </summary>
        public TLanes Odd,
            Flipped;

        /// <summary>Posteriors on their way, in <see cref="Pass"/>.</summary>
        public TLanes Moving;

        /// <summary>How many bytes on the chunk's copy goes, or 0 if it has none.</summary>
        public nint CopyDistance;

        public nint Index;
    }
}
