namespace RideGrains.Core.Travel;

/// <summary>The <see cref="PathCost"/> of every pair of nodes, in one flat array of eight bytes a pair.</summary>
internal sealed class PathTable(int nodeCount, long[] costs) : IPathCosts
{
    public int NodeCount => nodeCount;

    public ReadOnlySpan<long> Cells => costs;

    /// <summary>Searches backward from every node, on all cores.</summary>
    public static PathTable Build(Adjacency arriving)
    {
        var count = arriving.NodeCount;
        var costs = LargePages.Allocate<long>(checked(count * count));
        Parallel.For(
            0,
            count,
            () => new PriorityQueue<int, long>(),
            (node, _, queue) =>
            {
                Search(arriving, node, costs.AsSpan(node * count, count), queue);
                return queue;
            },
            _ => { }
        );
        return new PathTable(count, costs);
    }

    /// <summary>Dijkstra's algorithm: fills in the cost of reaching every node along these arcs.</summary>
    public static void Search(Adjacency arcs, int start, Span<long> costs, PriorityQueue<int, long> queue)
    {
        costs.Fill(PathCost.Unreachable);
        costs[start] = 0;
        queue.Enqueue(start, 0);
        while (queue.TryDequeue(out var node, out var cost))
        {
            if (cost > costs[node])
            {
                continue;
            }

            foreach (var arc in arcs[node])
            {
                if (cost + arc.Cost < costs[arc.Node])
                {
                    costs[arc.Node] = cost + arc.Cost;
                    queue.Enqueue(arc.Node, cost + arc.Cost);
                }
            }
        }
    }

    public long Between(int origin, int destination) => costs[destination * nodeCount + origin];

    /// <summary>The cost from each node to one. Rows run this way so that following a path stays within one row.</summary>
    public ReadOnlySpan<long> Toward(int destination) => costs.AsSpan(destination * nodeCount, nodeCount);
}
