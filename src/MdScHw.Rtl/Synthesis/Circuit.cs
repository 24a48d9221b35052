using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Synthesis;

/// <summary>What is to be synthesised.</summary>
/// <param name="Prefix">Starts the name of every module.</param>
/// <param name="Module">The top module, which lies in a file of its name.</param>
/// <param name="Verilog">The text of each file by its name. Modules that the top does not use are ignored.</param>
/// <param name="Memories">The memories under the top.</param>
internal sealed record Circuit(
    string Prefix,
    TopModule Module,
    IReadOnlyDictionary<string, string> Verilog,
    IReadOnlyList<Memory> Memories
)
{
    public string Top => Module.Name;

    /// <summary>An encoder's LUTs are also reported apart.</summary>
    public bool IsEncoder { get; init; }
}
