using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Edge = MdScHw.Decoding.Fast.LayerPlan.Edge;

namespace MdScHw.Decoding.Fast;

/// <summary>The work on one layer, a vector of checks at a time. Padding lanes hold rubbish that nothing reads.</summary>
internal sealed unsafe class LayerKernel<TLanes, TPermuted>
    where TLanes : unmanaged, ILanes<TLanes>
    where TPermuted : struct, IOption
{
    private readonly LayerPlan _plan;
    private readonly int _chunks, _edgesPerChunk, _magnitudes;
    private readonly AlignedBuffer<byte> _correction;

    /// <summary>For each chunk: the lanes that are no padding, and how far on its copy goes, or 0 if it has none.</summary>
    private readonly AlignedBuffer<TLanes> _realLanes;
    private readonly AlignedBuffer<int> _copyDistances;

    /// <summary>A layer reads all its chunks before it writes any, and these hold what it needs in between.</summary>
    private readonly AlignedBuffer<CheckLanes<TLanes>.Outputs> _outputs;
    private readonly AlignedBuffer<TLanes> _finalParities, _saved;

    public LayerKernel(LayerPlan plan, int[] correction)
    {
        BlockLayout layout = plan.Layout;
        (_plan, _chunks, _edgesPerChunk, _magnitudes) = (plan, layout.Chunks.Count, plan.EdgesPerChunk, correction.Length);
        _correction = new([.. correction.Select(magnitude => (byte)magnitude)]);
        (_realLanes, _copyDistances, _outputs, _finalParities) = (new(_chunks), new(_chunks), new(_chunks), new(_chunks));
        _saved = new(_chunks * _edgesPerChunk);
        for (int chunk = 0; chunk < _chunks; chunk++)
        {
            int step = chunk % layout.ChunksPerRing * layout.Lanes, real = Math.Min(layout.Lanes, layout.RingLength - step);
            new Span<byte>(_realLanes.Start + chunk, real * TLanes.LaneBytes).Fill(0xFF);
            _copyDistances.Start[chunk] = step == 0 ? layout.RingLength * TLanes.LaneBytes : 0;
        }
    }

    private int Chunks => TPermuted.IsOn ? 1 : _chunks;

    /// <summary>Updates a layer in the layered schedule.</summary>
    /// <returns>If watching: whether its checks now hold, and its first edge with a flipped decision, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public (bool Holds, int FirstFlip) Update<TWatch>(in Layer<TLanes> layer)
        where TWatch : struct, IOption
    {
        Read<TWatch, IOption.Off>(layer, null);
        return Write<TWatch, IOption.Off>(layer);
    }

    /// <summary>Updates a layer from the posteriors of the last iteration, which lie at rest in <paramref name="before"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Flood(in Layer<TLanes> layer, byte* before)
    {
        Read<IOption.Off, IOption.On>(layer, before);
        Write<IOption.Off, IOption.On>(layer);
    }

    /// <summary>Moves the blocks of a layer beyond the window as an update would, so that the next row finds them in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pass(byte* posteriors, int first, int end)
    {
        byte* permutes = _plan.Permutes;
        TLanes* saved = _saved.Start;
        nint chunks = Chunks, stride = _edgesPerChunk;
        for (Edge* edge = _plan.Edges + first, last = _plan.Edges + end; edge < last; edge++)
        {
            if (TPermuted.IsOn)
            {
                Store(posteriors + edge->Target, Fetch(posteriors, edge, edge->Source, permutes), 0);
                continue;
            }

            for (nint chunk = 0; chunk < chunks; chunk++) saved[chunk] = *(TLanes*)(posteriors + edge[chunk * stride].Source);
            for (nint chunk = chunks - 1; chunk >= 0; chunk--) Store(posteriors + edge[chunk * stride].Target, saved[chunk], _copyDistances.Start[chunk]);
        }
    }

    /// <summary>Whether the checks of a layer hold, with every block at rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(byte* posteriors, int first, int end)
    {
        byte* permutes = _plan.Permutes;
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            Edge* edges = _plan.Edges + (chunk * _edgesPerChunk);
            TLanes parity = default;
            for (Edge* edge = edges + first; edge < edges + end; edge++) parity ^= Fetch(posteriors, edge, edge->SourceAtRest, permutes);
            if ((parity & _realLanes.Start[chunk]).AnyNegative) return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Fetch(byte* posteriors, Edge* edge, int source, byte* permutes) => TPermuted.IsOn
        ? Unsafe.BitCast<Vector512<byte>, TLanes>(Avx512Vbmi.PermuteVar64x8(Vector512.Load(posteriors + edge->Target), Vector512.Load(permutes + source)))
        : *(TLanes*)(posteriors + source);

    /// <summary>A ring's first chunk must be stored last, since its copy overwrites the padding of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(byte* target, TLanes posterior, nint copyDistance)
    {
        *(TLanes*)target = posterior;
        if (!TPermuted.IsOn && copyDistance != 0) *(TLanes*)(target + copyDistance) = posterior;
    }

    /// <summary>Leaves the inputs of the checks in place of their messages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Read<TWatch, TFlood>(in Layer<TLanes> layer, byte* before)
        where TWatch : struct, IOption
        where TFlood : struct, IOption
    {
        byte* posteriors = layer.Posteriors, permutes = _plan.Permutes;
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            nint start = chunk * _edgesPerChunk, count = layer.End - layer.FirstOpen;
            Edge* edge = _plan.Edges + start + layer.First;
            var checks = new CheckLanes<TLanes>(TLanes.All(_magnitudes - 1));
            for (Edge* open = edge + (layer.FirstOpen - layer.First); edge < open; edge++)
            {
                checks.Take(Fetch(posteriors, edge, edge->SourceAtRest, permutes));
            }

            if (TWatch.IsOn) _finalParities.Start[chunk] = checks.Parity;
            TLanes* messages = layer.OldMessages + (layer.IsFresh ? 0 : start + layer.FirstOpen);
            TLanes* inputs = layer.Messages + start + layer.FirstOpen, saved = _saved.Start + (chunk * count);
            for (Edge* end = edge + count; edge < end; edge++)
            {
                TLanes posterior = Fetch(posteriors, edge, edge->Source, permutes), message = *messages++;
                if (TWatch.IsOn) *saved++ = posterior;
                if (TFlood.IsOn) *saved++ = posterior - message;
                TLanes input = (TFlood.IsOn ? Fetch(before, edge, edge->SourceAtRest, permutes) : posterior) - message;
                *inputs++ = input;
                checks.Take(input);
            }

            _outputs.Start[chunk] = checks.Conclude(_correction.Start, _magnitudes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (bool Holds, int FirstFlip) Write<TWatch, TFlood>(in Layer<TLanes> layer)
        where TWatch : struct, IOption
        where TFlood : struct, IOption
    {
        byte* posteriors = layer.Posteriors;
        TLanes odd = default, flipped = default;
        for (int chunk = Chunks - 1; chunk >= 0; chunk--)
        {
            nint start = (chunk * _edgesPerChunk) + layer.FirstOpen, count = layer.End - layer.FirstOpen, copyDistance = _copyDistances.Start[chunk];
            CheckLanes<TLanes>.Outputs outputs = _outputs.Start[chunk];
            TLanes parity = TWatch.IsOn ? _finalParities.Start[chunk] : default, flips = default;
            TLanes* messages = layer.Messages + start, saved = _saved.Start + (chunk * count);
            for (Edge* edge = _plan.Edges + start, end = edge + count; edge < end; edge++)
            {
                TLanes input = *messages, message = outputs.Message(input), posterior = (TFlood.IsOn ? *saved++ : input) + message;
                *messages++ = message;
                Store(posteriors + edge->Target, posterior, copyDistance);
                if (TWatch.IsOn) (parity, flips) = (parity ^ posterior, flips | (posterior ^ *saved++));
            }

            if (TWatch.IsOn) (odd, flipped) = (odd | (parity & _realLanes.Start[chunk]), flipped | (flips & _realLanes.Start[chunk]));
        }

        return TWatch.IsOn ? (!odd.AnyNegative, flipped.AnyNegative ? FirstFlip(layer) : -1) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int FirstFlip(in Layer<TLanes> layer)
    {
        int count = layer.End - layer.FirstOpen;
        for (int edge = layer.FirstOpen; ; edge++)
        {
            for (int chunk = 0; chunk < Chunks; chunk++)
            {
                TLanes now = *(TLanes*)(layer.Posteriors + _plan.Edges[(chunk * _edgesPerChunk) + edge].Target);
                if (((now ^ _saved.Start[(chunk * count) + edge - layer.FirstOpen]) & _realLanes.Start[chunk]).AnyNegative) return edge;
            }
        }
    }
}
