using System.Runtime.InteropServices;
using MdScHw.Rtl.Tools;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>Compiles Verilog with a C++ harness, and keeps the program under a hash of all that went into it.</summary>
/// <param name="top">The top module. The harness knows it as the class Vcore.</param>
/// <param name="verilog">The text of each Verilog file by its name.</param>
/// <param name="harness">The same for the harness: its *.cpp files are compiled, and may include the others.</param>
internal sealed class VerilatorBuild(
    string top,
    IReadOnlyDictionary<string, string> verilog,
    IReadOnlyDictionary<string, string> harness
)
{
    // Unset state is random, edited files need not be free of lint, and the DFG pass slows wide buses down. Tables
    // would keep check nodes from sharing code, and wide operations compile faster as calls.
    private const string CommonFlags =
        "--cc --exe --prefix Vcore -DMDSCHW_TRACE --x-assign unique --x-initial unique -Wno-fatal -Wno-lint -Wno-style "
        + "-fno-dfg -fno-table --unroll-count 4096 --expand-limit 4 "
        + "--output-split 200000 --output-split-cfuncs 1000";

    private const string Sharing = "sharing.vlt";

    private const string MakeArguments =
        "-s -C obj_dir -f Vcore.mk OPT_FAST=-O1 OPT_GLOBAL=-O1 VM_PARALLEL_BUILDS=1 VM_SLOW= VM_USER_CLASSES=";

    /// <summary>Verilator's own library takes longer to compile than a small core, so it is kept too.</summary>
    private static readonly string[] RuntimeObjects =
    [
        "verilated.o",
        "verilated_dpi.o",
        "verilated_threads.o",
        "verilated_vcd_c.o",
        "verilated_cov.o",
    ];

    public bool Waveform { get; init; }

    public bool Coverage { get; init; }

    public Action<string>? Progress { get; init; }

    /// <summary>Returns the path of the program.</summary>
    public string Get(CancellationToken cancellation = default)
    {
        var sources = verilog
            .Select((file, index) => KeyValuePair.Create(PlainName(file.Key, index), file.Value))
            .ToDictionary();
        List<string> flags = [.. CommonFlags.Split(' ')];
        if (Waveform)
            flags.AddRange("--trace", "--trace-max-width", "65536");
        if (Coverage)
            flags.Add("--coverage-line");
        IEnumerable<string> compiled = harness.Keys.Where(name => Path.GetExtension(name) == ".cpp");
        string[] arguments = [.. flags, "--top-module", top, Sharing, .. sources.Keys, .. compiled];
        foreach (string name in (string[])[Sharing, CompileUnits.Header])
            sources[name] = Resources.Text($"sim/{name}");

        // Machines of different kinds may share a home folder.
        ExternalTool verilator = ExternalTool.Verilator.Until(cancellation);
        string[] toolchain = [VersionOf(verilator), RuntimeInformation.RuntimeIdentifier, .. flags];
        string key = BuildCache.KeyOf([.. toolchain, .. arguments, .. sources.Values, .. harness.Values]);
        var cache = new BuildCache();
        if (cache.Find(key) is { } program)
            return program;

        Progress?.Invoke($"Building {top} in Verilator...");
        using var folder = new ScratchFolder();
        folder.Write(sources.Concat(harness));
        verilator.Run(folder, arguments);
        Compile(
            folder,
            CompileUnits.Write(folder["obj_dir"], compiled.Select(name => folder[name])),
            cache,
            toolchain,
            cancellation
        );
        return cache.Add(key, folder["obj_dir/Vcore"]);
    }

    private static string VersionOf(ExternalTool verilator)
    {
        string version = verilator.Run(Path.GetTempPath(), "--version").Trim();
        return version.StartsWith("Verilator 4.", StringComparison.Ordinal)
            ? throw new ExternalToolException($"{version} is too old; install version 5, as in Debian 12.")
            : version;
    }

    /// <summary>
    /// An edited manifest may list any name, and only plain ones may reach Verilator's and make's command lines.
    /// </summary>
    private static string PlainName(string name, int index) =>
        name.EndsWith(".v", StringComparison.Ordinal) && name[..^2].All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? name
            : $"file-{index}.v";

    private static void Compile(
        ScratchFolder folder,
        List<string> units,
        BuildCache cache,
        string[] toolchain,
        CancellationToken cancellation
    )
    {
        var uncached = new List<string>();
        foreach (string name in RuntimeObjects)
        {
            if (cache.Find(KeyOf(name)) is { } kept)
                File.WriteAllBytes(PathOf(name), File.ReadAllBytes(kept));
            else
                uncached.Add(name);
        }

        ExternalTool
            .Make.Until(cancellation)
            .Run(
                folder,
                [.. MakeArguments.Split(' '), $"VM_FAST={string.Join(' ', units)}", $"-j{Environment.ProcessorCount}"]
            );
        foreach (string name in uncached.Where(name => File.Exists(PathOf(name))))
            cache.Add(KeyOf(name), PathOf(name));

        string KeyOf(string name) => BuildCache.KeyOf([.. toolchain, name]);

        string PathOf(string name) => folder[$"obj_dir/{name}"];
    }
}
