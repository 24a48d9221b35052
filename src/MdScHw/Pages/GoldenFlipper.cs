using MdScHw.Codes;

namespace MdScHw.Pages;

/// <summary>
/// The specification of the flip stage, which corrects lightly worn pages from their hard read alone.
/// </summary>
/// <param name="code">The whole page's.</param>
/// <param name="rule">The tables.</param>
/// <param name="sector">The one that is read alone, if any. The tie checks are then taken to hold.</param>
internal sealed class GoldenFlipper(ShortenedCode code, FlipRule rule, int? sector = null)
{
    private readonly ParityCheckMatrix _checksOfBits = code.Matrix.Transposed();
    private readonly bool[] _failed = new bool[code.Checks];
    private readonly byte[] _states = new byte[code.Length];

    /// <summary>Each bit's state, in stream order.</summary>
    public ReadOnlySpan<byte> States => _states;

    public int SyndromeWeight => _failed.Count(failed => failed);

    /// <summary>Takes a hard read in stream order.</summary>
    public void Start(ReadOnlySpan<byte> read)
    {
        Array.Clear(_states);
        Array.Clear(_failed);
        for (int bit = 0; bit < read.Length; bit++)
        {
            if (read[bit] == 1)
                Flip(bit);
        }
    }

    /// <summary>
    /// Judges slice after slice. The bits of a slice all see the checks as the slice before left them.
    /// </summary>
    public void Sweep(int sweep)
    {
        for (int replica = 0; replica < code.CouplingLength; replica++)
        {
            for (int chain = 0; chain < code.Original.Chains; chain++)
            {
                List<int> flipped = [];
                foreach (int bit in Slice(replica, chain))
                {
                    int next = rule.Next(rule.TableOf(sweep), _states[bit], Level(bit));
                    if (rule.Differs(next) != rule.Differs(_states[bit]))
                        flipped.Add(bit);
                    _states[bit] = (byte)next;
                }

                flipped.ForEach(Flip);
            }
        }
    }

    /// <summary>Turns the read into the stage's present word.</summary>
    public void Correct(Span<byte> read)
    {
        for (int bit = 0; bit < read.Length; bit++)
            read[bit] ^= (byte)(rule.Differs(_states[bit]) ? 1 : 0);
    }

    private IEnumerable<int> Slice(int replica, int chain) =>
        from column in Enumerable.Range(0, code.Original.ColumnGroups)
        where !code.IsShortened(replica, column)
        let first = (replica * code.ReplicaLength) + (column * code.ChecksPerLayer) + (chain * code.BlockSize)
        from bit in Enumerable.Range(first, code.BlockSize)
        select bit;

    private int Level(int bit)
    {
        int failed = 0;
        foreach (int check in _checksOfBits.BitsOf(bit))
            failed += _failed[check] ? 1 : 0;
        return rule.Level(failed, _checksOfBits.BitsOf(bit).Length);
    }

    private void Flip(int bit)
    {
        foreach (int check in _checksOfBits.BitsOf(bit))
            _failed[check] ^= sector is null || !code.IsInLastRowGroup(check);
    }
}
