using RideGrains.Core.Travel;
using RideGrains.Data.Roads;

namespace RideGrains.Data.Tests.Roads;

public class TurnGraphTests
{
    private const int LongestWalk = 6;

    /// <summary>The forbidden paths overlap, chain and hold one another. The twin looks for each in every walk.</summary>
    [Fact]
    public void The_walks_of_the_graph_are_exactly_the_legal_ones()
    {
        foreach (var seed in Enumerable.Range(0, 50))
        {
            var map = RandomMap(seed);
            var legal = Walks(map, [], 0).Where(walk => IsLegal(map, walk)).Select(walk => string.Join(' ', walk));

            Assert.Equal(legal.Order(), Walks(TurnGraph.Of(map)[0], []).Select(walk => string.Join(' ', walk)).Order());
        }
    }

    /// <summary>Nodes for drop-offs are added afterwards, and must open no way round a restriction.</summary>
    [Fact]
    public void Meeting_points_add_no_illegal_walk()
    {
        foreach (var seed in Enumerable.Range(0, 50))
        {
            var map = RandomMap(seed);
            var nodes = TurnGraph.Of(map);
            var meetingPoints = new MeetingPointFinder(map, nodes).Find();

            Assert.Contains(meetingPoints, meeting => meeting.Pickup != meeting.Dropoff);
            Assert.All(Walks(nodes[0], []), walk => Assert.True(IsLegal(map, walk)));
        }
    }

    /// <summary>Four nodes, all joined, and eight forbidden paths of two to four roads.</summary>
    private static RoadMap RandomMap(int seed)
    {
        var nodes = Enumerable.Range(0, 4).ToList();
        var roads = nodes.SelectMany(from => nodes.Except([from]), (from, to) => new MapRoad(new Road(from, to, default), true));
        var map = new RoadMap(nodes.ConvertAll(node => new GeoPoint(node, 0)), [.. roads], ForbiddenPaths: []);
        var random = new Random(seed);
        for (var count = 0; count < 8; count++)
        {
            var length = random.Next(2, 5);
            var walks = Walks(map, [], random.Next(4)).Where(walk => walk.Length == length).ToList();
            map.ForbiddenPaths.Add(walks[random.Next(walks.Count)]);
        }

        return map;
    }

    private static bool IsLegal(RoadMap map, int[] walk) =>
        map.ForbiddenPaths.TrueForAll(path => walk.AsSpan().IndexOf(path) < 0);

    private static IEnumerable<int[]> Walks(RoadMap map, int[] soFar, int node)
    {
        var exits = map.Roads.Index().Where(road => road.Item.From == node && soFar.Length < LongestWalk);
        return exits.SelectMany(road => Walks(map, [.. soFar, road.Index], road.Item.To)).Append(soFar);
    }

    private static IEnumerable<int[]> Walks(TurnNode node, int[] soFar)
    {
        var exits = soFar.Length < LongestWalk ? node.Exits : [];
        return exits.SelectMany(exit => Walks(exit.Target, [.. soFar, exit.Road])).Append(soFar);
    }
}
