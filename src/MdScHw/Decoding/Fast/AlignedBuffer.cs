using System.Runtime.CompilerServices;

namespace MdScHw.Decoding.Fast;

/// <summary>
/// Zeroed memory that starts on a cache line and never moves. Vectors may overrun its end by one cache line.
/// </summary>
internal readonly unsafe struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int Line = 64;

    /// <summary>Keeps the memory alive for as long as this value is reachable.</summary>
    private readonly byte[] _memory;
    private readonly int _length;

    public AlignedBuffer(int length)
    {
        _memory = GC.AllocateArray<byte>(checked((length * sizeof(T)) + (2 * Line)), pinned: true);
        _length = length;
        Start = (T*)(((nint)Unsafe.AsPointer(ref _memory[0]) + Line - 1) & -Line);
    }

    public AlignedBuffer(ReadOnlySpan<T> values)
        : this(values.Length) => values.CopyTo(Span);

    public T* Start { get; }

    public Span<T> Span => new(Start, _length);
}
