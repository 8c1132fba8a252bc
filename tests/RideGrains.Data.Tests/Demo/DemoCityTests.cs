using System.Globalization;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Demo;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Tests.Demo;

public class DemoCityTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 2, 19, 0, 0, TimeSpan.Zero);
    private static readonly ITravelModel Travel = TravelLoader.Open(DemoCity.Name);

    [Fact]
    public void City_lies_on_Manhattan_and_most_streets_are_one_way()
    {
        var network = DemoCity.Network;

        Assert.InRange(network.Nodes.Count, 1500, 2500);
        Assert.All(network.Nodes, node => Assert.InRange(node.MetresTo(new GeoPoint(40.758, -73.975)), 0, 8000));
        Assert.InRange(network.Roads.Count / (double)network.Streets().Count(), 1.05, 1.4);
    }

    [Fact]
    public void Demand_comes_in_order_at_its_rate_and_can_all_be_served()
    {
        var hour = DemoDemand.Stream(Start, 3000, seed: 4).TakeWhile(trip => trip.Time < Start.AddHours(1)).ToList();

        // Four standard deviations of a Poisson count.
        Assert.InRange(hour.Count, 2780, 3220);
        Assert.Equal(hour.OrderBy(trip => trip.Time), hour);
        Assert.All(hour, trip => Assert.True(new RideRules().TryAdmit(trip, Travel, out _, out _)));
    }

    [Fact]
    public void The_seed_decides_demand_and_fleet()
    {
        Assert.Equal(DemoDemand.Stream(Start, 100, 1).Take(20), DemoDemand.Stream(Start, 100, 1).Take(20));
        Assert.NotEqual(DemoDemand.Stream(Start, 100, 1).Take(20), DemoDemand.Stream(Start, 100, 2).Take(20));
        Assert.Equal(DemoCity.Fleet(20, 1), DemoCity.Fleet(20, 1));
        Assert.NotEqual(DemoCity.Fleet(20, 1), DemoCity.Fleet(20, 2));
    }

    /// <summary>The failure leaves the new text beside the test program, to be copied over the sample.</summary>
    [Theory]
    [InlineData("trips.csv")]
    [InlineData("cabs.csv")]
    public void Samples_are_what_the_generator_makes(string name)
    {
        var fresh = Path.Combine(AppContext.BaseDirectory, name);
        using (var csv = new CsvWriter(new StreamWriter(fresh)))
        {
            (name == "trips.csv" ? SampleTrips() : SampleCabs()).ForEach(csv.Row);
        }

        Assert.Equal(File.ReadAllText(fresh), File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "samples", name)));
    }

    private static List<object?[]> SampleTrips() =>
        [
            ["id", "time", "pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon", "detour_sensitivity"],
            .. DemoDemand
                .Stream(Start, 1800, seed: 1, "r")
                .Take(300)
                .Select(trip =>
                    new object?[]
                    {
                        trip.Id,
                        trip.Time.ToString("s", CultureInfo.InvariantCulture),
                        trip.Pickup.Lat,
                        trip.Pickup.Lon,
                        trip.Dropoff.Lat,
                        trip.Dropoff.Lon,
                        trip.DetourSensitivity,
                    }
                ),
        ];

    private static List<object?[]> SampleCabs() =>
        [
            ["id", "lat", "lon", "seats"],
            .. DemoCity.Fleet(120, seed: 2).Select(cab => new object?[] { cab.Id, cab.Position.Lat, cab.Position.Lon, 3 }),
        ];
}
