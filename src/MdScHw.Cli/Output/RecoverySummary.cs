using System.Text.Json.Nodes;
using MdScHw.Pages;

namespace MdScHw.Cli.Output;

/// <summary>What became of an image's pages.</summary>
/// <param name="terminal">Receives the report.</param>
/// <param name="scheme">Decides which parts a status has.</param>
internal sealed class RecoverySummary(Terminal terminal, PageScheme scheme) : IDisposable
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
                : $"{Cause(status)}; its read fails {status.SyndromeWeight} checks{GoodSectors(status)}";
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
        if (!scheme.Settings.Wired.IsOn)
            json.Remove("wired_sweeps");
        json.Remove("good_sectors");
        json.Remove("crc_failed_sectors");
        if (scheme.Layout.IsScrambled)
        {
            json["sectors"] = new JsonArray([
                .. scheme.Layout.SectorNumbers.Select(sector => SectorJson(status, sector)),
            ]);
        }

        json["all_zeros"] = allZeros;
        return json;
    }

    private JsonObject SectorJson(PageStatus status, int sector) =>
        new()
        {
            ["sector"] = sector,
            ["good"] = status.Good || Has(status.GoodSectors, sector),
            ["crc_failed"] = scheme.Layout.Sectors == 1 ? status.CrcFailed : Has(status.CrcFailedSectors, sector),
            ["erased"] = status.Erased,
        };

    private static bool Has(int sectors, int sector) => ((sectors >> sector) & 1) == 1;

    private static string AllZeros(int ones, ImageShape shape) =>
        $"all zeros{(ones > 0 ? $" but for {ones} of its bits" : "")}"
        + (shape.Inverts ? " once inverted; without --invert it is erased" : ", as in a bad block");

    private string GoodSectors(PageStatus status)
    {
        IEnumerable<int> good = scheme.Layout.SectorNumbers.Where(sector => Has(status.GoodSectors, sector));
        return status.GoodSectors == 0 ? "" : $"; good sectors: {string.Join(", ", good)}";
    }

    private string Cause(PageStatus status) =>
        status.CrcFailed && scheme.Layout.IsScrambled
            ? "a codeword with a wrong CRC, as under another --address or --flash-page"
        : status.CrcFailed ? "a codeword with a wrong CRC"
        : status.BudgetSpent ? "the budget is spent"
        : status.Hopeless ? "hopeless, or of another code or format"
        : "no codeword was found";
}
