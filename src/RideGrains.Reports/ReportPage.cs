namespace RideGrains.Reports;

/// <summary>A report as one HTML page, with no script and no outside request.</summary>
internal static class ReportPage
{
    /// <summary>Longer tables start folded.</summary>
    private const int MostOpenRows = 16;

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 760px; margin: 2rem auto; }
        main { padding: 0 1rem; overflow-wrap: break-word; }
        h1 { font-size: 1.6rem; line-height: 1.25; }
        dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr)); gap: .6rem; }
        dl div { display: grid; align-content: space-between; background: #f2f5f8; border-radius: 6px; padding: .6rem .8rem; }
        dt, figcaption { color: #555; font-size: .875rem; }
        dd { margin: 0; font-size: 1.25rem; font-weight: 600; }
        figure { margin: 2rem 0; break-inside: avoid; }
        .maps { display: grid; grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr)); gap: .6rem; }
        svg { max-width: 100%; height: auto; }
        details { margin: 1rem 0; overflow-x: auto; }
        summary { font-weight: 600; cursor: pointer; }
        table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .2rem .6rem; text-align: right; border-bottom: 1px solid #ddd; }
        th:first-child, td:first-child { text-align: left; }
        """;

    public static Markup Render(Report report)
    {
        var page = new Markup().Add(
            $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{report.Title}</title><style>{Style}</style></head>
            <body><main><h1>{report.Title}</h1>
            <dl>{Each(report.Figures, figure => $"<div><dt>{figure.Label}</dt><dd>{figure.Value}</dd></div>")}</dl>
            {Each(report.Notes, note => $"<p>{note}</p>")}
            {Maps(report.Atlas)}
            {Each(report.Charts, chart => $"<figure>{ChartSvg.Render(chart)}<figcaption>{chart.Caption}</figcaption></figure>")}
            """
        );
        foreach (var sheet in report.Sheets)
        {
            var rows = sheet.Rows.ToList();
            page.Add(
                $"""
                <details{(rows.Count <= MostOpenRows ? " open" : "")}><summary>{sheet.Title}</summary><table>
                <tr>{Each(sheet.Header, name => $"<th scope=\"col\">{name.Replace('_', ' ')}</th>")}</tr>
                {Each(rows, row => $"<tr>{Each(row, cell => $"<td>{Sheet.Show(cell)}</td>")}</tr>")}</table></details>
                """
            );
        }

        return page.Add($"</main></body></html>");
    }

    private static Markup Maps(Atlas? atlas)
    {
        if (atlas is null)
        {
            return new Markup();
        }

        var svg = new MapSvg(atlas);
        var maps = Each(atlas.Layers, layer => $"{svg.Render(layer)}");
        return new Markup().Add($"""<figure><div class="maps">{maps}</div><figcaption>{atlas.Caption}</figcaption></figure>""");
    }

    private static Markup Each<T>(IEnumerable<T> items, Func<T, FormattableString> line) =>
        items.Aggregate(new Markup(), (markup, item) => markup.Add(line(item)));
}
