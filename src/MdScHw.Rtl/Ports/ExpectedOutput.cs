using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Ports;

/// <summary>The golden model's results as a core's ports should carry them.</summary>
internal static class ExpectedOutput
{
    public static IEnumerable<byte[]> Beats(PortLayout ports, byte[] bits) =>
        bits.Select(bit => (sbyte)bit)
            .Chunk(ports.BitsPerBeat)
            .Select(beat => BitPacking.Pack(beat, 1, ports.BitsPerBeat));
}
