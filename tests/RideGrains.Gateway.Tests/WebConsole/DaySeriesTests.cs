using RideGrains.Contracts;
using RideGrains.Gateway.WebConsole;

namespace RideGrains.Gateway.Tests.WebConsole;

public class DaySeriesTests
{
    private static readonly DateTimeOffset Midnight = new(2016, 2, 1, 0, 0, 0, TimeSpan.FromHours(-5));

    private readonly DaySeries _series = new();

    [Fact]
    public void Means_are_weighted_by_served_rides_and_a_silent_zone_keeps_its_totals()
    {
        Add(0, Zone("a", served: 1, wait: 100));

        // (1 × 100 + 3 × 200) / 4 = 175; each zone also has one rejection, so 4 of 6 are served.
        var point = Add(1, Zone("b", served: 3, wait: 200))[^1];

        Assert.Equal((6, 175, 0.6667, 8m), (point.Requests, point.WaitSeconds, point.ServedShare, point.Profit));
    }

    [Fact]
    public void Whole_day_stays_bounded_and_evenly_covered()
    {
        IReadOnlyList<DayPoint> points = [];
        for (var second = 0; second < 86_400; second += 5)
        {
            points = Add(second);
        }

        Assert.InRange(points.Count, DaySeries.MaxPoints / 2, DaySeries.MaxPoints + 1);
        Assert.Equal((Midnight, Midnight.AddSeconds(86_395)), (points[0].Time, points[^1].Time));
        Assert.All(points.Zip(points.Skip(1)), pair =>
            Assert.InRange((pair.Second.Time - pair.First.Time).TotalMinutes, 0.01, 20)
        );
    }

    [Fact]
    public void Citys_midnight_starts_afresh()
    {
        Add(86_399, Zone("a", served: 1, wait: 100));

        Assert.Equal(new DayPoint(Midnight.AddDays(1), 0, null, null, null, null, 0), Assert.Single(Add(86_400)));
    }

    private IReadOnlyList<DayPoint> Add(int second, params ZoneView[] zones) =>
        _series.Add(
            new CityView
            {
                Now = Midnight.AddSeconds(second),
                Fleet = false,
                Zones = zones,
            }
        );

    private static ZoneView Zone(string id, int served, double wait) =>
        new()
        {
            Id = id,
            Outline = [],
            Waiting = 0,
            OpenRides = 0,
            Cabs = [],
            Today = new RideTotals
            {
                Requests = served + 1,
                Served = served,
                Cancelled = 0,
                Rejected = 1,
                Fares = 10 * served,
                DriverPay = 8 * served,
                Profit = 2 * served,
                SharedShare = 0,
                MeanWaitSeconds = wait,
                MeanDetour = 0,
            },
        };
}
