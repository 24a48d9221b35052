using System.Runtime.CompilerServices;
using MdScHw.Codes;

namespace MdScHw.Decoding.Fast;

/// <summary>
/// Walks a frame's windows, iterations and layers, with the checks of a layer in the lanes of a few vectors.
/// </summary>
internal sealed unsafe class VectorDecoder<TLanes, TRule, TPermuted> : IFrameDecoder
    where TLanes : unmanaged, ILanes<TLanes>
    where TRule : struct, ICheckRule<TLanes>
    where TPermuted : struct, IOption
{
    private readonly DecoderSettings _settings;
    private readonly LayerPlan _plan;
    private readonly LayerKernel<TLanes, TRule, TPermuted> _kernel;
    private readonly StreamBuffers _stream;
    private readonly int _replicas,
        _memory,
        _window,
        _replicaLength,
        _blockVectors;
    private readonly AlignedBuffer<byte> _posteriors,
        _before;
    private readonly AlignedBuffer<TLanes> _messages,
        _saved,
        _zeros;

    /// <summary>Row by row, a layer for each position, with a place to spare on either side.</summary>
    private readonly AlignedBuffer<Layer> _layers;
    private readonly PageRules _page;

    /// <summary>Null unless clean positions are skipped.</summary>
    private readonly DoubtedPositions? _doubted;

    public VectorDecoder(MdScCode code, DecoderSettings settings, TRule rule, VectorWidth widest, PageRules page)
    {
        _page = page;
        var layout = new BlockLayout(code, sizeof(TLanes) / TLanes.LaneBytes, TPermuted.IsOn);
        _settings = settings;
        _plan = new LayerPlan(code, layout, TLanes.LaneBytes, widest);
        _kernel = new(layout, rule);
        _stream = new StreamBuffers(code.Length, settings.MaxLlr);
        _replicas = code.CouplingLength;
        _memory = code.Memory;
        _blockVectors = layout.Elements.Count / layout.Lanes;
        _replicaLength = code.ReplicaLength;
        _window = settings.WindowFor(code);
        _doubted = settings.SkipClean > 0 ? new(Positions) : null;
        _posteriors = new(_replicas * _plan.ReplicaBytes);
        _before = new(settings.Schedule == Schedule.Flooding ? _replicas * _plan.ReplicaBytes : 0);

        // A position that enters the window takes over the messages of one that left, which keeps them in the cache.
        int slots = Math.Min(Math.Min(_window, Positions) + (settings.WindowTail ? _memory : 0), Positions),
            chunks = layout.Chunks.Count,
            largestLayer = chunks * code.ColumnGroups;
        _messages = new(slots * chunks * code.Circulants().Count());
        _saved = new(2 * largestLayer);
        _zeros = new(largestLayer);
        _layers = new(code.RowGroups * (Positions + 2));
        TLanes* messages = _messages.Start;
        foreach ((int index, RowPlan row) in _plan.Rows.Index())
        {
            for (int position = 0; position < Positions; position++)
            {
                Layers(index)[position] = new Layer
                {
                    Posteriors = Replica(position),
                    Messages = (byte*)(messages + (position % slots * chunks * row.Degree)),
                    Saved = (byte*)(_saved.Start + (position % 2 * largestLayer)),
                    First = row.FirstEdge(position, 0),
                    FullEnd = row.FirstEdge(position, _replicas),
                };
            }

            messages += slots * chunks * row.Degree;
        }
    }

    public string Description =>
        $"{8 * sizeof(TLanes)}-bit vectors, {8 * TLanes.LaneBytes}-bit lanes{(TPermuted.IsOn ? ", byte permutes" : "")}"
        + (typeof(TRule) == typeof(Thermometer) ? ", thermometer codes" : "");

    private int Positions => _replicas + _memory;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public DecodeStatus Decode(ReadOnlySpan<sbyte> llrs, Span<byte> bits)
    {
        Load(llrs);
        PinShortenedBlocks(0, _replicas);
        _doubted?.DoubtAll();
        bool block = _window == DecoderSettings.Block,
            knownToHold = true,
            givenUp = false;
        int iterations = 0,
            cleanEnd = 0,
            freshStart = 0;
        for (int start = 0; start < (block ? 1 : _replicas) && !givenUp; start++)
        {
            bool reachesEnd = block || (_settings.WindowTail && start + _window >= _replicas);
            int end = reachesEnd ? Positions : Math.Min(start + _window, Positions);
            int targetEnd = block ? end : start + _memory + 1;
            for (int iteration = 0; iteration < _settings.Iterations && cleanEnd < targetEnd; iteration++, iterations++)
            {
                givenUp = iterations == _page.Budget;
                if (givenUp)
                    break;
                if (iteration < 2)
                    Open(start, end, freshStart);
                cleanEnd =
                    _doubted is not null ? IterateSkipping(_doubted, start, end, iteration >= _settings.SkipClean)
                    : _settings.Schedule == Schedule.Layered ? IterateLayered(start, end, targetEnd)
                    : IterateFlooding(start, end);
                freshStart = end;
            }

            if (cleanEnd < targetEnd)
                _doubted?.DoubtAll();
            knownToHold &= cleanEnd >= targetEnd;
            givenUp |= _page.Budget is not null && cleanEnd < targetEnd && FirstUnsatisfied(start, start + 1) == start;
        }

        _plan.ToStream.Apply(Replica(0), _plan.ReplicaBytes, _stream.Outputs, _replicaLength, _replicas);
        return new DecodeStatus(
            !givenUp && (knownToHold || FirstUnsatisfied(0, Positions) == Positions),
            iterations,
            _stream.Decide(bits)
        );
    }

    private byte* Replica(int replica) => _posteriors.Start + ((nint)replica * _plan.ReplicaBytes);

    private Layer* Layers(int row) => _layers.Start + (row * (Positions + 2)) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Load(ReadOnlySpan<sbyte> llrs)
    {
        _stream.Clip(llrs);
        _plan.FromStream.Apply(_stream.Inputs, _replicaLength, Replica(0), _plan.ReplicaBytes, _replicas);
        if (TLanes.LaneBytes == 1)
            return;
        for (TLanes* lanes = (TLanes*)Replica(0), end = (TLanes*)Replica(_replicas); lanes < end; lanes++)
            *lanes >>= 8;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PinShortenedBlocks(int firstReplica, int endReplica)
    {
        TLanes pinned = TLanes.All(_page.PinnedPosterior);
        TLanes* first = (TLanes*)Replica(firstReplica),
            end = (TLanes*)Replica(endReplica),
            origin = (TLanes*)Replica(0);
        foreach (int block in _page.ShortenedBlocks)
        {
            TLanes* lanes = origin + ((nint)block * _blockVectors);
            for (int index = 0; index < _blockVectors && lanes >= first && lanes < end; index++)
                lanes[index] = pinned;
        }
    }

    /// <summary>
    /// Tells a window's layers which bits are final, and from which position on there are no messages yet.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Open(int start, int end, int freshStart)
    {
        for (int index = 0; index < _plan.Rows.Length; index++)
        {
            RowPlan row = _plan.Rows[index];
            Layer* layers = Layers(index);
            for (Layer* layer = layers + start, fresh = layers + freshStart, stop = layers + end; layer < stop; layer++)
            {
                layer->FirstOpen = 0;
                layer->End = layer->FullEnd;
                layer->OldMessages = layer < fresh ? layer->Messages : (byte*)_zeros.Start;
            }

            for (int position = start; position < start + _memory; position++)
            {
                layers[position].FirstOpen = row.FirstEdge(position, start);
            }

            Fence(row, layers, start, end);
        }
    }

    /// <summary>Empties the layers on either side, so that a sweep starts with a read and ends with a write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fence(RowPlan row, Layer* layers, int start, int end)
    {
        layers[start - 1].FirstOpen = layers[start - 1].End = row.ChunkStride;
        layers[end].FirstOpen = layers[end].End = 0;
    }

    /// <summary>
    /// Returns the end of the positions known to hold. Short of the target, it may return less than is known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int IterateLayered(int start, int end, int targetEnd)
    {
        int cleanEnd = _settings.EarlyStop ? end : 0;
        for (int index = 0; index < _plan.Rows.Length; index++)
        {
            RowPlan row = _plan.Rows[index];
            Layer* layers = Layers(index),
                next = layers + start - 1;

            // Watching costs time, so it stops once nothing that it might see can end a window sooner or later.
            while (cleanEnd >= targetEnd)
            {
                Layer* watchEnd = layers + Math.Min(end, cleanEnd + _memory);
                next = _kernel.Sweep<IOption.On, IOption.Off>(row, next, watchEnd, 0);
                if (next >= watchEnd)
                    break;
                Layer* watched = next++;
                int position = (int)(watched - layers);
                if (position < start)
                    continue;
                if (!_kernel.WatchedLayerHolds())
                    cleanEnd = Math.Min(cleanEnd, position);
                if (index == 0 || cleanEnd < targetEnd)
                    continue;
                nint flip = _kernel.FirstFlip(row, watched);
                if (flip < watched->End)
                    cleanEnd = Math.Min(cleanEnd, row.Replica(position, flip));
            }

            if (next < layers + end)
                _kernel.Sweep<IOption.Off, IOption.Off>(row, next, layers + end, 0);
            PassBeyond(end, index);
            PinShortenedBlocks(start, end);
        }

        return cleanEnd;
    }

    /// <summary>Sweeps each stretch of doubted positions on its own, and only moves the blocks of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int IterateSkipping(DoubtedPositions doubted, int start, int end, bool visitAll)
    {
        doubted.BeginIteration(start, end, visitAll);
        for (int index = 0; index < _plan.Rows.Length; index++)
        {
            for (int first = start, stop; first < end; first = stop)
            {
                Layer* layer = Layers(index) + first;
                stop = first + 1;
                if (!doubted.IsVisited(first))
                {
                    _kernel.Pass(_plan.Rows[index], layer->Posteriors, layer->FirstOpen, layer->End);
                    continue;
                }

                while (stop < end && doubted.IsVisited(stop))
                    stop++;
                SweepStretch(doubted, index, first, stop);
            }

            PassBeyond(end, index);
            PinShortenedBlocks(start, end);
        }

        return doubted.First(start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SweepStretch(DoubtedPositions doubted, int index, int start, int end)
    {
        RowPlan row = _plan.Rows[index];
        Layer* layers = Layers(index);
        (Layer before, Layer after) = (layers[start - 1], layers[end]);
        Fence(row, layers, start, end);
        for (Layer* watched = layers + start - 1; ; watched++)
        {
            watched = _kernel.Sweep<IOption.On, IOption.Off>(row, watched, layers + end, 0);
            int position = (int)(watched - layers);
            if (position >= end)
                break;
            if (position < start)
                continue;
            if (!_kernel.WatchedLayerHolds())
                doubted.Doubt(position, position, spareVisited: false);
            nint flip = _kernel.FirstFlip(row, watched);
            if (flip == watched->End)
                continue;

            // The replicas of a position are at most m apart, so their positions leave no gap.
            int lastReplica = row.Replica(position, _kernel.LastFlip(row, watched, flip));
            doubted.Doubt(row.Replica(position, flip), lastReplica + _memory, spareVisited: index == 0);
        }

        (layers[start - 1], layers[end]) = (before, after);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int IterateFlooding(int start, int end)
    {
        nint before = (nint)(_before.Start - _posteriors.Start);
        int bytes = (Math.Min(end, _replicas) - start) * _plan.ReplicaBytes;
        Buffer.MemoryCopy(Replica(start), Replica(start) + before, bytes, bytes);
        for (int row = 0; row < _plan.Rows.Length; row++)
        {
            _kernel.Sweep<IOption.Off, IOption.On>(_plan.Rows[row], Layers(row) + start - 1, Layers(row) + end, before);
            PassBeyond(end, row);
            PinShortenedBlocks(start, end);
        }

        return _settings.EarlyStop ? FirstUnsatisfied(start, end) : 0;
    }

    /// <summary>The last replicas of a window have circulants at positions beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassBeyond(int end, int index)
    {
        RowPlan row = _plan.Rows[index];
        for (int position = end; position < Math.Min(end + _memory, Positions); position++)
        {
            _kernel.Pass(
                row,
                Replica(position),
                Layers(index)[position].First,
                row.FirstEdge(position, Math.Min(end, _replicas))
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int FirstUnsatisfied(int start, int end)
    {
        for (int position = start; position < end; position++)
        {
            foreach (RowPlan row in _plan.Rows)
            {
                if (
                    !_kernel.Holds(
                        row,
                        Replica(position),
                        row.FirstEdge(position, 0),
                        row.FirstEdge(position, _replicas)
                    )
                )
                {
                    return position;
                }
            }
        }

        return end;
    }
}
