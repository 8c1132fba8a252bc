using System.Globalization;
using RideGrains.Reports;

namespace RideGrains.Simulation.Planning;

/// <summary>
/// A chart for each measure of a plan. Along the x axis runs the size of the fleet if that varies, and else the setting with the
/// most values; each combination of the other settings is a series.
/// </summary>
internal sealed class PlanCharts
{
    private readonly PlanResult _plan;
    private readonly string _xName;
    private readonly List<string> _xValues;

    /// <summary>False when some value is a word, such as "none": then the values are categories, with bars.</summary>
    private readonly bool _isNumeric;

    public PlanCharts(PlanResult plan)
    {
        _plan = plan;
        var names = plan.Points[0].Settings.Keys.ToList();
        var isByFleet = plan.TargetServed is not null || names.Count == 0 || names.Contains(PlanReport.CabsName);
        _xName = isByFleet
            ? PlanReport.CabsName
            : names.MaxBy(name => plan.Points.DistinctBy(point => point.Settings[name]).Count())!;
        _xValues = [.. plan.Points.Select(XValueOf).Distinct()];
        _isNumeric = _xValues.Count > 1 && _xValues.All(value => double.TryParse(value, CultureInfo.InvariantCulture, out _));
    }

    public Chart Of(PlanMeasure measure)
    {
        var groups = _plan.Points.GroupBy(point => PlanReport.NameOf(point.Settings.Where(setting => setting.Key != _xName)));
        List<Series> series = [.. groups.Select(points => SeriesOf(points, measure))];
        if (measure == PlanMeasure.Served && _plan.TargetServed is { } target && _isNumeric)
        {
            var level = _xValues.Select(XOf).Order().Select(x => new Sample(x, measure.Scale * target));
            series.Add(new Series("Target", level, Mark.Reference));
        }

        var xLabel = _xName == PlanReport.CabsName ? "Cabs" : _xName;
        return new Chart(measure.Column.Replace('_', '-'), measure.Title, xLabel, measure.Unit, series)
        {
            XTicks =
                _isNumeric && _plan.TargetServed is not null ? null : [.. _xValues.Select(value => (XOf(value), value)).Order()],
        };
    }

    private Series SeriesOf(IGrouping<string, PlanPoint> points, PlanMeasure measure)
    {
        var samples = points.Select(point => SampleOf(point, measure)).OrderBy(sample => sample.X);
        return new Series(points.Key == "" ? measure.Title : points.Key, samples, _isNumeric ? Mark.Line : Mark.Bars);
    }

    private Sample SampleOf(PlanPoint point, PlanMeasure measure)
    {
        var spread = measure.Of(point);
        var sample = new Sample(XOf(XValueOf(point)), measure.Scale * spread.Mean);
        return _plan.Seeds.Count == 1
            ? sample
            : sample with
            {
                Low = measure.Scale * spread.Min,
                High = measure.Scale * spread.Max,
            };
    }

    private string XValueOf(PlanPoint point) => _xName == PlanReport.CabsName ? PlanReport.CabsOf(point) : point.Settings[_xName];

    private double XOf(string value) => _isNumeric ? double.Parse(value, CultureInfo.InvariantCulture) : _xValues.IndexOf(value);
}
