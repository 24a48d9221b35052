using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Simulation;

namespace MdScHw.Floors.Sampling;

/// <summary>
/// Sends codewords with chosen noise through the decoder, at levels that have the same LLRs. For one thread.
/// </summary>
internal sealed class FrameRunner
{
    /// <summary>A round's words are those of the frames from its number times this.</summary>
    private const long WordsPerRound = 1 << 20;

    private readonly FloorTarget _target;
    private readonly BinnedChannel _channel;
    private readonly FrameSource _words;
    private readonly IDecoderUnderTest _full,
        _truncated;
    private readonly byte[] _regions;
    private readonly ConditionalWeakTable<double[], RegionSampler> _samplers = [];
    private IDecoderUnderTest _last;
    private long _nextWord;

    public FrameRunner(FloorTarget target, BinnedChannel channel, CancellationToken cancellation)
    {
        _target = target;
        _channel = channel;
        Cancellation = cancellation;
        _words = target.Simulator.FramesAt(channel.Channel.Level);
        _last = _full = target.CreateDecoder(channel.Channel, truncated: false);
        _truncated = target.CreateDecoder(channel.Channel, truncated: true);
        _regions = new byte[Code.Length];
    }

    public LdpcCode Code => _target.Code;

    public RandomStream Random { get; } = new();

    public CancellationToken Cancellation { get; }

    /// <summary>Called after each frame.</summary>
    public Action? Decoded { get; set; }

    /// <summary>The frames decoded since <see cref="Start"/>.</summary>
    public long Frames { get; private set; }

    /// <summary>Their cost by <see cref="FloorTarget.Work"/>.</summary>
    public double Work { get; set; }

    /// <summary>The replica of the first wrong bit in the frame that just failed.</summary>
    public int FirstWrongReplica => _words.Codeword.CommonPrefixLength(_last.Decisions) / Code.ReplicaLength;

    /// <summary>The wrong bits in the output of the frame that just failed.</summary>
    public int BitErrors => FrameOutcome.Of(default, _words.Codeword, _last.Output).BitErrors;

    /// <summary>Room for a frame's bins, padded to whole blocks of random bytes.</summary>
    public byte[] NewFrame() => new byte[RandomBytes.RoundUp(Code.Length)];

    /// <summary>From here on, everything depends only on the seed and the round.</summary>
    public void Start(long round)
    {
        Random.Start(_target.Simulator.Seed, round);
        _nextWord = round * WordsPerRound;
        Frames = 0;
        Work = 0;
    }

    /// <summary>Ties in a decoder favour 0, so the word that is sent matters.</summary>
    public void NextWord() => _words.DrawCodeword(_nextWord++);

    /// <summary>Draws every bin afresh. The same array of probabilities finds its sampler again.</summary>
    public void Draw(byte[] bins, double[] probabilities) =>
        _samplers.GetValue(probabilities, own => new RegionSampler(own)).Fill(bins, Random.Bytes);

    /// <summary>Sends the present word with this noise.</summary>
    /// <param name="bins">Each bit's noise.</param>
    /// <param name="truncated">Whether to use the truncated decoder of <see cref="FloorTarget.CreateDecoder"/>.</param>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public bool Fails(byte[] bins, bool truncated)
    {
        Cancellation.ThrowIfCancellationRequested();
        FindRegions(bins);
        _last = truncated ? _truncated : _full;
        DecodeOutcome outcome = _last.Decode(_regions, _words.Codeword);
        Frames++;
        Work += _target.Work(outcome.Iterations);
        Decoded?.Invoke();
        return outcome.Failed;
    }

    /// <summary>The bits that were left wrong in the frame that just failed.</summary>
    public int[] WrongBits()
    {
        ReadOnlySpan<byte> sent = _words.Codeword,
            decided = _last.Decisions;
        List<int> wrong = [];
        for (int bit = 0; (bit += sent[bit..].CommonPrefixLength(decided[bit..])) < sent.Length; bit++)
            wrong.Add(bit);
        return [.. wrong];
    }

    /// <summary>The frame that was decoded last.</summary>
    public FailedFrame LastFrame() =>
        new(
            [.. _regions],
            [.. _regions.Select((region, bit) => Code.IsPunctured(bit) ? default : _channel.Channel.LlrTable[region])],
            _words.Codeword.ToArray()
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRegions(byte[] bins)
    {
        ReadOnlySpan<byte> sent = _words.Codeword;
        int bit = 0;
        if (_channel.IsSymmetric)
        {
            var last = new Vector<byte>(_channel.Regions[1][0]);
            ReadOnlySpan<Vector<byte>> word = MemoryMarshal.Cast<byte, Vector<byte>>(sent);
            for (int index = 0; index < word.Length; index++, bit += Vector<byte>.Count)
            {
                var bin = new Vector<byte>(bins, bit);
                Vector.ConditionalSelect(-word[index], last - bin, bin).CopyTo(_regions, bit);
            }
        }

        int pages = _channel.Regions.Length / 2,
            run = pages == 1 ? sent.Length : Code.ChecksPerLayer / pages;
        while (bit < sent.Length)
        {
            int page = bit / run % pages;
            for (int end = ((bit / run) + 1) * run; bit < end; bit++)
                _regions[bit] = _channel.Regions[(2 * page) + sent[bit]][bins[bit]];
        }
    }
}
