using static System.FormattableString;

namespace RideGrains.Reports;

/// <summary>Scales a chart's series into a rectangle and draws them.</summary>
internal sealed class Plot
{
    private const int MostSymbols = 24,
        MostBarLabels = 12;

    // Okabe and Ito's colours, and steps of viridis: both stay apart under colour blindness. Symbols differ too.
    private static readonly string[] Distinct = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#666666"];
    private static readonly string[] Graded =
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

    private static readonly string[] Symbols =
    [
        "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
        "m-3-3h6v6h-6z",
        "m0-4.5 4.5 8h-9z",
        "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z",
    ];

    private readonly Chart _chart;
    private readonly (double Left, double Right, double Top, double Bottom) _frame;
    private readonly Sample[][] _samples;
    private readonly int[] _bars;

    /// <summary>The least distance between bars' positions; 0 without bars.</summary>
    private readonly double _slot;

    public Plot(Chart chart, double left, double right, double top, double bottom)
    {
        (_chart, _frame) = (chart, (left, right, top, bottom));
        _samples = [.. chart.Series.Select(series => series.Samples.ToArray())];
        _bars = [.. Enumerable.Range(0, _samples.Length).Where(index => chart.Series[index].Mark == Mark.Bars)];
        double[] places = [.. _bars.SelectMany(index => _samples[index]).Select(sample => sample.X).Distinct().Order()];
        _slot = _bars.Length == 0 ? 0 : places.Zip(places.Skip(1), (a, b) => b - a).DefaultIfEmpty(1).Min();

        var all = _samples.SelectMany(samples => samples).ToList();
        var heights = all.Where(IsShown)
            .SelectMany(sample => new[] { sample.Y, sample.Low ?? sample.Y, sample.High ?? sample.Y });

        // Bars start from zero, and need room above them for their labels.
        heights = _bars.Length == 0 ? heights : heights.Select(height => height * (chart.LogY ? 1.5 : 1.06)).Append(0);
        XAxis = Axis.Tight([.. all.Select(sample => sample.X)], _slot / 2, chart.XTicks);
        YAxis = chart.LogY ? Axis.Logarithmic(heights) : Axis.Linear(heights);
    }

    public Axis XAxis { get; }

    public Axis YAxis { get; }

    public double X(double value) => double.Lerp(_frame.Left, _frame.Right, XAxis.ShareOf(value));

    public double Y(double value) => double.Lerp(_frame.Bottom, _frame.Top, YAxis.ShareOf(Math.Max(value, YAxis.Min)));

    public void Draw(Markup svg)
    {
        foreach (var index in _bars)
        {
            DrawBars(svg, index);
        }

        foreach (var index in Enumerable.Range(0, _samples.Length).Except(_bars))
        {
            DrawLine(svg, index);
        }
    }

    /// <summary>Draws a series' sample for the legend, 24 wide.</summary>
    public void DrawKey(Markup svg, int index, double x, double y)
    {
        Stroke(svg, index, Invariant($"M{x:0.#} {y:0.#}h24"), _bars.Contains(index) ? 10 : 2);
        DrawSymbol(svg, index, x + 12, y);
    }

    private bool IsShown(Sample sample) =>
        double.IsFinite(sample.X) && double.IsFinite(sample.Y) && (!_chart.LogY || sample.Y > 0);

    private string Point(double x, double y) => Invariant($"{X(x):0.#} {Y(y):0.#}");

    private string Colour(int index)
    {
        var step = _chart.Series.Take(index).Count(series => series.Mark != Mark.Reference);
        var steps = _chart.Series.Count(series => series.Mark != Mark.Reference);
        return _chart.Series[index].Mark == Mark.Reference ? "#222"
            : _chart.Graded ? Graded[step * (Graded.Length - 1) / Math.Max(1, steps - 1)]
            : Distinct[step % Distinct.Length];
    }

    private void DrawBars(Markup svg, int index)
    {
        var width = 0.8 * _slot / _bars.Length;
        foreach (var bar in _samples[index].Where(IsShown))
        {
            var middle = bar.X + width * (Array.IndexOf(_bars, index) - (_bars.Length - 1) / 2.0);
            var (from, to, x) = (X(middle - width / 2), X(middle + width / 2), X(middle));
            svg.Add($"""<path d="M{from} {Y(0)}V{Y(bar.Y)}H{to}V{Y(0)}z" fill="{Colour(index)}"/>""");
            if (bar is { Low: { } low, High: { } high })
            {
                svg.Add($"""<path d="M{x - 5} {Y(low)}h10m-5 0V{Y(high)}m-5 0h10" fill="none" stroke="#222"/>""");
            }

            if (_samples[index].Length * _bars.Length <= MostBarLabels)
            {
                var label = Axis.Label(bar.Y, double.IsInteger(bar.Y) ? 1 : Math.Abs(bar.Y) / 100);
                svg.Add($"""<text x="{x}" y="{Y(Math.Max(0, bar.High ?? bar.Y)) - 5}" text-anchor="middle">{label}</text>""");
            }
        }
    }

    private void DrawLine(Markup svg, int index)
    {
        var samples = _samples[index];
        if (samples.Where(sample => IsShown(sample) && sample is { Low: not null, High: not null }).ToList() is [_, ..] band)
        {
            var edge = band.Select(sample => Point(sample.X, sample.Low!.Value))
                .Concat(band.Select(sample => Point(sample.X, sample.High!.Value)).Reverse());
            svg.Add($"""<path d="M{string.Join('L', edge)}z" fill="{Colour(index)}" opacity="0.16"/>""");
        }

        var steps = samples.Select(
            (sample, at) => !IsShown(sample) ? "" : (at > 0 && IsShown(samples[at - 1]) ? "L" : "M") + Point(sample.X, sample.Y)
        );
        Stroke(svg, index, string.Concat(steps), 2);
        foreach (var sample in samples.Where(IsShown))
        {
            DrawSymbol(svg, index, X(sample.X), Y(sample.Y));
        }
    }

    private void Stroke(Markup svg, int index, string path, double width)
    {
        var dashes = _chart.Series[index].Mark == Mark.Reference ? "6 4" : "none";
        svg.Add(
            $"""<path d="{path}" fill="none" stroke="{Colour(index)}" stroke-width="{width}" stroke-dasharray="{dashes}"/>"""
        );
    }

    private void DrawSymbol(Markup svg, int index, double x, double y)
    {
        if (_chart.Series[index].Mark == Mark.Line && _samples[index].Length <= MostSymbols)
        {
            svg.Add($"""<path d="M{x} {y}{Symbols[index % Symbols.Length]}" fill="{Colour(index)}"/>""");
        }
    }
}
