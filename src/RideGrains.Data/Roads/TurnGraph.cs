using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads;

/// <summary>How far a cab has come along one forbidden path.</summary>
internal readonly record struct PathProgress(int Path, int RoadsDriven);

/// <summary>A node of a map, for the cabs that reach it with this progress along forbidden paths.</summary>
internal sealed class TurnNode(int mapNode, IReadOnlySet<PathProgress> progress)
{
    public int MapNode => mapNode;

    public IReadOnlySet<PathProgress> Progress => progress;

    /// <summary>The roads of the map that such a cab may take next.</summary>
    public List<TurnLink> Exits { get; } = [];
}

/// <param name="Road">The index of a road of the map.</param>
internal readonly record struct TurnLink(int Road, TurnNode Target);

/// <summary>
/// Turns a map with forbidden paths into a plain graph in which they do not exist, so that no search need know of them.
/// A road that begins or continues a forbidden path leads to a copy of its end node, which lacks the road that would end it.
/// </summary>
internal sealed class TurnGraph
{
    private static readonly HashSet<PathProgress> NoProgress = [];

    private readonly RoadMap _map;
    private readonly ILookup<int, PathProgress> _begunByRoad;
    private readonly List<TurnNode> _nodes;
    private readonly Dictionary<int, List<TurnNode>> _copiesByMapNode = [];

    private TurnGraph(RoadMap map)
    {
        _map = map;
        _begunByRoad = map.ForbiddenPaths.Index().ToLookup(path => path.Item[0], path => new PathProgress(path.Index, 1));
        _nodes = [.. Enumerable.Range(0, map.Nodes.Count).Select(node => new TurnNode(node, NoProgress))];
    }

    /// <summary>The nodes of the map in their order, and then the copies.</summary>
    public static List<TurnNode> Of(RoadMap map)
    {
        var graph = new TurnGraph(map);
        var leaving = Adjacency.Leaving(map.Nodes.Count, map.Roads.Select(road => road.Road));

        // The list grows as copies are made, and they get their exits in turn.
        for (var index = 0; index < graph._nodes.Count; index++)
        {
            var node = graph._nodes[index];
            foreach (var arc in leaving[node.MapNode])
            {
                graph.AddExitIfAllowed(node, arc.Road);
            }
        }

        return graph._nodes;
    }

    private void AddExitIfAllowed(TurnNode node, int road)
    {
        var continued = node
            .Progress.Where(progress => _map.ForbiddenPaths[progress.Path][progress.RoadsDriven] == road)
            .Select(progress => progress with { RoadsDriven = progress.RoadsDriven + 1 });
        HashSet<PathProgress> afterRoad = [.. continued, .. _begunByRoad[road]];
        var endsForbiddenPath = afterRoad.Any(progress => progress.RoadsDriven == _map.ForbiddenPaths[progress.Path].Length);
        if (!endsForbiddenPath)
        {
            node.Exits.Add(new TurnLink(road, FindOrAddNode(_map.Roads[road].To, afterRoad)));
        }
    }

    private TurnNode FindOrAddNode(int mapNode, HashSet<PathProgress> progress)
    {
        if (progress.Count == 0)
        {
            return _nodes[mapNode];
        }

        _copiesByMapNode.TryAdd(mapNode, []);
        var copies = _copiesByMapNode[mapNode];
        var copy = copies.Find(known => known.Progress.SetEquals(progress));
        if (copy is null)
        {
            copy = new TurnNode(mapNode, progress);
            copies.Add(copy);
            _nodes.Add(copy);
        }

        return copy;
    }
}
