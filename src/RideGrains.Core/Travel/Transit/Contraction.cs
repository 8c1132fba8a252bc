namespace RideGrains.Core.Travel.Transit;

/// <summary>Takes the least important nodes out of a graph, as a contraction hierarchy does, until a core is left.</summary>
internal static class Contraction
{
    /// <summary>The most ways through one node. Street maps stay far below it.</summary>
    private const int MaxTurns = 5000;

    /// <summary>Returns the nodes that were taken out, in that order.</summary>
    public static List<int> Shrink(ShrinkingGraph graph, int coreSize)
    {
        var levels = new int[graph.Leaving.Length];

        // Ties fall in a scattered order; in the order of a grid's rows, levels would pile up along each row.
        var queue = new PriorityQueue<int, (double Price, int Scatter)>(
            Enumerable.Range(0, levels.Length).Select(node => (node, (0.0, unchecked(node * -1_640_531_535))))
        );
        List<int> removed = [];
        while (queue.Count > coreSize && queue.TryDequeue(out var node, out var old))
        {
            var isTangled = (long)graph.Leaving[node].Count * graph.Arriving[node].Count > MaxTurns;
            var shortcuts = isTangled ? null : graph.ShortcutsAround(node);
            var price = shortcuts is null ? double.PositiveInfinity : levels[node] + Growth(graph, node, shortcuts);

            // Prices mostly rise as neighbours go, so each is checked only when its node comes up.
            if (price > old.Price)
            {
                queue.Enqueue(node, (price, old.Scatter));
                continue;
            }

            if (shortcuts is null)
            {
                throw new BadInputException(
                    $"This network is too densely linked to be a street map. One like it can have at most {coreSize} nodes."
                );
            }

            graph.Remove(node, shortcuts);
            removed.Add(node);
            foreach (var link in graph.Leaving[node].Concat(graph.Arriving[node]))
            {
                levels[link.Node] = Math.Max(levels[link.Node], levels[node] + 1);
            }
        }

        return removed;
    }

    /// <summary>How much the graph grows if this node goes: what its shortcuts add against what its links took.</summary>
    private static double Growth(ShrinkingGraph graph, int node, List<(int From, Link Link)> shortcuts)
    {
        var links = graph.Leaving[node].Count + graph.Arriving[node].Count;
        var roads = graph.Leaving[node].Sum(link => (double)link.Roads) + graph.Arriving[node].Sum(link => (double)link.Roads);
        var shortcutRoads = shortcuts.Sum(shortcut => (double)shortcut.Link.Roads);
        return links == 0 ? 0 : 2.0 * shortcuts.Count / links + 4 * shortcutRoads / roads;
    }
}
