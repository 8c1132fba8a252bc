namespace RideGrains.Core.Travel.Transit;

/// <summary>A road or a shortcut, seen from one end.</summary>
/// <param name="Roads">How many roads it stands for.</param>
internal readonly record struct Link(int Node, int Roads, long Cost);

/// <summary>A network from which nodes are taken out, with shortcuts that keep every cost among the rest.</summary>
internal sealed class ShrinkingGraph
{
    /// <summary>A search that gives up adds a needless shortcut, which costs time but never a wrong answer.</summary>
    private const int MaxWitnessNodes = 60;

    private readonly PriorityQueue<int, long> _queue = new();
    private readonly List<int> _touched = [];
    private readonly long[] _costs;

    public ShrinkingGraph(RoadNetwork network)
    {
        Leaving = [.. network.Nodes.Select(_ => new List<Link>())];
        Arriving = [.. network.Nodes.Select(_ => new List<Link>())];
        _costs = [.. network.Nodes.Select(_ => PathCost.Unreachable)];
        var cheapest = network.Roads.OrderBy(road => PathCost.Of(road.Leg)).DistinctBy(road => (road.From, road.To));
        foreach (var road in cheapest.Where(road => road.From != road.To))
        {
            Leaving[road.From].Add(new Link(road.To, 1, PathCost.Of(road.Leg)));
            Arriving[road.To].Add(new Link(road.From, 1, PathCost.Of(road.Leg)));
        }
    }

    /// <summary>A node that was taken out keeps the links that it had then, all to nodes that outlasted it.</summary>
    public List<Link>[] Leaving { get; }

    public List<Link>[] Arriving { get; }

    /// <summary>The links that its neighbours would need if this node went.</summary>
    public List<(int From, Link Link)> ShortcutsAround(int node)
    {
        List<(int, Link)> shortcuts = [];
        var longest = Leaving[node].Count == 0 ? 0 : Leaving[node].Max(link => link.Cost);
        foreach (var into in Arriving[node])
        {
            SearchAvoiding(node, into.Node, into.Cost + longest);
            foreach (var onward in Leaving[node])
            {
                if (_costs[onward.Node] > into.Cost + onward.Cost)
                {
                    shortcuts.Add((into.Node, new Link(onward.Node, into.Roads + onward.Roads, into.Cost + onward.Cost)));
                }
            }
        }

        return shortcuts;
    }

    public void Remove(int node, List<(int From, Link Link)> shortcuts)
    {
        Leaving[node].ForEach(link => Unlink(Arriving[link.Node], node));
        Arriving[node].ForEach(link => Unlink(Leaving[link.Node], node));
        foreach (var (from, link) in shortcuts)
        {
            // A link that is there already costs more, or the search would have found it.
            Unlink(Leaving[from], link.Node);
            Unlink(Arriving[link.Node], from);
            Leaving[from].Add(link);
            Arriving[link.Node].Add(link with { Node = from });
        }
    }

    private static void Unlink(List<Link> links, int node) => links.RemoveAll(link => link.Node == node);

    private void SearchAvoiding(int avoided, int start, long limit)
    {
        _touched.ForEach(node => _costs[node] = PathCost.Unreachable);
        _touched.Clear();
        _queue.Clear();
        Reach(start, 0);
        var settled = 0;
        while (settled < MaxWitnessNodes && _queue.TryDequeue(out var node, out var cost))
        {
            if (cost > _costs[node])
            {
                continue;
            }

            settled++;
            foreach (var link in Leaving[node])
            {
                if (cost + link.Cost <= limit && cost + link.Cost < _costs[link.Node] && link.Node != avoided)
                {
                    Reach(link.Node, cost + link.Cost);
                }
            }
        }
    }

    private void Reach(int node, long cost)
    {
        _costs[node] = cost;
        _touched.Add(node);
        _queue.Enqueue(node, cost);
    }
}
