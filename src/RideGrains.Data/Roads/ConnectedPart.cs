using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads;

/// <summary>Finds the largest part of a network in which a cab can drive from every node to every other.</summary>
internal static class ConnectedPart
{
    /// <summary>The nodes of that part, in ascending order.</summary>
    public static List<int> LargestNodes(int nodeCount, List<Road> roads)
    {
        var nodes = LargestComponent(Adjacency.Leaving(nodeCount, roads), Adjacency.Arriving(nodeCount, roads));
        nodes.Sort();
        return nodes;
    }

    // Kosaraju: searching backward from the node that a forward search finished last reaches exactly its component.
    private static List<int> LargestComponent(Adjacency leaving, Adjacency arriving)
    {
        var seen = new bool[leaving.NodeCount];
        List<int> finished = [];
        for (var node = 0; node < seen.Length; node++)
        {
            Visit(leaving, node, seen, finished);
        }

        List<int> largest = [];
        Array.Clear(seen);
        foreach (var node in Enumerable.Reverse(finished))
        {
            List<int> component = [];
            Visit(arriving, node, seen, component);
            largest = component.Count > largest.Count ? component : largest;
        }

        return largest;
    }

    /// <summary>Depth first, without recursion: lists each unseen node after all that it leads to.</summary>
    private static void Visit(Adjacency arcs, int start, bool[] seen, List<int> finished)
    {
        if (seen[start])
        {
            return;
        }

        seen[start] = true;
        Stack<(int Node, int NextArc)> path = new([(start, 0)]);
        while (path.TryPop(out var step))
        {
            if (step.NextArc == arcs[step.Node].Length)
            {
                finished.Add(step.Node);
                continue;
            }

            path.Push((step.Node, step.NextArc + 1));
            var next = arcs[step.Node][step.NextArc].Node;
            if (!seen[next])
            {
                seen[next] = true;
                path.Push((next, 0));
            }
        }
    }
}
