using MdScHw.Rtl.Planning;

namespace MdScHw.Rtl.Emission;

/// <summary>A target of the FuseSoC file. One with a testbench is a simulation.</summary>
internal sealed record FuseSocTarget(string Name, string Toplevel, string? Testbench = null);

/// <summary>What a design adds to the files that every generated folder has.</summary>
/// <param name="CoreDatasheet">The file name that is left for the bare decoder's datasheet.</param>
/// <param name="Memories">All the memories in the folder.</param>
internal sealed record FolderExtras(string CoreDatasheet, IReadOnlyList<Memory> Memories)
{
    /// <summary>The text of each file by its relative path.</summary>
    public OrderedDictionary<string, string> Files { get; init; } = [];

    public IReadOnlyList<FuseSocTarget> Targets { get; init; } = [];

    /// <summary>The manifest's "codec" object.</summary>
    public object? CodecEntry { get; init; }
}
