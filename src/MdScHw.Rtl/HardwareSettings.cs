using System.Text.RegularExpressions;
using MdScHw.Codes;
using MdScHw.Formats;
using MdScHw.Text;

namespace MdScHw.Rtl;

/// <summary>Choices that change a core's area, speed and ports, and never its results.</summary>
public sealed partial record HardwareSettings
{
    /// <summary>P, the block columns read each clock: 1..kappa; default 1.</summary>
    public int ParallelColumns { get; init; } = 1;

    /// <summary>C, the chains handled each clock: a divisor of L2. The default, null, is L2.</summary>
    public int? ParallelChains { get; init; }

    /// <summary>
    /// The width of both data streams: a multiple of 8 in 32..1024. The default, null, is a block column a beat.
    /// </summary>
    public int? BusBits { get; init; }

    /// <summary>If set, 1..4: the input is raw reads of this width, which a run-time table turns into LLRs.</summary>
    public int? ReadBits { get; init; }

    /// <summary>
    /// The widest word of an SRAM macro, 8..4096. If this or <see cref="MacroWords"/> is set, memories are built from
    /// macros and registers, and this defaults to 256. If neither is, they are left for a tool to infer.
    /// </summary>
    public int? MacroBits { get; init; }

    /// <summary>The fewest words of an SRAM macro, 2..4096; 32 if only <see cref="MacroBits"/> is set.</summary>
    public int? MacroWords { get; init; }

    /// <summary>
    /// On an FPGA, a memory goes to block RAM if each 36-kbit block then saves this many LUTs, 0..100,000. The
    /// default, null, is 50 in a codec, and leaves a bare core's memories to the tool.
    /// </summary>
    public int? LutsPerBlockRam { get; init; }

    /// <summary>The pages that a codec's decoder holds, 2..16. The default, null, is 6.</summary>
    public int? PageSlots { get; init; }

    /// <summary>
    /// Whether a codec's pages leave as they finish. Those with the same tid still keep their order. Default false.
    /// </summary>
    public bool OutOfOrder { get; init; }

    /// <summary>
    /// Whether a codec's decoder has an abort input, an idle output, and a limit on the syndrome weight in tuser.
    /// Default false.
    /// </summary>
    public bool PageControl { get; init; }

    /// <summary>Starts the name of every module. The default, null, is made from the code's name.</summary>
    public string? Prefix { get; init; }

    /// <summary>A code file's [hardware] section over the defaults.</summary>
    /// <exception cref="BadInputException">The section is malformed, or the code is not quasi-cyclic.</exception>
    public static HardwareSettings From(CodeFile file) =>
        new HardwareSettings().With(file.Hardware, Planning.CorePlan.RequireQuasiCyclic(file.Code));

    /// <summary>Lays a code file's [hardware] section, or the command line, over these settings.</summary>
    internal HardwareSettings With(SettingsTable table, MdScCode code) =>
        new HardwareSettings
        {
            ParallelColumns = table.Find("parallel_columns")?.Integer() ?? ParallelColumns,
            ParallelChains = table.Find("parallel_chains")?.Integer() ?? ParallelChains,
            BusBits = table.Find("bus_bits")?.Integer() ?? BusBits,
            ReadBits = table.Find("read_bits")?.Integer() ?? ReadBits,
            MacroBits = table.Find("macro_bits")?.Integer() ?? MacroBits,
            MacroWords = table.Find("macro_words")?.Integer() ?? MacroWords,
            LutsPerBlockRam = table.Find("luts_per_block_ram")?.Integer() ?? LutsPerBlockRam,
            PageSlots = table.Find("page_slots")?.Integer() ?? PageSlots,
            OutOfOrder = table.Find("out_of_order")?.Boolean() ?? OutOfOrder,
            PageControl = table.Find("page_control")?.Boolean() ?? PageControl,
            Prefix = table.Find("prefix")?.Text ?? Prefix,
        }.Validated(code, table);

    /// <summary>The settings by their code-file keys, defaults filled in.</summary>
    internal OrderedDictionary<string, object> Describe(MdScCode code)
    {
        (string Key, object? Value)[] settings =
        [
            ("parallel_columns", ParallelColumns),
            ("parallel_chains", ParallelChains ?? code.Chains),
            ("prefix", PrefixFor(code)),
            ("bus_bits", BusBits),
            ("read_bits", ReadBits),
            ("macro_bits", MacroBits),
            ("macro_words", MacroWords),
            ("luts_per_block_ram", LutsPerBlockRam),
            ("page_slots", PageSlots),
            ("out_of_order", OutOfOrder),
            ("page_control", PageControl),
        ];
        return new(
            from setting in settings
            where setting.Value is not (null or false)
            select KeyValuePair.Create(setting.Key, setting.Value!)
        );
    }

    internal string PrefixFor(MdScCode code)
    {
        string words = NotAlphanumeric().Replace(code.Name.ToLowerInvariant(), "_").Trim('_');
        if (words.Length == 0 || char.IsAsciiDigit(words[0]))
            words = $"ldpc_{words}";
        return Prefix ?? words[..Math.Min(words.Length, 40)].TrimEnd('_');
    }

    internal HardwareSettings Validated(MdScCode code, SettingsTable? source = null)
    {
        source ??= [];
        int[] divisors = [.. Enumerable.Range(1, code.Chains).Where(count => code.Chains % count == 0)];
        source.Require(
            ParallelColumns >= 1 && ParallelColumns <= code.ColumnGroups,
            "parallel_columns",
            $"use 1..{code.ColumnGroups} (kappa)"
        );
        source.Require(
            divisors.Contains(ParallelChains ?? 1),
            "parallel_chains",
            $"use a divisor of L2: {string.Join(", ", divisors)}"
        );
        source.Require(
            BusBits is null || (BusBits is >= 32 and <= 1024 && BusBits % 8 == 0),
            "bus_bits",
            "use a multiple of 8 in 32..1024"
        );
        source.Require(PageSlots is null or (>= 2 and <= 16), "page_slots", "use 2..16");
        source.Require(ReadBits is null or (>= 1 and <= 4), "read_bits", "use 1..4");
        source.Require(MacroBits is null or (>= 8 and <= 4096), "macro_bits", "use 8..4096");
        source.Require(MacroWords is null or (>= 2 and <= 4096), "macro_words", "use 2..4096");
        source.Require(LutsPerBlockRam is null or (>= 0 and <= 100_000), "luts_per_block_ram", "use 0..100000");
        source.Require(
            ReadBits is null || code.SentLength == code.Length,
            "read_bits",
            "a punctured bit has no read, so give this code LLRs"
        );
        source.Require(
            Prefix is null || Identifier().IsMatch(Prefix),
            "prefix",
            "use a letter, then up to 39 letters and digits with single underscores between them"
        );
        return this;
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotAlphanumeric();

    [GeneratedRegex(@"\A(?=.{1,40}\z)[A-Za-z](_?[A-Za-z0-9])*\z")]
    private static partial Regex Identifier();
}
