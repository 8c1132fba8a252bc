namespace RideGrains.Reports;

/// <summary>Draws a chart's frame, axes and legend.</summary>
/// <remarks>
/// ScottPlot would not do: it sets text in the fonts of the machine that draws, so with none installed its charts have no text
/// at all, and letters that those fonts lack are lost. Here text is left to the viewer, and no native library is needed.
/// </remarks>
internal static class ChartSvg
{
    private const double Width = 720;

    // The edges of the plot.
    private const double Left = 88;
    private const double Right = Width - 24;
    private const double Top = 44;
    private const double Bottom = 340;

    private const double LegendTop = Bottom + 68;
    private const double LegendRowHeight = 20;

    /// <summary>A generous guess, for spacing labels.</summary>
    private const double LetterWidth = 7.2;

    public static Markup Render(Chart chart)
    {
        var plot = new Plot(chart, Left, Right, Top, Bottom);
        var body = new Markup();
        DrawYTicks(plot, body);
        DrawXTicks(plot, body);
        plot.Draw(body);
        var height = Bottom + 56;
        if (chart.Series.Count > 1)
        {
            var lastBaseline = DrawLegend(chart, plot, body);
            height = lastBaseline + 16;
        }

        var middle = (Top + Bottom) / 2;
        return new Markup()
            .Add($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}" """)
            .Add($"""role="img" font-family="system-ui, sans-serif" font-size="13" fill="#222"><title>{chart.Title}</title>""")
            .Add($"""<rect width="100%" height="100%" fill="#fff"/>""")
            .Add($"""<text x="12" y="24" font-size="15" font-weight="600">{chart.Title}</text>""")
            .Add($"""<text x="{(Left + Right) / 2}" y="{Bottom + 42}" text-anchor="middle">{chart.XLabel}</text>""")
            .Add($"""<text transform="translate(18 {middle}) rotate(-90)" text-anchor="middle">{chart.YLabel}</text>""")
            .Add($"""{body}<path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="#888"/></svg>""");
    }

    private static void DrawYTicks(Plot plot, Markup body)
    {
        foreach (var (at, label) in plot.YAxis.Ticks)
        {
            body.Add($"""<path d="M{Left} {plot.Y(at)}H{Right}" stroke="{(at == 0 ? "#888" : "#e4e4e4")}"/>""")
                .Add($"""<text x="{Left - 8}" y="{plot.Y(at) + 4}" text-anchor="end">{label}</text>""");
        }
    }

    /// <summary>A label that would overlap the one before it is left out.</summary>
    private static void DrawXTicks(Plot plot, Markup body)
    {
        var lastLabelEnd = 0.0;
        foreach (var (at, label) in plot.XAxis.Ticks)
        {
            var x = plot.X(at);
            var halfWidth = label.Length * LetterWidth / 2;
            body.Add($"""<path d="M{x} {Bottom}v5" stroke="#888"/>""");
            if (x - halfWidth >= lastLabelEnd)
            {
                body.Add($"""<text x="{x}" y="{Bottom + 20}" text-anchor="middle">{label}</text>""");
                lastLabelEnd = x + halfWidth;
            }
        }
    }

    /// <returns>The baseline of the last row.</returns>
    private static double DrawLegend(Chart chart, Plot plot, Markup body)
    {
        var x = Left;
        var y = LegendTop;
        foreach (var (index, series) in chart.Series.Index())
        {
            var width = 46 + series.Name.Length * LetterWidth;
            if (x > Left && x + width > Width)
            {
                x = Left;
                y += LegendRowHeight;
            }

            plot.DrawKey(body, index, x, y - 4);
            body.Add($"""<text x="{x + 30}" y="{y}">{series.Name}</text>""");
            x += width;
        }

        return y;
    }
}
