namespace MdScHw.Rtl.Planning;

/// <summary>
/// The one source of a top module's ports: for its Verilog, SDC file, datasheet, testbench and harness.
/// </summary>
/// <param name="name">The module.</param>
/// <param name="groups">In the order of the port list. The last is not a trace.</param>
internal sealed class TopModule(string name, params PortGroup[] groups)
{
    public string Name => name;

    public IReadOnlyList<PortGroup> Groups { get; } = [.. groups.Where(group => group.Ports.Count > 0)];

    /// <summary>The ports in silicon, so without the traces.</summary>
    public IReadOnlyList<Port> Ports => [.. Groups.Where(group => !group.IsTrace).SelectMany(group => group.Ports)];

    /// <summary>The names of the input stream, the output stream, and a decoder's status stream.</summary>
    public IReadOnlyList<string> Streams => [.. Groups.Select(group => group.StreamName).OfType<string>()];

    public int Pins => Ports.Sum(port => port.Bits);

    /// <summary>The pins if the input and the output stream had this width.</summary>
    public int PinsWithBus(int bits) =>
        Ports.Sum(port =>
            Streams.Take(2).Any(stream => port.Name == $"{stream}_tdata") ? bits
            : Streams.Take(2).Any(stream => port.Name == $"{stream}_tkeep") ? bits / 8
            : port.Bits
        );
}
