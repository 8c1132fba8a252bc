namespace RideGrains.Matchers.Pairing;

/// <summary>
/// Edmonds' maximum-weight matching in a general graph. The duals always cover every edge, and matched edges are tight, so
/// the matching is the best once every single vertex has a dual of zero. It grows one tree at a time, from a single vertex
/// whose dual is still positive, and takes the events that moving duals cause in order of time, as Dijkstra's search does.
/// </summary>
public sealed class WeightedMatching
{
    private readonly Graph _graph;
    private readonly AlternatingTree _tree;
    private readonly PriorityQueue<Event, long> _events = new();

    /// <summary>The first outer vertex whose dual will reach zero, which ends the tree if nothing else has.</summary>
    private (int Vertex, long Time) _spent;

    private WeightedMatching(Graph graph) => (_graph, _tree) = (graph, new AlternatingTree(CoveringDuals(graph)));

    /// <summary>Each vertex's mate, or -1.</summary>
    public static int[] Solve(int vertices, ReadOnlySpan<WeightedEdge> edges, CancellationToken cancellation = default)
    {
        var matching = new WeightedMatching(new Graph(vertices, edges));
        for (var root = 0; root < vertices; root++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (matching._tree.Mates[root] < 0 && matching._tree.DualOf(root) > 0)
            {
                matching.GrowFrom(root);
            }
        }

        return matching._tree.Mates;
    }

    /// <summary>Half of each vertex's heaviest edge, then lowered as far as its neighbours' duals allow.</summary>
    private static long[] CoveringDuals(Graph graph)
    {
        var duals = new long[graph.Count];
        for (var pass = 0; pass < 2; pass++)
        {
            for (var vertex = 0; vertex < duals.Length; vertex++)
            {
                duals[vertex] = 0;
                foreach (var (other, weight) in graph[vertex])
                {
                    duals[vertex] = Math.Max(duals[vertex], pass == 0 ? weight / 2 : weight - duals[other]);
                }
            }
        }

        return duals;
    }

    private void GrowFrom(int root)
    {
        _spent = (root, long.MaxValue);
        Watch(_tree.Mark(_tree.TopOf(root), Label.Outer));
        var augmented = false;
        while (!augmented && _events.TryDequeue(out var next, out var time) && time < _spent.Time)
        {
            _tree.Now = time;
            augmented = Handle(next);
        }

        if (!augmented)
        {
            _tree.Now = _spent.Time;
            _tree.Flip(_spent.Vertex, -1);
        }

        _events.Clear();
        _tree.Clear();
    }

    /// <summary>Acts on an event unless later changes have overtaken it. True when the matching has grown.</summary>
    private bool Handle(Event next)
    {
        var (from, to) = next.Edge;
        var reached = _tree.TopOf(to);
        if (from == to)
        {
            if (reached is { Label: Label.Inner, Children.Length: > 0 } && reached.Dual == _tree.Now)
            {
                _tree.Expand(reached);
                Array.ForEach(reached.Children, Watch);
            }
        }
        else if (
            reached.Label != Label.Inner
            && reached != _tree.TopOf(from)
            && _tree.DualOf(from) + _tree.DualOf(to) == next.Weight
        )
        {
            return Follow(next.Edge, reached);
        }

        return false;
    }

    private bool Follow(Link edge, Blossom reached)
    {
        if (reached.Label == Label.Outer)
        {
            Array.ForEach(_tree.Shrink(edge), Watch);
        }
        else if (_tree.Mates[reached.Base] is >= 0 and var mate)
        {
            reached.Entry = edge;
            Watch(_tree.Mark(reached, Label.Inner));
            Watch(_tree.Mark(_tree.TopOf(mate), Label.Outer));
        }
        else
        {
            _tree.Flip(edge.To, edge.From);
            _tree.Flip(edge.From, edge.To);
            return true;
        }

        return false;
    }

    /// <summary>Queues the events that follow from the new label of a blossom's vertices.</summary>
    private void Watch(Blossom blossom)
    {
        if (_tree.LabelOf(blossom.Base) != Label.Inner)
        {
            Array.ForEach(blossom.Vertices, WatchEdges);
        }
        else if (blossom.Children.Length > 0)
        {
            _events.Enqueue(new Event(new Link(blossom.Base, blossom.Base), 0), blossom.Dual);
        }
    }

    private void WatchEdges(int vertex)
    {
        var (label, dual, now) = (_tree.LabelOf(vertex), _tree.DualOf(vertex), _tree.Now);
        if (label == Label.Outer && now + dual < _spent.Time)
        {
            _spent = (vertex, now + dual);
        }

        foreach (var (other, weight) in _graph[vertex])
        {
            // An edge tightens by one for each outer end, unless its other end is inner.
            var speed = -((int)label + (int)_tree.LabelOf(other));
            var time = now + (dual + _tree.DualOf(other) - weight >> (speed == 2 ? 1 : 0));
            if (time < _spent.Time && speed > 0 && _tree.TopOf(other) != _tree.TopOf(vertex))
            {
                _events.Enqueue(
                    new Event(label == Label.Outer ? new Link(vertex, other) : new Link(other, vertex), weight),
                    time
                );
            }
        }
    }

    /// <summary>An edge from an outer vertex becomes tight, or, when its ends are equal, a blossom's dual runs out.</summary>
    private readonly record struct Event(Link Edge, long Weight);
}
