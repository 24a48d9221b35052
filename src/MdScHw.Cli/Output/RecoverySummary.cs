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
    private readonly List<(long Page, string Cause)> _firstFailures = [];
    private long _strayZeros;

    /// <summary>Takes the status of the page at which the reads stand.</summary>
    public void Add(long page, PageStatus status, ImageReads reads)
    {
        bool failed = !status.Good && !status.Erased;
        int? strayOnes = failed ? reads.StrayOnes() : null;
        _statuses?.Add(Json(status, allZeros: strayOnes is not null));
        _strayZeros += status.Erased ? status.ZerosToOnes : 0;
        if (failed && _firstFailures.Count < FailuresShown)
        {
            string cause = strayOnes is int ones
                ? AllZeros(ones, reads.Shape)
                : $"{Cause(status)}; its read fails {status.SyndromeWeight} checks";
            _firstFailures.Add((page, cause));
        }
    }

    public void Print(RecoveredImage image)
    {
        var report = new Report();
        report.AddLine("pages", image.Pages);
        report.Add("good", image.Good);
        report.Add(
            "erased",
            image.Erased,
            shown: _strayZeros > 0 ? $"{image.Erased}; stray zeros: {_strayZeros}" : null
        );
        report.Add("failed", image.Failed);
        report.Add("corrected_bits", image.CorrectedBits);
        foreach ((long page, string cause) in _firstFailures)
            report.AddLine($"page {page}, from 0", cause);
        if (image.Failed > _firstFailures.Count)
            report.AddLine("and", $"{image.Failed - _firstFailures.Count} more (--json lists all)");
        report.Print(terminal, _statuses);
    }

    public void Dispose() => _statuses?.Dispose();

    private JsonObject Json(PageStatus status, bool allZeros)
    {
        JsonObject json = Terminal.JsonOf(status);
        if (!hasWiredStage)
            json.Remove("wired_sweeps");
        json["all_zeros"] = allZeros;
        return json;
    }

    private static string AllZeros(int ones, ImageShape shape) =>
        $"all zeros{(ones > 0 ? $" but for {ones} of its bits" : "")}"
        + (shape.Inverts ? " once inverted; without --invert it is erased" : ", as in a bad block");

    private static string Cause(PageStatus status) =>
        status.CrcFailed ? "a codeword with a wrong CRC"
        : status.BudgetSpent ? "the budget is spent"
        : status.Hopeless ? "hopeless, or of another code or format"
        : "no codeword was found";
}
