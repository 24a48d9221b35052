using MdScHw.Encoding;
using MdScHw.Rtl.Ports;

namespace MdScHw.Cli.Output;

/// <summary>Results gathered once, then printed as labelled lines or as one JSON object.</summary>
internal sealed class Report
{
    private readonly OrderedDictionary<string, object?> _json = [];
    private readonly List<(string Label, object? Value)> _lines = [];

    /// <summary>Adds a value to both forms.</summary>
    /// <param name="key">Its JSON key.</param>
    /// <param name="value">The value.</param>
    /// <param name="label">Its label; by default the key with blanks for underscores.</param>
    /// <param name="shown">What people see; by default the value.</param>
    public void Add(string key, object? value, string? label = null, object? shown = null)
    {
        AddJson(key, value);
        AddLine(label ?? key.Replace('_', ' '), shown ?? value);
    }

    public void AddJson(string key, object? value) => _json.Add(key, value);

    public void AddLine(string label, object? value) => _lines.Add((label, value));

    /// <summary>Adds where the information bits sit, as ranges that include both ends.</summary>
    public void AddInformationBits(SystematicEncoder encoder)
    {
        const int Shown = 4;
        int[][] ranges = [.. encoder.InformationRuns.Select(run => new[] { run.First, run.First + run.Count - 1 })];
        string text = string.Join(", ", ranges.Take(Shown).Select(range => string.Join("..", range.Distinct())));
        if (ranges.Length > Shown)
            text += $" and {ranges.Length - Shown} more ranges (--json lists all)";
        Add("information_ranges", ranges, "information bits", ranges.Length == 0 ? "none" : text);
    }

    /// <summary>Adds a codec's percentiles, if there are any.</summary>
    public void AddLatencies(LatencyPercentiles? latencies)
    {
        if (latencies is not null)
            Add("latency_percentiles", latencies, "first beat to status");
    }

    /// <param name="terminal">Chooses the form.</param>
    /// <param name="lastMember">Ends the JSON object.</param>
    public void Print(Terminal terminal, LongJsonList? lastMember = null)
    {
        if (!terminal.WantsJson)
            terminal.Facts(_lines);
        else if (lastMember is null)
            terminal.Json(_json);
        else
            lastMember.PrintAfter(_json, terminal.Output);
    }
}
