using MdScHw.Codes;
using MdScHw.Text.Tables;

namespace MdScHw.Files.Matrices;

/// <summary>Finds the matrices in a file of bare rows, which text, brackets or empty lines part.</summary>
internal static class TableParts
{
    /// <summary>The rows of the one matrix that is meant, and the line of words above them, if any.</summary>
    public static (List<NumberRow> Rows, string? Heading) Choose(
        IEnumerable<NumberRow> all,
        string path,
        MatrixReading reading
    )
    {
        List<Part> sections = Sections(all, out FreeText remarks);
        if (sections.Count == 0)
            return ([], null);
        List<Part> parts = [.. sections.SelectMany(AtGaps)];
        Part chosen;
        if (reading.Number is { } number)
        {
            chosen = parts.ElementAtOrDefault(number - 1)
                ?? throw new BadInputException(
                    $"{path} holds {parts.Count} matrices; use `matrix_number` 1..{parts.Count}."
                );
        }
        else
        {
            chosen = sections[0];
            if (parts.Count > 1)
                RequireOneMatrix(sections, parts, reading);
            remarks.NoteAsRemark(reading.Note);
        }

        chosen.Titles.NoteAsTitle(reading.Note);
        return (chosen.Rows, chosen.Titles.Last?.Words);
    }

    private static void RequireOneMatrix(List<Part> sections, List<Part> parts, MatrixReading reading)
    {
        string choose = $"`matrix_number` 1..{parts.Count} reads one of them";
        if (sections is [_, { Titles.First: { } text }, ..])
        {
            throw text.Error(
                $"{NumberRow.Quote(text.Words)} is text where numbers should be; "
                    + "put # before it if one matrix goes on. "
                    + $"If there are several, {choose}"
            );
        }

        if (sections is [_, Part second, ..])
            throw second.Rows[0].Error($"another matrix starts here; {choose}");
        reading.Note(
            $"{parts[1].Rows[0].Place}: the rows after the gap are read as part of the same matrix. "
                + $"If there are several, {choose}."
        );
    }

    private static List<Part> Sections(IEnumerable<NumberRow> all, out FreeText remarks)
    {
        List<Part> sections = [];
        remarks = new();
        long cells = 0,
            rows = 0;
        foreach (NumberRow row in all)
        {
            if (row.Words is not null)
            {
                remarks.Add(row);
                continue;
            }

            Limits.Require(cells += row.Width, Limits.TableCells, "cells or more in its table", row.Path);
            Limits.Require(++rows, Limits.TableRows, "rows or more in its table", row.Path);
            if (sections.Count == 0 || remarks.First is not null || row.Has(RowTraits.AfterMatrix))
            {
                sections.Add(new(remarks, []));
                remarks = new();
            }

            sections[^1].Rows.Add(row);
        }

        return sections;
    }

    /// <summary>Gaps that leave a row on its own are only spacing.</summary>
    private static List<Part> AtGaps(Part section)
    {
        List<Part> parts = [section with { Rows = [] }];
        foreach (NumberRow row in section.Rows)
        {
            if (row.Has(RowTraits.AfterGap) && parts[^1].Rows.Count == 1)
                return [section];
            if (row.Has(RowTraits.AfterGap) && parts[^1].Rows.Count > 1)
                parts.Add(new(new(), []));
            parts[^1].Rows.Add(row);
        }

        return parts[^1].Rows.Count > 1 ? parts : [section];
    }

    private sealed record Part(FreeText Titles, List<NumberRow> Rows);
}
