using MdScHw.Codes;

namespace MdScHw.Pages;

/// <summary>What a bit last told one of its checks. It starts as a strong message for the hard read.</summary>
/// <param name="Disagrees">The sign: whether the bit holds its hard read to be wrong.</param>
/// <param name="IsWeak">The magnitude.</param>
internal readonly record struct WiredMessage(bool Disagrees, bool IsWeak);

/// <summary>
/// The specification of the wired stage: min-sum by columns, with messages of two magnitudes. Signs are relative to the
/// hard read, so a positive sum keeps a bit and a negative one flips it.
/// </summary>
internal sealed class GoldenWiredStage
{
    private readonly ShortenedCode _code;
    private readonly WiredRule _rule;
    private readonly ParityCheckMatrix _checksOfBits;
    private readonly int? _sector;
    private readonly byte[] _read;
    private readonly Confidence[] _confidences;
    private readonly WiredMessage[][] _sent;
    private readonly bool[] _flipped;

    /// <summary>For each check, the parity of its bits as their messages have them, and its weak messages.</summary>
    private readonly bool[] _parity;
    private readonly int[] _weakCount;

    /// <param name="code">The code.</param>
    /// <param name="rule">The constants.</param>
    /// <param name="read">The hard read, in stream order.</param>
    /// <param name="confidences">That of each bit.</param>
    /// <param name="sector">The one that is read alone, if any. The tie checks are then taken to hold weakly.</param>
    public GoldenWiredStage(
        ShortenedCode code,
        WiredRule rule,
        byte[] read,
        Confidence[] confidences,
        int? sector = null
    )
    {
        (_code, _rule, _read, _confidences, _sector) = (code, rule, read, confidences, sector);
        _checksOfBits = code.Matrix.Transposed();
        _sent = [.. Enumerable.Range(0, code.Length).Select(bit => new WiredMessage[_checksOfBits.BitsOf(bit).Length])];
        _flipped = new bool[code.Length];
        _parity =
        [
            .. Enumerable
                .Range(0, code.Checks)
                .Select(check => code.Matrix.BitsOf(check).ToArray().Sum(bit => read[bit]) % 2 == 1),
        ];
        _weakCount = new int[code.Checks];
    }

    /// <summary>The sweeps so far.</summary>
    public int Sweeps { get; private set; }

    /// <summary>The stage's present word.</summary>
    public byte[] Word => [.. _read.Zip(_flipped, (bit, flipped) => (byte)(flipped ? 1 - bit : bit))];

    public bool HasCodeword => (_sector is null ? _code : _code.WithoutLastRowGroup).Matrix.IsCodeword(Word);

    public bool IsFlipped(int bit) => _flipped[bit];

    /// <summary>A bit's messages, in the order of its checks.</summary>
    public IReadOnlyList<WiredMessage> Sent(int bit) => _sent[bit];

    /// <summary>Updates step after step. As in a pipeline, a step's messages reach the checks a step late.</summary>
    public void Sweep()
    {
        (int Bit, WiredMessage[] Messages)[] inFlight = [];
        foreach (IEnumerable<int> step in Steps())
        {
            (int, WiredMessage[])[] updated = [.. step.Select(bit => (bit, Update(bit)))];
            Array.ForEach(inFlight, Deliver);
            inFlight = updated;
        }

        Array.ForEach(inFlight, Deliver);
        Sweeps++;
    }

    /// <summary>A step is the same few lanes of every stored column of a slice, or none of an unread one.</summary>
    private IEnumerable<IEnumerable<int>> Steps() =>
        from replica in Enumerable.Range(0, _code.CouplingLength)
        from chain in Enumerable.Range(0, _code.Original.Chains)
        from lanes in Enumerable.Range(0, _code.BlockSize).Chunk(_rule.Lanes)
        select from column in Enumerable.Range(0, _code.Original.ColumnGroups)
        where !_code.IsShortened(replica, column) && chain == (_sector ?? chain)
        from lane in lanes
        select (replica * _code.ReplicaLength) + (column * _code.ChecksPerLayer) + (chain * _code.BlockSize) + lane;

    /// <summary>Decides a bit, and returns its new messages.</summary>
    private WiredMessage[] Update(int bit)
    {
        ReadOnlySpan<int> checks = _checksOfBits.BitsOf(bit);
        int[] heard = new int[checks.Length];
        for (int edge = 0; edge < checks.Length; edge++)
            heard[edge] = FromCheck(checks[edge], own: _sent[bit][edge]);
        int sum = _rule.Llrs[(int)_confidences[bit]] + heard.Sum();
        _flipped[bit] = sum < 0;
        return Array.ConvertAll(heard, own => ToCheck(sum - own));
    }

    private WiredMessage ToCheck(int others) =>
        new(Disagrees: others < 0, IsWeak: others > -_rule.DisagreeCut && others < _rule.AgreeCut);

    /// <summary>
    /// The min-sum of a check's other messages. In the first sweep the bits have not all spoken, so it is weak.
    /// </summary>
    private int FromCheck(int check, WiredMessage own)
    {
        if (_sector is not null && _code.IsInLastRowGroup(check))
            return _rule.Weak;
        int otherWeak = _weakCount[check] - (own.IsWeak ? 1 : 0);
        int magnitude = Sweeps == 0 || otherWeak % (1 << _rule.CountBits) != 0 ? _rule.Weak : _rule.Strong;
        return _parity[check] ^ own.Disagrees ? -magnitude : magnitude;
    }

    private void Deliver((int Bit, WiredMessage[] Messages) update)
    {
        ReadOnlySpan<int> checks = _checksOfBits.BitsOf(update.Bit);
        for (int edge = 0; edge < checks.Length; edge++)
        {
            WiredMessage before = _sent[update.Bit][edge],
                after = update.Messages[edge];
            _parity[checks[edge]] ^= before.Disagrees ^ after.Disagrees;
            _weakCount[checks[edge]] += (after.IsWeak ? 1 : 0) - (before.IsWeak ? 1 : 0);
        }

        _sent[update.Bit] = update.Messages;
    }
}
