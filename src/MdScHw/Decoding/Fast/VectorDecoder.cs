using System.Runtime.CompilerServices;
using MdScHw.Codes;

namespace MdScHw.Decoding.Fast;

/// <summary>Walks a frame's windows, iterations and layers, with the checks of a layer in the lanes of a few vectors.</summary>
internal sealed unsafe class VectorDecoder<TLanes, TPermuted> : IFrameDecoder
    where TLanes : unmanaged, ILanes<TLanes>
    where TPermuted : struct, IOption
{
    private readonly DecoderSettings _settings;
    private readonly LayerPlan _plan;
    private readonly LayerKernel<TLanes, TPermuted> _kernel;
    private readonly StreamBuffers _stream;
    private readonly int _replicas, _memory, _rows, _window, _replicaLength, _messagesPerPosition;
    private readonly int[] _firstEdges;
    private readonly AlignedBuffer<byte> _posteriors, _before;
    private readonly AlignedBuffer<TLanes> _messages, _zeros;

    /// <summary>Where each position's messages start. One that enters the window takes over from one that left.</summary>
    private readonly int[] _messageStarts;

    /// <summary>The positions from here on have no messages yet.</summary>
    private int _freshStart;

    public VectorDecoder(MdScCode code, DecoderSettings settings, VectorWidth widest)
    {
        var layout = new BlockLayout(code, sizeof(TLanes) / TLanes.LaneBytes, TPermuted.IsOn);
        (_settings, _plan) = (settings, new LayerPlan(code, layout, TLanes.LaneBytes, widest));
        (_kernel, _stream) = (new(_plan, settings.CorrectionTable()), new StreamBuffers(code.Length, settings.MaxLlr));
        (_replicas, _memory, _rows, _replicaLength) = (code.CouplingLength, code.Memory, code.RowGroups, code.ReplicaLength);
        (_window, _firstEdges) = (settings.WindowFor(code), _plan.FirstEdges());
        _messagesPerPosition = layout.Chunks.Count * _plan.EdgesPerChunk;
        _messageStarts = [.. Enumerable.Range(0, Positions).Select(position => position % _window * _messagesPerPosition)];
        (_messages, _zeros) = (new(Math.Min(_window, Positions) * _messagesPerPosition), new(code.ColumnGroups));
        _posteriors = new(_replicas * _plan.ReplicaBytes);
        _before = new(settings.Schedule == Schedule.Flooding ? _replicas * _plan.ReplicaBytes : 0);
    }

    public string Description => $"{8 * sizeof(TLanes)}-bit vectors, {8 * TLanes.LaneBytes}-bit lanes{(TPermuted.IsOn ? ", byte permutes" : "")}";

    private int Positions => _replicas + _memory;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DecodeStatus Decode(ReadOnlySpan<sbyte> llrs, Span<byte> bits)
    {
        Load(llrs);
        bool block = _window == DecoderSettings.Block, knownToHold = true;
        int iterations = 0, cleanEnd = 0;
        for (int start = 0; start < (block ? 1 : _replicas); start++)
        {
            int end = block ? Positions : Math.Min(start + _window, Positions), targetEnd = block ? end : start + _memory + 1;
            for (int left = _settings.Iterations; left > 0 && cleanEnd < targetEnd; left--, iterations++)
            {
                cleanEnd = _settings.Schedule == Schedule.Layered ? IterateLayered(start, end, targetEnd) : IterateFlooding(start, end);
                _freshStart = end;
            }

            knownToHold &= cleanEnd >= targetEnd;
        }

        for (int replica = 0; replica < _replicas; replica++) _plan.ToStream.Apply(Replica(replica), _stream.Outputs + (replica * _replicaLength));
        return new DecodeStatus(knownToHold || FirstUnsatisfied(0, Positions) == Positions, iterations, _stream.Decide(bits));
    }

    private byte* Replica(int replica) => _posteriors.Start + ((nint)replica * _plan.ReplicaBytes);

    /// <summary>The first edge of a layer that leads to the given replica or a later one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstEdge(int position, int row, int replica) =>
        _firstEdges[(row * (_memory + 2)) + Math.Max(0, Math.Min(replica - position + _memory, _memory + 1))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Locate(out Layer<TLanes> layer, int start, int position, int row)
    {
        layer.Posteriors = Replica(position);
        layer.Messages = _messages.Start + _messageStarts[position];
        layer.IsFresh = position >= _freshStart;
        layer.OldMessages = layer.IsFresh ? _zeros.Start : layer.Messages;
        layer.First = FirstEdge(position, row, 0);
        layer.FirstOpen = FirstEdge(position, row, start);
        layer.End = FirstEdge(position, row, _replicas);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<sbyte> llrs)
    {
        _stream.Clip(llrs);
        _freshStart = 0;
        for (int replica = 0; replica < _replicas; replica++) _plan.FromStream.Apply(_stream.Inputs + (replica * _replicaLength), Replica(replica));
        if (TLanes.LaneBytes == 1) return;
        for (var lanes = (TLanes*)Replica(0); lanes < Replica(_replicas); lanes++) *lanes >>= 8;
    }

    /// <summary>Returns the end of the positions known to hold. Short of the target, it may return less than is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int IterateLayered(int start, int end, int targetEnd)
    {
        int cleanEnd = _settings.EarlyStop ? end : 0;
        for (int row = 0; row < _rows; row++)
        {
            for (int position = start; position < end; position++)
            {
                Locate(out Layer<TLanes> layer, start, position, row);

                // Watching costs time, so it stops once nothing that it might see can end a window sooner or later.
                if (cleanEnd < targetEnd || position - _memory >= cleanEnd)
                {
                    _kernel.Update<IOption.Off>(layer);
                    continue;
                }

                (bool holds, int firstFlip) = _kernel.Update<IOption.On>(layer);
                if (!holds) cleanEnd = Math.Min(cleanEnd, position);
                if (firstFlip >= 0 && row > 0) cleanEnd = Math.Min(cleanEnd, _plan.Replica(position, firstFlip));
            }

            PassBeyond(end, row);
        }

        return cleanEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int IterateFlooding(int start, int end)
    {
        nint distance = (nint)(_before.Start - _posteriors.Start);
        int bytes = (Math.Min(end, _replicas) - start) * _plan.ReplicaBytes;
        Buffer.MemoryCopy(Replica(start), Replica(start) + distance, bytes, bytes);
        for (int row = 0; row < _rows; row++)
        {
            for (int position = start; position < end; position++)
            {
                Locate(out Layer<TLanes> layer, start, position, row);
                _kernel.Flood(layer, layer.Posteriors + distance);
            }

            PassBeyond(end, row);
        }

        return _settings.EarlyStop ? FirstUnsatisfied(start, end) : 0;
    }

    /// <summary>The last replicas of a window have circulants at positions beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassBeyond(int end, int row)
    {
        for (int position = end; position < Math.Min(end + _memory, Positions); position++)
        {
            _kernel.Pass(Replica(position), FirstEdge(position, row, 0), FirstEdge(position, row, Math.Min(end, _replicas)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstUnsatisfied(int start, int end)
    {
        for (int position = start; position < end; position++)
        {
            for (int row = 0; row < _rows; row++)
            {
                if (!_kernel.Holds(Replica(position), FirstEdge(position, row, 0), FirstEdge(position, row, _replicas))) return position;
            }
        }

        return end;
    }
}
