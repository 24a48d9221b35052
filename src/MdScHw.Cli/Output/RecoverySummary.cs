using System.Text.Json.Nodes;
using MdScHw.Pages;

namespace MdScHw.Cli.Output;

/// <summary>What became of an image's pages.</summary>
/// <param name="keepsEveryPage">Whether to list each status, which takes memory for each page.</param>
/// <param name="hasWiredStage">Whether a status is to show that stage's sweeps.</param>
internal sealed class RecoverySummary(bool keepsEveryPage, bool hasWiredStage)
{
    private const int FailuresShown = 10;

    private readonly List<PageStatus> _statuses = [];
    private readonly List<(long Page, PageStatus Status)> _firstFailures = [];
    private long _pages,
        _good,
        _erased,
        _corrected;

    public long Failed => _pages - _good - _erased;

    public void Add(PageStatus status)
    {
        if (keepsEveryPage)
            _statuses.Add(status);
        if (!status.Good && !status.Erased && _firstFailures.Count < FailuresShown)
            _firstFailures.Add((_pages, status));
        _pages++;
        _good += status.Good ? 1 : 0;
        _erased += status.Erased ? 1 : 0;
        _corrected += status.Good ? status.CorrectedBits : 0;
    }

    public void Print(Terminal terminal)
    {
        var report = new Report();
        report.AddLine("pages", _pages);
        report.Add("good", _good);
        report.Add("erased", _erased);
        report.Add("failed", Failed);
        report.Add("corrected_bits", _corrected);
        report.AddJson("pages", _statuses.Select(Json));
        foreach ((long page, PageStatus status) in _firstFailures)
            report.AddLine($"page {page}, from 0", $"{Cause(status)}; its read fails {status.SyndromeWeight} checks");
        if (Failed > _firstFailures.Count)
            report.AddLine("and", $"{Failed - _firstFailures.Count} more (--json lists all)");
        report.Print(terminal);
    }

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
