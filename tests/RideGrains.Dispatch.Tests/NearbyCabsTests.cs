using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Tests;

/// <summary>The quick screen of cabs, against trying every cab.</summary>
public class NearbyCabsTests
{
    [Theory]
    [InlineData(false, 1.0, 0)]
    [InlineData(false, 0.7, 20)]
    [InlineData(true, 1.0, 20)]
    [InlineData(true, 0.7, 0)]
    [InlineData(true, 1.4, 0)]
    public void Keeps_every_cab_that_could_take_a_rider_and_rules_out_most_others(bool onRoads, double pace, int boarding)
    {
        var random = new Random(7);
        var network = StreetGrid.Of(side: 30, seed: 1, oneWayShare: 0.3);
        var travel = onRoads ? new RoadTravel(network) : Town.City.Travel;
        var city = Town.City.WithRules(rules => rules with { Sir = null, MaxWaitSeconds = 150 }) with
        {
            Travel = travel.Slowed(pace),
        };
        city = city.With(rules => rules with { Fleet = true, BoardingSeconds = boarding });
        GeoPoint[] points = [.. network.Nodes];

        CabSnapshot[] cabs =
        [
            .. Enumerable.Range(0, 150).Select(cab => new CabSnapshot(BusyCab(city, $"c{cab}", points, random))),
        ];
        var nearby = new NearbyCabs(city, Town.Noon, [new CabIndex(cabs[..70]), new CabIndex(cabs[70..])]);
        var joinable = 0;
        var passed = 0;
        var riders = RandomRiders(city, "new", points, random).Take(100).ToList();
        foreach (var booking in riders)
        {
            var couldJoin = cabs.Where(cab => Insertions(city, cab.Plan, booking).Count > 0).ToHashSet();
            var onTheirWay = nearby.OnTheirWay(booking.Rider.Pickup, 150, int.MaxValue).Select(found => found.Cab).ToHashSet();
            Assert.Subset(onTheirWay, couldJoin);

            var couldCome = cabs.Where(cab => SecondsOnceEmpty(city, cab.Plan, booking) <= 150).ToHashSet();
            Assert.Subset(nearby.OnceEmpty(booking.Rider.Pickup, 150).Select(found => found.Cab).ToHashSet(), couldCome);
            joinable += couldJoin.Count;
            passed += onTheirWay.Count;
        }

        Assert.InRange(joinable, 30, passed);
        Assert.InRange(passed, joinable, riders.Count * cabs.Length / 4);
    }

    private static IEnumerable<Booking> RandomRiders(City city, string prefix, GeoPoint[] points, Random random)
    {
        for (var rider = 0; ; rider++)
        {
            var ends = random.GetItems(points, 2);
            if (
                city.Rules.TryAdmit(
                    new Trip($"{prefix}-{rider}", Town.Noon, ends[0], ends[1]),
                    city.Travel,
                    out var admitted,
                    out _
                )
            )
            {
                yield return new Booking(admitted, Town.Noon, default);
            }
        }
    }

    /// <summary>An idle cab, or one with as many riders as have fitted in.</summary>
    private static CabPlan BusyCab(City city, string id, GeoPoint[] points, Random random)
    {
        var riders = RandomRiders(city, id, points, random).Take(random.Next(4) * 10).ToList();
        var plan = city.IdleCab(riders.FirstOrDefault()?.Rider.Pickup.Point ?? points[random.Next(points.Length)]) with
        {
            Id = id,
        };
        foreach (var booking in riders)
        {
            if (plan.Stops.Length == 0)
            {
                plan = city.Next(plan.WithLast(new Passenger(booking))).Plan with { Anchor = plan.Anchor };
            }
            else if (Insertions(city, plan, booking) is [var first, ..])
            {
                plan = city.Taking(plan, first.ToOffer(booking));
            }
        }

        return plan;
    }

    private static List<Insertion> Insertions(City city, CabPlan plan, Booking booking)
    {
        List<Insertion> found = [];
        new InsertionSearch(city, new Itinerary(city, plan), booking, booking.Rider.Direct).AddTo(found);
        return found;
    }

    private static double SecondsOnceEmpty(City city, CabPlan plan, Booking booking)
    {
        var itinerary = new Itinerary(city, plan);
        return itinerary.Driven[^1].Seconds + city.Travel.Between(itinerary.Places[^1], booking.Rider.Pickup).Seconds;
    }
}
