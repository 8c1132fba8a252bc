using RideGrains.Data;
using RideGrains.Data.Tables;

namespace RideGrains.Reports;

/// <summary>Findings for a reader. All of its text is plain text.</summary>
public sealed record Report(string Title)
{
    /// <summary>The headline figures.</summary>
    public IReadOnlyList<(string Label, string Value)> Figures { get; init; } = [];

    /// <summary>Paragraphs on the input and the assumptions.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>On the page only.</summary>
    public Atlas? Atlas { get; init; }

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    public IReadOnlyList<Sheet> Sheets { get; init; } = [];

    /// <summary>Writes one HTML file that needs no other.</summary>
    public void WritePage(string path) => OutputFile.Write(path, ReportPage.Render(this).ToString());

    /// <summary>Writes the page as NAME.html, each chart as NAME-CHART.svg and each sheet as NAME-SHEET.csv.</summary>
    /// <returns>The path of the page.</returns>
    public string WriteFolder(string folder, string name)
    {
        foreach (var chart in Charts)
        {
            OutputFile.Write(Path.Combine(folder, $"{name}-{chart.Name}.svg"), ChartSvg.Render(chart).ToString());
        }

        foreach (var sheet in Sheets)
        {
            using var csv = CsvWriter.Create(Path.Combine(folder, $"{name}-{sheet.Name}.csv"), sheet.Header);
            foreach (var row in sheet.Rows)
            {
                csv.Row(row);
            }
        }

        var page = Path.Combine(folder, $"{name}.html");
        WritePage(page);
        return page;
    }
}
