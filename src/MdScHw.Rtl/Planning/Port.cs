namespace MdScHw.Rtl.Planning;

/// <summary>A port of a top module.</summary>
/// <param name="Name">As in the Verilog.</param>
/// <param name="IsInput">False for an output.</param>
/// <param name="Meaning">For the datasheet, in Markdown.</param>
/// <param name="VectorBits">Null for a scalar.</param>
internal sealed record Port(string Name, bool IsInput, string Meaning, int? VectorBits)
{
    public static Port Clock { get; } = In("aclk", "The only clock.");

    public int Bits => VectorBits ?? 1;

    public string Direction => IsInput ? "input" : "output";

    /// <summary>False under settings that leave the port out.</summary>
    public bool Exists { get; init; } = true;

    /// <summary>Testbenches and harnesses hold an input at 0 unless they drive it.</summary>
    public static Port In(string name, string meaning, int? bits = null) => new(name, IsInput: true, meaning, bits);

    public static Port Out(string name, string meaning, int? bits = null) => new(name, IsInput: false, meaning, bits);
}

/// <summary>Ports that belong together, under a comment in the Verilog.</summary>
internal sealed class PortGroup(string heading, params Port[] ports)
{
    public string Heading => heading;

    public IReadOnlyList<Port> Ports { get; } = [.. ports.Where(port => port.Exists)];

    /// <summary>For an AXI4-Stream, what its ports' names start with.</summary>
    public string? StreamName { get; private init; }

    /// <summary>Whether the ports are there only for co-simulation, where MDSCHW_TRACE is defined.</summary>
    public bool IsTrace { get; init; }

    public static PortGroup ClockAndReset(string resetMeaning) =>
        new("Clock and synchronous reset", Port.Clock, Port.In("aresetn", $"Synchronous, active low. {resetMeaning}"));

    /// <summary>An AXI4-Stream. One whose name starts with s_ comes in, and any other goes out.</summary>
    public static PortGroup Stream(string name, string heading, params StreamSignal[] signals) =>
        new(
            heading,
            [
                .. signals.Select(signal => new Port(
                    $"{name}_{signal.Name}",
                    IsInput: name.StartsWith("s_", StringComparison.Ordinal) != (signal == StreamSignal.Ready),
                    signal.Meaning,
                    signal.VectorBits
                )),
            ]
        )
        {
            StreamName = name,
        };
}

/// <summary>A signal of an AXI4-Stream, such as tdata.</summary>
internal sealed record StreamSignal(string Name, string Meaning, int? VectorBits = null)
{
    public static StreamSignal Valid { get; } = new("tvalid", "");

    public static StreamSignal Ready { get; } = new("tready", "");
}
