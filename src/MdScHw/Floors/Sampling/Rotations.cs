using MdScHw.Codes;

namespace MdScHw.Floors.Sampling;

/// <summary>
/// A code's rotations. Bits and checks come in blocks of <see cref="Count"/> nodes, and the cyclic shift, over chains
/// and within circulants, that takes a block's node 0 to any other maps the code to itself.
/// </summary>
internal sealed class Rotations(LdpcCode code)
{
    private readonly int _chains = (code as MdScCode)?.Chains ?? 1,
        _size = code.BlockSize;

    public int Count => _chains * _size;

    public Node Of(int node) => new(node - (node % Count), node % Count / _size, node % _size);

    /// <summary>Where a bit or a check goes under the rotation that takes node 0 to <paramref name="by"/>.</summary>
    public int Rotate(Node node, Node by) =>
        node.Block + (Wrap(node.Chain + by.Chain - _chains, _chains) * _size) + Wrap(node.X + by.X - _size, _size);

    /// <summary>The number of the rotation that takes one node to another of its block.</summary>
    public int Between(Node from, Node to) =>
        (Wrap(to.Chain - from.Chain, _chains) * _size) + Wrap(to.X - from.X, _size);

    /// <summary>Adds the modulus to a negative value, with no branch to mispredict.</summary>
    private static int Wrap(int value, int modulus) => value + ((value >> 31) & modulus);

    /// <param name="Block">The first node of its block.</param>
    /// <param name="Chain">Its chain.</param>
    /// <param name="X">Its place in the circulant.</param>
    public readonly record struct Node(int Block, int Chain, int X);
}
