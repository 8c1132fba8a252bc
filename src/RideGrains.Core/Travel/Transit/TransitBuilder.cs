namespace RideGrains.Core.Travel.Transit;

/// <summary>Works out the core and the hubs of <see cref="TransitCosts"/>.</summary>
internal sealed class TransitBuilder
{
    private const int BytesPerArray = 32;
    private const int BytesPerHub = 12;

    private readonly ShrinkingGraph _graph;
    private readonly List<int> _removed;
    private readonly int[] _ids;
    private readonly PathTable _core;
    private long _bytesLeft;

    private TransitBuilder(RoadNetwork network, int coreSize, long maxBytes)
    {
        _graph = new ShrinkingGraph(network);
        _removed = Contraction.Shrink(_graph, coreSize);
        var below = _removed.ToHashSet();
        var byId = new PointIndex(network.Nodes).InMapOrder().OrderBy(below.Contains).ToList();
        _ids = new int[byId.Count];
        foreach (var (id, node) in byId.Index())
        {
            _ids[node] = id;
        }

        var core = byId[..^_removed.Count];
        List<(int, Arc)> arriving =
        [
            .. core.SelectMany(node =>
                _graph.Arriving[node].Select(link => (_ids[node], new Arc(_ids[link.Node], -1, link.Cost)))
            ),
        ];
        _core = PathTable.Build(new Adjacency(core.Count, arriving));
        _bytesLeft = maxBytes - (long)_core.Cells.Length * sizeof(long);
    }

    /// <exception cref="BadInputException">The result would not fit in this many bytes.</exception>
    public static TransitCosts Build(RoadNetwork network, int coreSize, long maxBytes)
    {
        var builder = new TransitBuilder(network, coreSize, maxBytes);
        Hub[][]? outward = null;
        Hub[][]? inward = null;
        Parallel.Invoke(() => outward = builder.Label(isOutward: true), () => inward = builder.Label(isOutward: false));
        if (outward is null || inward is null)
        {
            throw new BadInputException(
                $"The paths among these {network.Nodes.Count} nodes need more than the limit of {maxBytes >> 20} MiB. "
                    + "Use a smaller map."
            );
        }

        return new TransitCosts(builder._core, outward, inward);
    }

    /// <summary>A node's hubs are itself and those of the neighbours that outlasted it. Null when memory runs out.</summary>
    private Hub[][]? Label(bool isOutward)
    {
        var labels = Array.ConvertAll(_ids, id => new[] { new Hub(id, 0) });
        var costs = Array.ConvertAll(_ids, _ => PathCost.Unreachable);
        List<int> found = [];
        foreach (var node in Enumerable.Reverse(_removed))
        {
            Offer(_ids[node], 0);
            foreach (var link in (isOutward ? _graph.Leaving : _graph.Arriving)[node])
            {
                Array.ForEach(labels[link.Node], hub => Offer(hub.Id, link.Cost + hub.Cost));
            }

            found.Sort();
            labels[node] = [.. found.Where(id => id >= _core.NodeCount || IsNeeded(id)).Select(id => new Hub(id, costs[id]))];
            found.ForEach(id => costs[id] = PathCost.Unreachable);
            found.Clear();
            if (Interlocked.Add(ref _bytesLeft, -(BytesPerArray + BytesPerHub * labels[node].Length)) < 0)
            {
                return null;
            }
        }

        return labels;

        void Offer(int id, long cost)
        {
            if (costs[id] == PathCost.Unreachable)
            {
                found.Add(id);
            }

            costs[id] = Math.Min(costs[id], cost);
        }

        // A way into the core is needless when another leads on to it as cheaply.
        // Costs are positive, so two never oust each other.
        bool IsNeeded(int id)
        {
            for (var at = 0; at < found.Count && found[at] < _core.NodeCount; at++)
            {
                var other = found[at];
                var withinCore = isOutward ? _core.Between(other, id) : _core.Between(id, other);
                if (other != id && costs[other] + withinCore <= costs[id])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
