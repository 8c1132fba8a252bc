using System.Text;
using static System.FormattableString;

namespace RideGrains.Reports;

/// <summary>Scales a chart's series into a rectangle and draws them.</summary>
internal sealed class Plot
{
    private const int MostSymbols = 24;
    private const int MostBarLabels = 12;

    /// <summary>The paths of a circle, a square, a triangle and a diamond.</summary>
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

    /// <summary>The indices of the series that are drawn as bars.</summary>
    private readonly int[] _barSeries;

    /// <summary>The least distance between bars' positions; 0 without bars.</summary>
    private readonly double _barSpacing;

    public Plot(Chart chart, double left, double right, double top, double bottom)
    {
        _chart = chart;
        _frame = (left, right, top, bottom);
        _samples = [.. chart.Series.Select(series => series.Samples.ToArray())];
        _barSeries = [.. Enumerable.Range(0, _samples.Length).Where(index => chart.Series[index].Mark == Mark.Bars)];
        _barSpacing = BarSpacing();

        var all = _samples.SelectMany(samples => samples).ToList();
        XAxis = Axis.Tight([.. all.Select(sample => sample.X)], _barSpacing / 2, chart.XTicks);
        YAxis = chart.LogY ? Axis.Logarithmic(HeightsOf(all)) : Axis.Linear(HeightsOf(all));
    }

    public Axis XAxis { get; }

    public Axis YAxis { get; }

    public double X(double value) => double.Lerp(_frame.Left, _frame.Right, XAxis.ShareOf(value));

    public double Y(double value) => double.Lerp(_frame.Bottom, _frame.Top, YAxis.ShareOf(Math.Max(value, YAxis.Min)));

    public void Draw(Markup svg)
    {
        foreach (var index in _barSeries)
        {
            DrawBars(svg, index);
        }

        foreach (var index in Enumerable.Range(0, _samples.Length).Except(_barSeries))
        {
            DrawLine(svg, index);
        }
    }

    /// <summary>Draws a series' sample for the legend, 24 wide.</summary>
    public void DrawKey(Markup svg, int index, double x, double y)
    {
        Stroke(svg, index, Invariant($"M{x:0.#} {y:0.#}h24"), _barSeries.Contains(index) ? 10 : 2);
        DrawSymbol(svg, index, x + 12, y);
    }

    private bool IsShown(Sample sample) =>
        double.IsFinite(sample.X) && double.IsFinite(sample.Y) && (!_chart.LogY || sample.Y > 0);

    private string Point(double x, double y) => Invariant($"{X(x):0.#} {Y(y):0.#}");

    private double BarSpacing()
    {
        if (_barSeries.Length == 0)
        {
            return 0;
        }

        var bars = _barSeries.SelectMany(index => _samples[index]);
        double[] positions = [.. bars.Select(bar => bar.X).Distinct().Order()];
        var gaps = positions.Zip(positions.Skip(1), (left, right) => right - left);
        return gaps.DefaultIfEmpty(1).Min();
    }

    /// <summary>The values that the y axis must hold.</summary>
    private IEnumerable<double> HeightsOf(List<Sample> samples)
    {
        var shown = samples.Where(IsShown);
        var heights = shown.SelectMany(sample => new[] { sample.Y, sample.Low ?? sample.Y, sample.High ?? sample.Y });
        if (_barSeries.Length == 0)
        {
            return heights;
        }

        // Bars start from zero, and need room above them for their labels.
        var headroom = _chart.LogY ? 1.5 : 1.06;
        return heights.Select(height => height * headroom).Append(0);
    }

    private void DrawBars(Markup svg, int index)
    {
        var colour = SeriesColours.Of(_chart, index);
        var width = 0.8 * _barSpacing / _barSeries.Length;
        var offset = width * (Array.IndexOf(_barSeries, index) - (_barSeries.Length - 1) / 2.0);
        var hasLabels = _samples[index].Length * _barSeries.Length <= MostBarLabels;
        foreach (var bar in _samples[index].Where(IsShown))
        {
            var middle = bar.X + offset;
            var left = X(middle - width / 2);
            var right = X(middle + width / 2);
            svg.Add($"""<path d="M{left} {Y(0)}V{Y(bar.Y)}H{right}V{Y(0)}z" fill="{colour}"/>""");
            if (bar is { Low: { } low, High: { } high })
            {
                svg.Add($"""<path d="M{X(middle) - 5} {Y(low)}h10m-5 0V{Y(high)}m-5 0h10" fill="none" stroke="#222"/>""");
            }

            if (hasLabels)
            {
                var precision = double.IsInteger(bar.Y) ? 1 : Math.Abs(bar.Y) / 100;
                var top = Y(Math.Max(0, bar.High ?? bar.Y));
                svg.Add($"""<text x="{X(middle)}" y="{top - 5}" text-anchor="middle">{Axis.Label(bar.Y, precision)}</text>""");
            }
        }
    }

    private void DrawLine(Markup svg, int index)
    {
        DrawBand(svg, index);
        Stroke(svg, index, PathThrough(_samples[index]), width: 2);
        foreach (var sample in _samples[index].Where(IsShown))
        {
            DrawSymbol(svg, index, X(sample.X), Y(sample.Y));
        }
    }

    /// <summary>Shades the range around a line, where it has one.</summary>
    private void DrawBand(Markup svg, int index)
    {
        var ranged = Array.FindAll(_samples[index], sample => IsShown(sample) && sample is { Low: not null, High: not null });
        if (ranged.Length > 0)
        {
            var lowEdge = ranged.Select(sample => Point(sample.X, sample.Low!.Value));
            var highEdge = ranged.Select(sample => Point(sample.X, sample.High!.Value));
            var outline = string.Join('L', lowEdge.Concat(highEdge.Reverse()));
            svg.Add($"""<path d="M{outline}z" fill="{SeriesColours.Of(_chart, index)}" opacity="0.16"/>""");
        }
    }

    /// <summary>A line that breaks at each sample that cannot be shown.</summary>
    private string PathThrough(Sample[] samples)
    {
        var path = new StringBuilder();
        var isDrawing = false;
        foreach (var sample in samples)
        {
            if (IsShown(sample))
            {
                path.Append(isDrawing ? 'L' : 'M').Append(Point(sample.X, sample.Y));
            }

            isDrawing = IsShown(sample);
        }

        return path.ToString();
    }

    private void Stroke(Markup svg, int index, string path, double width)
    {
        var dashes = _chart.Series[index].Mark == Mark.Reference ? "6 4" : "none";
        var colour = SeriesColours.Of(_chart, index);
        svg.Add($"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"/>""");
    }

    private void DrawSymbol(Markup svg, int index, double x, double y)
    {
        if (_chart.Series[index].Mark == Mark.Line && _samples[index].Length <= MostSymbols)
        {
            svg.Add($"""<path d="M{x} {y}{Symbols[index % Symbols.Length]}" fill="{SeriesColours.Of(_chart, index)}"/>""");
        }
    }
}
