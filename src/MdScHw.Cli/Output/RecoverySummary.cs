using System.Text.Json.Nodes;
using MdScHw.Pages;

namespace MdScHw.Cli.Output;

/// <summary>What became of an image's pages.</summary>
/// <param name="terminal">Receives the report.</param>
/// <param name="hasWiredStage">Whether a status is to show that stage's sweeps.</param>
internal sealed class RecoverySummary(Terminal terminal, bool hasWiredStage) : IDisposable
{
    private const int FailuresShown = 10;

    private readonly LongJsonList? _statuses = terminal.WantsJson ? new("pages") : null;
    private readonly List<(long Page, PageStatus Status)> _firstFailures = [];

    public void Add(long page, PageStatus status)
    {
        _statuses?.Add(Json(status));
        if (!status.Good && !status.Erased && _firstFailures.Count < FailuresShown)
            _firstFailures.Add((page, status));
    }

    public void Print(RecoveredImage image)
    {
        var report = new Report();
        report.AddLine("pages", image.Pages);
        report.Add("good", image.Good);
        report.Add("erased", image.Erased);
        report.Add("failed", image.Failed);
        report.Add("corrected_bits", image.CorrectedBits);
        foreach ((long page, PageStatus status) in _firstFailures)
            report.AddLine($"page {page}, from 0", $"{Cause(status)}; its read fails {status.SyndromeWeight} checks");
        if (image.Failed > _firstFailures.Count)
            report.AddLine("and", $"{image.Failed - _firstFailures.Count} more (--json lists all)");
        report.Print(terminal, _statuses);
    }

    public void Dispose() => _statuses?.Dispose();

    private JsonObject Json(PageStatus status)
    {
        JsonObject json = Terminal.JsonOf(status);
        if (!hasWiredStage)
            json.Remove("wired_sweeps");
        return json;
    }

    private static string Cause(PageStatus status) =>
        status.CrcFailed ? "a codeword with a wrong CRC"
        : status.BudgetSpent ? "the budget is spent"
        : status.Hopeless ? "hopeless, or of another code or format"
        : "no codeword was found";
}
