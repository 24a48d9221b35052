namespace MdScHw.Channels;

/// <summary>How bits reach the decoder, and so what the noise level of a point means.</summary>
public enum ChannelKind
{
    /// <summary>BPSK over white Gaussian noise, through a uniform quantiser. The level is Eb/N0 in dB.</summary>
    Awgn,

    /// <summary>One read of a flash page. The level is the raw bit error rate.</summary>
    Hard,

    /// <summary>Several reads of a flash page. The level is the raw bit error rate of a single read.</summary>
    Soft,
}
