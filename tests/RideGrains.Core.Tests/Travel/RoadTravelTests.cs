using CsCheck;
using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Transit;

namespace RideGrains.Core.Tests.Travel;

public class RoadTravelTests
{
    private static readonly GeoPoint[] Corners = [new(0, 0), new(0, 0.01), new(0.01, 0), new(0.01, 0.01), new(0.05, 0.05)];
    private static readonly GeoPoint Bend = new(0.005, -0.001);

    // From 0 to 3: directly 500 m in 90 s; by 1, 900 m in 60 s; by 2, 800 m in 60 s. Nothing leads back, or to 4.
    private static readonly RoadTravel Diamond = new(
        new RoadNetwork(
            Corners,
            [
                new(0, 3, new Leg(500, 90)),
                new(0, 1, new Leg(450, 30.1)),
                new(1, 3, new Leg(450, 29.9)),
                new(0, 2, new Leg(300, 20.3)) { Bends = [Bend] },
                new(2, 3, new Leg(500, 39.7)),
            ]
        )
    );

    /// <summary>Any graph at all: loops, parallel roads, roads of no length, and parts that are cut off.</summary>
    private static readonly Gen<RoadNetwork> AnyNetwork = Gen.Int[2, 40]
        .SelectMany(count =>
            Gen.Select(Gen.Int[0, count - 1], Gen.Int[0, count - 1], Gen.Int[0, 3], Gen.Int[0, 3])
                .Select((from, to, metres, seconds) => new Road(from, to, new Leg(metres * 100.1, seconds * 10.1)))
                .Array[0, 4 * count]
                .Select(roads => new RoadNetwork(
                    Enumerable.Range(0, count).Select(node => new GeoPoint(node % 7, node / 7)),
                    roads
                ))
        );

    [Fact]
    public void The_fastest_path_wins_and_among_those_the_shortest()
    {
        Assert.Equal(new Leg(800, 60), Diamond.Between(At(0), At(3)));
        Assert.Equal([Corners[0], Bend, Corners[2], Corners[3]], Diamond.Path(At(0), At(3)));
        Assert.Equal(Leg.Unreachable, Diamond.Between(At(3), At(0)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.01, 2)]
    [InlineData(20.3, 2)]
    [InlineData(20.31, 3)]
    [InlineData(1000, 3)]
    public void A_cab_turns_at_the_next_node_that_it_reaches(double seconds, int node) =>
        Assert.Equal(At(node), Diamond.TurnPoint(At(0), At(3), seconds));

    [Fact]
    public void A_point_snaps_within_250_metres()
    {
        // 0.001° is 111.2 m.
        Assert.Equal(At(0), Diamond.Snap(new GeoPoint(-0.00224, 0)));
        Assert.Null(Diamond.Snap(new GeoPoint(-0.00226, 0)));
        Assert.Null(Diamond.Snap(new GeoPoint(double.NaN, 0)));
    }

    [Fact]
    public void A_place_from_another_network_goes_by_its_point() =>
        Assert.Equal(
            new Leg(800, 60),
            Diamond.Between(new Place(new GeoPoint(-1, -1), Node: 2), new Place(Corners[3], Node: 99))
        );

    [Fact]
    public void The_index_finds_the_nearest_by_great_circle_anywhere_on_the_globe()
    {
        var point = Gen.Select(Gen.Int[-9000, 9000], Gen.Int[-18_000, 18_000], (lat, lon) =>
            new GeoPoint(lat / 100.0, lon / 100.0)
        );
        foreach (var (points, target) in Gen.Select(point.Array[1, 200], point).Cases())
        {
            Assert.Equal(points.Min(target.MetresTo), target.MetresTo(points[new PointIndex(points).Nearest(target)]), 0.001);
        }
    }

    [Fact]
    public void Passing_through_a_turn_point_adds_nothing()
    {
        foreach (var (network, seconds) in Gen.Select(AnyNetwork, Gen.Double[0, 60]).Cases())
        {
            var travel = new RoadTravel(network);
            foreach (var (from, to) in Pairs(network).Where(pair => travel.Cost(pair.From, pair.To) < PathCost.Unreachable))
            {
                var turn = travel.TurnPoint(network.PlaceOf(from), network.PlaceOf(to), seconds).Node;
                Assert.Equal(travel.Cost(from, to), travel.Cost(from, turn) + travel.Cost(turn, to));
                Assert.True(turn == to || PathCost.Seconds(travel.Cost(from, turn)) >= seconds - 1e-6);
            }
        }
    }

    [Fact]
    public void Transit_nodes_give_the_costs_of_the_full_table_on_any_graph() =>
        Assert.All(Gen.Select(AnyNetwork, Gen.Int[1, 12]).Cases(300), drawn => AssertTransitIsExact(drawn.Item1, drawn.Item2));

    [Fact]
    public void Transit_nodes_give_the_costs_of_the_full_table_on_streets() =>
        AssertTransitIsExact(StreetGrid.Of(side: 24, seed: 1, avenueEvery: 6, oneWayShare: 0.5), coreSize: 30);

    [Fact]
    public void Paths_that_pass_their_memory_budget_are_refused() =>
        Assert.Throws<BadInputException>(() =>
            TransitBuilder.Build(StreetGrid.Of(side: 20, seed: 1), coreSize: 10, maxBytes: 20_000)
        );

    [Fact]
    public void The_fingerprint_follows_times_but_not_shapes()
    {
        var network = Diamond.Network;

        Assert.Equal(
            network.Fingerprint,
            new RoadNetwork(Corners, network.Roads.Select(road => road with { Bends = null })).Fingerprint
        );
        Assert.NotEqual(
            network.Fingerprint,
            new RoadNetwork(Corners, network.Roads.Select(road => road with { Leg = road.Leg + new Leg(0, 0.1) })).Fingerprint
        );
    }

    private static Place At(int node) => new(Corners[node], node);

    private static IEnumerable<(int From, int To)> Pairs(RoadNetwork network) =>
        Enumerable
            .Range(0, network.Nodes.Count)
            .SelectMany(from => Enumerable.Range(0, network.Nodes.Count).Select(to => (from, to)));

    private static void AssertTransitIsExact(RoadNetwork network, int coreSize)
    {
        var (table, transit) = (PathTable.Build(network.Arriving), TransitBuilder.Build(network, coreSize, long.MaxValue));
        Assert.DoesNotContain(Pairs(network), pair => table.Between(pair.From, pair.To) != transit.Between(pair.From, pair.To));
    }
}
