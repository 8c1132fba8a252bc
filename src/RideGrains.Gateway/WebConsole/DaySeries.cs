using RideGrains.Contracts;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The whole city's totals for the day up to one moment. The means are null until a ride is served.</summary>
/// <param name="Time">The moment, with the city's offset.</param>
/// <param name="Requests">Rides that have finished, however they did.</param>
/// <param name="ServedShare">The share of those that were completed.</param>
/// <param name="SharedShare">The share of completed rides that had company.</param>
/// <param name="WaitSeconds">The mean time from booking to pickup.</param>
/// <param name="Detour">The mean extra distance, as a share of the direct trip.</param>
/// <param name="Profit">Fares less drivers' pay.</param>
internal sealed record DayPoint(
    DateTimeOffset Time,
    long Requests,
    double? ServedShare,
    double? SharedShare,
    double? WaitSeconds,
    double? Detour,
    decimal Profit
);

/// <summary>
/// Today's totals over time for a cluster without a ledger, in bounded space: when it is full, it keeps every second point.
/// </summary>
internal sealed class DaySeries
{
    public const int MaxPoints = 240;

    // A zone that misses a snapshot keeps its last totals, or the day's sums would dip.
    private readonly Dictionary<string, RideTotals> _zones = [];
    private List<DayPoint> _points = [];
    private TimeSpan _spacing;

    /// <summary>Gives the day's points, ending with this moment.</summary>
    public IReadOnlyList<DayPoint> Add(CityView city)
    {
        var isNewDay = _points.Count > 0 && _points[0].Time.Date != city.Now.Date;
        if (isNewDay)
        {
            _zones.Clear();
            _points.Clear();
            _spacing = TimeSpan.Zero;
        }

        foreach (var zone in city.Zones)
        {
            _zones[zone.Id] = zone.Today;
        }

        if (_points.Count >= MaxPoints)
        {
            _points = [.. _points.Where((_, index) => index % 2 == 0)];
            _spacing = (_points[^1].Time - _points[0].Time) / _points.Count;
        }

        var point = Sum(city.Now, _zones.Values);
        List<DayPoint> series = [.. _points.Where(earlier => earlier.Time < point.Time), point];
        if (_points is [] || point.Time - _points[^1].Time > _spacing)
        {
            _points.Add(point);
        }

        return series;
    }

    private static DayPoint Sum(DateTimeOffset time, IReadOnlyCollection<RideTotals> zones)
    {
        var requests = zones.Sum(zone => zone.Requests);
        var served = zones.Sum(zone => zone.Served);
        double? Mean(Func<RideTotals, double> figure) =>
            served == 0 ? null : Math.Round(zones.Sum(zone => figure(zone) * zone.Served) / served, 4);

        return new DayPoint(
            time,
            requests,
            requests == 0 ? null : Math.Round((double)served / requests, 4),
            Mean(zone => zone.SharedShare),
            Mean(zone => zone.MeanWaitSeconds),
            Mean(zone => zone.MeanDetour),
            zones.Sum(zone => zone.Profit)
        );
    }
}
