namespace RideGrains.Reports;

/// <summary>Draws a chart's frame, axes and legend. Text is left to the viewer, so drawing needs no font or native library.</summary>
internal static class ChartSvg
{
    private const double Width = 720,
        Left = 88,
        Right = Width - 24,
        Top = 44,
        Bottom = 340;
    private const double LegendTop = Bottom + 68,
        LegendRow = 20;

    /// <summary>A generous guess at the width of a letter, for spacing labels.</summary>
    private const double Letter = 7.2;

    public static Markup Render(Chart chart)
    {
        var plot = new Plot(chart, Left, Right, Top, Bottom);
        var body = new Markup();
        foreach (var (at, label) in plot.YAxis.Ticks)
        {
            body.Add($"""<path d="M{Left} {plot.Y(at)}H{Right}" stroke="{(at == 0 ? "#888" : "#e4e4e4")}"/>""")
                .Add($"""<text x="{Left - 8}" y="{plot.Y(at) + 4}" text-anchor="end">{label}</text>""");
        }

        var free = 0.0;
        foreach (var (at, label) in plot.XAxis.Ticks)
        {
            body.Add($"""<path d="M{plot.X(at)} {Bottom}v5" stroke="#888"/>""");
            if (plot.X(at) - label.Length * Letter / 2 >= free)
            {
                body.Add($"""<text x="{plot.X(at)}" y="{Bottom + 20}" text-anchor="middle">{label}</text>""");
                free = plot.X(at) + label.Length * Letter / 2;
            }
        }

        plot.Draw(body);
        var height = chart.Series.Count > 1 ? DrawLegend(chart, plot, body) + 16 : Bottom + 56;
        return new Markup()
            .Add($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}" """)
            .Add($"""role="img" font-family="system-ui, sans-serif" font-size="13" fill="#222"><title>{chart.Title}</title>""")
            .Add($"""<rect width="100%" height="100%" fill="#fff"/>""")
            .Add($"""<text x="12" y="24" font-size="15" font-weight="600">{chart.Title}</text>""")
            .Add($"""<text x="{(Left + Right) / 2}" y="{Bottom + 42}" text-anchor="middle">{chart.XLabel}</text>""")
            .Add(
                $"""<text transform="translate(18 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{chart.YLabel}</text>"""
            )
            .Add($"""{body}<path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="#888"/></svg>""");
    }

    /// <summary>Gives the baseline of the last row.</summary>
    private static double DrawLegend(Chart chart, Plot plot, Markup body)
    {
        var (x, y) = (Left, LegendTop);
        foreach (var (index, series) in chart.Series.Index())
        {
            var width = 46 + series.Name.Length * Letter;
            (x, y) = x > Left && x + width > Width ? (Left, y + LegendRow) : (x, y);
            plot.DrawKey(body, index, x, y - 4);
            body.Add($"""<text x="{x + 30}" y="{y}">{series.Name}</text>""");
            x += width;
        }

        return y;
    }
}
