namespace RideGrains.Reports;

/// <summary>The colour of each series of a chart. Both palettes stay apart under colour blindness.</summary>
internal static class SeriesColours
{
    private const string Reference = "#222";

    private static readonly string[] OkabeIto = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#666666"];

    /// <summary>From light to dark.</summary>
    private static readonly string[] Viridis =
    [
        "#d8c800",
        "#9bd93c",
        "#5ec962",
        "#2fb47c",
        "#1e9c89",
        "#25848e",
        "#2f6c8e",
        "#3b528b",
        "#463480",
        "#440154",
    ];

    public static string Of(Chart chart, int index)
    {
        if (chart.Series[index].Mark == Mark.Reference)
        {
            return Reference;
        }

        var step = chart.Series.Take(index).Count(IsColoured);
        if (!chart.Graded)
        {
            return OkabeIto[step % OkabeIto.Length];
        }

        var lastStep = Math.Max(1, chart.Series.Count(IsColoured) - 1);
        return Viridis[step * (Viridis.Length - 1) / lastStep];
    }

    private static bool IsColoured(Series series) => series.Mark != Mark.Reference;
}
