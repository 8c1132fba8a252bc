using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads;

/// <summary>Makes a network of the largest part of a map in which a cab may drive from everywhere to everywhere.</summary>
internal static class NetworkBuilder
{
    /// <exception cref="InvalidDataException">Nothing usable is left.</exception>
    public static RoadNetwork Build(RoadMap map)
    {
        var nodes = LargestConnectedPart(map, TurnGraph.Of(map));
        if (nodes.Count < 2)
        {
            throw new InvalidDataException("it has no roads on which a car can drive there and back.");
        }

        var meetingNodes = new MeetingPointFinder(map, nodes).Find();
        if (meetingNodes.Count == 0)
        {
            throw new InvalidDataException("it has only motorways and tunnels, where no rider can get in or out.");
        }

        var indexes = IndexesOf(nodes);
        var meetingPoints = meetingNodes.Select(pair => new MeetingPoint(indexes[pair.Pickup], indexes[pair.Dropoff])).ToArray();
        var isEveryNode = meetingPoints.Length == nodes.Count;
        var points = nodes.Select(node => map.Nodes[node.MapNode]);
        return new RoadNetwork(points, RoadsOf(map, nodes, indexes), isEveryNode ? null : meetingPoints);
    }

    private static List<TurnNode> LargestConnectedPart(RoadMap map, List<TurnNode> nodes)
    {
        var roads = RoadsOf(map, nodes, IndexesOf(nodes));
        var part = ConnectedPart.LargestNodes(nodes.Count, roads).ConvertAll(index => nodes[index]);
        var kept = part.ToHashSet();
        foreach (var node in part)
        {
            node.Exits.RemoveAll(exit => exit.Target == node || !kept.Contains(exit.Target));
        }

        return part;
    }

    private static Dictionary<TurnNode, int> IndexesOf(List<TurnNode> nodes) =>
        nodes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

    /// <summary>A road for each exit, in the order of the map's roads.</summary>
    private static List<Road> RoadsOf(RoadMap map, List<TurnNode> nodes, Dictionary<TurnNode, int> indexes)
    {
        var links = nodes.SelectMany(node => node.Exits, (node, exit) => (exit.Road, From: node, To: exit.Target));
        return
        [
            .. links
                .OrderBy(link => link.Road)
                .Select(link => map.Roads[link.Road].Road with { From = indexes[link.From], To = indexes[link.To] }),
        ];
    }
}
