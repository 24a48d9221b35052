using System.Runtime.InteropServices;
using MdScHw.Channels;

namespace MdScHw.Floors.Sampling;

/// <summary>Single random numbers from a stream of <see cref="RandomBytes"/>.</summary>
internal sealed class RandomStream
{
    private readonly ulong[] _words = new ulong[64];
    private int _left;

    public RandomBytes Bytes { get; } = new();

    public void Start(long seed, long stream)
    {
        Bytes.Start(seed, stream);
        _left = 0;
    }

    /// <summary>Uniform from 0 to below 1.</summary>
    public double NextDouble()
    {
        if (_left == 0)
        {
            Bytes.Fill(MemoryMarshal.AsBytes(_words.AsSpan()));
            _left = _words.Length;
        }

        return (_words[--_left] >> 11) * (1.0 / (1L << 53));
    }

    /// <summary>Uniform from 0 to below the count.</summary>
    public int Next(int count) => (int)(NextDouble() * count);

    /// <summary>An index, drawn by weights that are given as running sums.</summary>
    public int Pick(double[] runningSums)
    {
        int found = Array.BinarySearch(runningSums, NextDouble() * runningSums[^1]);
        return Math.Min(found < 0 ? ~found : found + 1, runningSums.Length - 1);
    }

    public static double[] RunningSums(IEnumerable<double> weights)
    {
        double sum = 0;
        return [.. weights.Select(weight => sum += weight)];
    }
}
