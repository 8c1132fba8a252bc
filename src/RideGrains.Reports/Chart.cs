namespace RideGrains.Reports;

/// <summary>How a series is drawn.</summary>
public enum Mark
{
    /// <summary>A line, with a symbol on each point when there are few.</summary>
    Line,

    /// <summary>A dashed black line, for a baseline or a bound.</summary>
    Reference,

    /// <summary>Bars from zero, side by side with those of other series.</summary>
    Bars,
}

/// <summary>One point, with the range around it if it has one. A point that is not finite leaves a gap.</summary>
public readonly record struct Sample(double X, double Y, double? Low = null, double? High = null);

public sealed record Series(string Name, IEnumerable<Sample> Samples, Mark Mark = Mark.Line);

/// <summary>A figure. Axis labels carry the units.</summary>
/// <param name="Name">The name of its file, without an extension.</param>
public sealed record Chart(string Name, string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>How to read it, shown below it on a page.</summary>
    public string? Caption { get; init; }

    /// <summary>Labelled positions on the x axis, such as categories or times of day; null for round numbers.</summary>
    public IReadOnlyList<(double At, string Label)>? XTicks { get; init; }

    public bool LogY { get; init; }

    /// <summary>Colours the series from light to dark, for steps of one quantity.</summary>
    public bool Graded { get; init; }

    /// <summary>One labelled bar for each category.</summary>
    public static Chart OfBars(
        string name,
        string title,
        string xLabel,
        string yLabel,
        IEnumerable<(string Label, double Value)> bars
    )
    {
        var all = bars.ToList();
        var samples = all.Select((bar, at) => new Sample(at, bar.Value));
        return new Chart(name, title, xLabel, yLabel, [new Series(yLabel, samples, Mark.Bars)])
        {
            XTicks = [.. all.Select((bar, at) => ((double)at, bar.Label))],
        };
    }
}
