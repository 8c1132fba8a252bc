namespace RideGrains.Dispatch.TravelTimes;

/// <summary>The latest whole legs of each cab, which show how much times vary around the pace.</summary>
internal sealed class SpreadEvidence
{
    /// <summary>
    /// On a shorter leg, the distance between junctions and the time to tap a button hide the roads' own spread.
    /// </summary>
    private const double ShortestLegSeconds = 60;

    /// <summary>That noise alone gives up to this much, with drivers who are always on time.</summary>
    private const double NoiseSpread = 0.1;

    /// <summary>So that no single cab's legs can be most of the evidence.</summary>
    private const int LegsPerCab = 2;

    private const int FewestLegs = 8;

    /// <summary>The standard deviation of a normal distribution over its median absolute deviation.</summary>
    private const double DeviationsPerMedian = 1.4826;

    private static readonly TimeSpan Window = TimeSpan.FromHours(1);

    private readonly Dictionary<string, DrivenStretch[]> _legsByCab = [];

    public void Add(DrivenStretch leg)
    {
        if (leg.ExpectedSeconds >= ShortestLegSeconds)
        {
            _legsByCab[leg.Cab] = [.. _legsByCab.GetValueOrDefault(leg.Cab, []).TakeLast(LegsPerCab - 1), leg];
        }
    }

    /// <summary>Null when too few legs have been driven lately.</summary>
    public double? Measure(DateTimeOffset now)
    {
        foreach (var cab in _legsByCab.Where(cab => now - cab.Value[^1].Time > Window).Select(cab => cab.Key))
        {
            _legsByCab.Remove(cab);
        }

        double[] errors =
        [
            .. _legsByCab.Values.SelectMany(legs => legs).Select(leg => Math.Log(leg.ActualSeconds / leg.ExpectedSeconds)),
        ];
        if (errors.Length < FewestLegs)
        {
            return null;
        }

        var centre = Median(errors);
        var spread = DeviationsPerMedian * Median(Array.ConvertAll(errors, error => Math.Abs(error - centre)));
        return spread < NoiseSpread ? 0 : spread;
    }

    private static double Median(double[] values)
    {
        Array.Sort(values);
        return (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
    }
}
