using RideGrains.Core.Travel;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Tests.TravelTimes;

public class WeeklyTrafficTests
{
    private static readonly TimeZoneInfo NewYork = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");
    private static readonly GeoPoint[] Ends = [new(40.70, -74), new(40.71, -74)];

    [Theory]
    [InlineData("2026-01-05T08:00:00-05:00", 600)]
    [InlineData("2026-01-05T07:30:00-05:00", 350)]
    [InlineData("2026-01-05T13:45:00+00:00", 225)]
    [InlineData("2026-07-06T08:00:00-04:00", 600)]
    [InlineData("2026-01-06T08:00:00-05:00", 100)]
    public void Times_follow_the_hour_of_the_week_on_the_clock_of_the_city(string moment, double seconds)
    {
        // The road takes 100 s, but 2 × 300 s on Mondays at 08:00.
        var weights = Enumerable.Range(0, 168).Select(hour => hour == 8 ? new[] { 0.0, 2 } : [1, 0]).ToList();
        var traffic = new WeeklyTraffic(
            OneRoad(),
            [
                [100],
                [300],
            ],
            weights,
            NewYork
        );

        var travel = traffic.At(DateTimeOffset.Parse(moment, null));
        var leg = travel.Between(travel.Snap(Ends[0])!.Value, travel.Snap(Ends[1])!.Value);

        Assert.Equal(1200, leg.Metres);
        Assert.Equal(seconds, leg.Seconds, precision: 6);
        Assert.False(travel.Between(travel.Snap(Ends[1])!.Value, travel.Snap(Ends[0])!.Value).IsReachable());
    }

    [Theory]
    [InlineData("2026-03-05T00:00:00Z")]
    [InlineData("2026-10-29T00:00:00Z")]
    public void Leaving_later_never_means_arriving_earlier_even_as_the_clocks_change(string weekStart)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var traffic = RandomTraffic(random, slowest: 60);
            var origin = AnyPlace(random, traffic);
            var destination = AnyPlace(random, traffic);
            var start = DateTimeOffset.Parse(weekStart, null);

            var arrivals = Enumerable
                .Range(0, 8 * 24 * 60)
                .Select(minute => 60 * minute + traffic.At(start.AddMinutes(minute)).Between(origin, destination).Seconds)
                .ToList();

            Assert.Equal(arrivals.Order(), arrivals);
        }
    }

    [Fact]
    public void Lengths_and_paths_never_change_and_the_parts_of_a_path_add_up()
    {
        var random = new Random(1);
        var traffic = RandomTraffic(random, slowest: 1);
        for (var sample = 0; sample < 500; sample++)
        {
            var travel = traffic.At(Town.Noon.AddHours(168 * random.NextDouble()));
            var origin = AnyPlace(random, traffic);
            var destination = AnyPlace(random, traffic);

            var direct = travel.Between(origin, destination);
            var via = travel.TurnPoint(origin, destination, direct.Seconds * random.NextDouble());
            var inParts = travel.Between(origin, via) + travel.Between(via, destination);

            Assert.Equal(traffic.Usual.Between(origin, destination).Metres, direct.Metres);
            Assert.Equal(traffic.Usual.Path(origin, destination), travel.Path(origin, destination));
            Assert.Equal(direct.Seconds, inParts.Seconds, precision: 6);
            Assert.Equal(direct.Metres, inParts.Metres, precision: 6);
        }
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(8, 200)]
    [InlineData(72, 1)]
    public void Jam_in_the_north_slows_only_the_legs_there_on_small_vast_and_large_networks(int side, double scale)
    {
        var grid = StreetGrid.Of(side, seed: 1);
        var middle = grid.Nodes[grid.Nodes.Count / 2].Lat;
        var usual = new RoadTravel(grid);
        double[] jam = [.. grid.Roads.Select(road => scale * road.Leg.Seconds * (grid.Nodes[road.From].Lat > middle ? 3 : 1))];

        var travel = new WeeklyTraffic(usual, [jam], [.. Enumerable.Repeat<double[]>([1], 168)], NewYork).At(Town.Noon);

        Assert.Equal(1, Slowdown(grid.Nodes[0], grid.Nodes[side - 1]), precision: 2);
        Assert.Equal(3, Slowdown(grid.Nodes[^side], grid.Nodes[^1]), precision: 2);

        double Slowdown(GeoPoint from, GeoPoint to)
        {
            var origin = usual.Snap(from)!.Value;
            var destination = usual.Snap(to)!.Value;
            return travel.Between(origin, destination).Seconds / usual.Between(origin, destination).Seconds / scale;
        }
    }

    [Fact]
    public void Turn_point_is_the_first_node_of_the_path_that_takes_that_long_to_reach()
    {
        var random = new Random(2);
        var traffic = RandomTraffic(random, slowest: 3);
        for (var sample = 0; sample < 500; sample++)
        {
            var travel = traffic.At(Town.Noon.AddHours(168 * random.NextDouble()));
            var origin = AnyPlace(random, traffic);
            var destination = AnyPlace(random, traffic);
            var seconds = travel.Between(origin, destination).Seconds * (1.2 * random.NextDouble() - 0.1);

            var expected = travel
                .Path(origin, destination)
                .Select(point => travel.Snap(point)!.Value)
                .FirstOrDefault(place => travel.Between(origin, place).Seconds >= seconds, destination);

            Assert.Equal(expected, travel.TurnPoint(origin, destination, seconds));
        }
    }

    [Fact]
    public void Slowing_multiplies_times_and_leaves_lengths_on_every_kind_of_travel()
    {
        var random = new Random(3);
        var traffic = RandomTraffic(random, slowest: 3);
        ITravelModel[] models = [new StraightLineTravel(), traffic.Usual, traffic.At(Town.Noon)];
        foreach (var travel in models)
        {
            var origin = AnyPlace(random, traffic);
            var destination = AnyPlace(random, traffic);
            var before = travel.Between(origin, destination);

            var slowed = travel.Slowed(1.4);
            var turn = slowed.TurnPoint(origin, destination, 1.4 * 0.37 * before.Seconds);

            Assert.Equal(before.Metres, slowed.Between(origin, destination).Metres);
            Assert.Equal(1.4 * before.Seconds, slowed.Between(origin, destination).Seconds, precision: 6);
            Assert.True(turn.Point.MetresTo(travel.TurnPoint(origin, destination, 0.37 * before.Seconds).Point) < 0.001);
            Assert.Same(travel.Roads(), slowed.Roads());
            Assert.Same(travel, travel.Slowed(1));
        }
    }

    private static RoadTravel OneRoad() => new(new RoadNetwork(Ends, [new Road(0, 1, new Leg(1200, 150))]));

    private static WeeklyTraffic RandomTraffic(Random random, double slowest)
    {
        var grid = StreetGrid.Of(side: 8, seed: 1);
        var patterns = Enumerable.Range(0, 3).Select(_ => grid.Roads.Select(_ => (double)random.Next(5, 40)).ToArray());
        var weights = Enumerable.Range(0, 168).Select(_ => new[] { 0.1 + Weight(), Weight(), Weight() });
        return new WeeklyTraffic(new RoadTravel(grid), [.. patterns], [.. weights], NewYork);

        double Weight() => slowest * random.NextDouble() * random.Next(2);
    }

    private static Place AnyPlace(Random random, Traffic traffic)
    {
        var nodes = traffic.Usual.Roads()!.Network.Nodes;
        return traffic.Usual.Snap(nodes[random.Next(nodes.Count)])!.Value;
    }
}
