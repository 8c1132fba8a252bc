using RideGrains.Configuration;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data;
using RideGrains.Simulation.Replay;

namespace RideGrains.Cli.Tests.Replay;

public class FleetPlacementTests
{
    /// <summary>A quarter of them start north of the 41st parallel.</summary>
    private static readonly Trip[] Trips =
    [
        .. Enumerable
            .Range(0, 4000)
            .Select(at => new Trip($"{at}", DateTimeOffset.UnixEpoch, new(40.25 + at / 4000.0, -74), new(40.7, -73.9))),
    ];

    [Fact]
    public void Cabs_start_where_the_demand_is() =>
        Assert.Equal(0.25, Positions(Trips, cabs: 1000, seed: 1).Average(position => position.Lat >= 41 ? 1.0 : 0), 0.04);

    [Fact]
    public void A_larger_fleet_holds_the_smaller_one_whatever_the_order_of_rows() =>
        Assert.Equal(Positions(Trips, cabs: 20, seed: 1), Positions(Trips.Reverse(), cabs: 50, seed: 1).Take(20));

    [Fact]
    public void Another_seed_gives_another_fleet() =>
        Assert.NotEqual(Positions(Trips, cabs: 20, seed: 1), Positions(Trips, cabs: 20, seed: 2));

    [Fact]
    public void No_cab_starts_at_an_unusable_trip_even_with_more_cabs_than_trips()
    {
        var goesNowhere = Trips[1] with { Dropoff = Trips[1].Pickup };

        Assert.Equal(Enumerable.Repeat(Trips[0].Pickup, 3), Positions([Trips[0], goesNowhere], cabs: 3, seed: 1));
    }

    [Fact]
    public void Cabs_have_wheelchair_places_as_often_as_trips_need_them()
    {
        var trips = Trips.Select((trip, at) => trip with { Wheelchairs = at % 10 == 0 ? 1 : 0 });

        Assert.Equal(0.1, Fleet(trips, cabs: 1000, seed: 1).Average(cab => cab.Wheelchairs), 0.03);
    }

    private static IEnumerable<GeoPoint> Positions(IEnumerable<Trip> trips, int cabs, int seed) =>
        Fleet(trips, cabs, seed).Select(cab => cab.Position);

    private static IReadOnlyList<FleetCab> Fleet(IEnumerable<Trip> trips, int cabs, int seed)
    {
        var placement = new FleetPlacement(new Settings().ToCity(), cabs, seed);
        trips.ToList().ForEach(placement.Consider);
        return placement.Fleet();
    }
}
