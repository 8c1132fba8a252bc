namespace RideGrains.Matchers.Pairing;

/// <summary>
/// Edmonds' maximum-weight matching in a general graph. The duals always cover every edge, and matched edges are tight, so
/// the matching is the best once every single vertex has a dual of zero. It grows one tree at a time, from a single vertex
/// whose dual is still positive, and takes the events that moving duals cause in order of time, as Dijkstra's search does.
/// </summary>
internal sealed class WeightedMatching
{
    private readonly Graph _graph;
    private readonly AlternatingTree _tree;
    private readonly PriorityQueue<Event, long> _events = new();

    /// <summary>The first outer vertex whose dual will reach zero, which ends the tree if nothing else has.</summary>
    private (int Vertex, long Time) _firstToZero;

    private WeightedMatching(Graph graph)
    {
        _graph = graph;
        _tree = new AlternatingTree(CoveringDuals(graph));
    }

    private enum Outcome
    {
        StillSearching,
        Augmented,
    }

    /// <summary>Each vertex's mate, or <see cref="AlternatingTree.NoMate"/>, which is negative.</summary>
    public static int[] Solve(int vertices, ReadOnlySpan<WeightedEdge> edges, CancellationToken cancellation = default)
    {
        var matching = new WeightedMatching(new Graph(vertices, edges));
        for (var root = 0; root < vertices; root++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (matching._tree.Mates[root] == AlternatingTree.NoMate && matching._tree.DualOf(root) > 0)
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
                    var needed = pass == 0 ? weight / 2 : weight - duals[other];
                    duals[vertex] = Math.Max(duals[vertex], needed);
                }
            }
        }

        return duals;
    }

    private void GrowFrom(int root)
    {
        _firstToZero = (root, long.MaxValue);
        AddOuter(_tree.TopOf(root));
        var outcome = Outcome.StillSearching;
        while (outcome == Outcome.StillSearching && _events.TryDequeue(out var next, out var time) && time < _firstToZero.Time)
        {
            _tree.Now = time;
            outcome = Handle(next);
        }

        if (outcome != Outcome.Augmented)
        {
            // The root gets a mate at the expense of the vertex whose dual has reached zero.
            _tree.Now = _firstToZero.Time;
            _tree.Flip(_firstToZero.Vertex, AlternatingTree.NoMate);
        }

        _events.Clear();
        _tree.Clear();
    }

    /// <summary>Acts on an event unless later changes have overtaken it.</summary>
    private Outcome Handle(Event next)
    {
        var (from, to) = next.Edge;
        var reached = _tree.TopOf(to);
        if (from == to)
        {
            ExpandIfSpent(reached);
            return Outcome.StillSearching;
        }

        var leadsOn = reached.Label != Label.Inner && reached != _tree.TopOf(from);
        var isTight = _tree.DualOf(from) + _tree.DualOf(to) == next.Weight;
        return leadsOn && isTight ? Follow(next.Edge, reached) : Outcome.StillSearching;
    }

    private void ExpandIfSpent(Blossom blossom)
    {
        if (blossom.Label == Label.Inner && blossom.Children.Length > 0 && blossom.Dual == _tree.Now)
        {
            _tree.Expand(blossom);
            Array.ForEach(blossom.Children, Watch);
        }
    }

    private Outcome Follow(DirectedEdge edge, Blossom reached)
    {
        if (reached.Label == Label.Outer)
        {
            var formerlyInner = _tree.Shrink(edge);
            Array.ForEach(formerlyInner, Watch);
            return Outcome.StillSearching;
        }

        var mate = _tree.Mates[reached.Base];
        if (mate != AlternatingTree.NoMate)
        {
            _tree.MarkInner(reached, edge);
            Watch(reached);
            AddOuter(_tree.TopOf(mate));
            return Outcome.StillSearching;
        }

        _tree.Flip(edge.To, edge.From);
        _tree.Flip(edge.From, edge.To);
        return Outcome.Augmented;
    }

    private void AddOuter(Blossom blossom)
    {
        _tree.Mark(blossom, Label.Outer);
        Watch(blossom);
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
            _events.Enqueue(new Event(new DirectedEdge(blossom.Base, blossom.Base), 0), blossom.Dual);
        }
    }

    private void WatchEdges(int vertex)
    {
        var label = _tree.LabelOf(vertex);
        var dual = _tree.DualOf(vertex);
        var now = _tree.Now;
        if (label == Label.Outer && now + dual < _firstToZero.Time)
        {
            _firstToZero = (vertex, now + dual);
        }

        foreach (var (other, weight) in _graph[vertex])
        {
            // An edge tightens by one for each outer end, unless its other end is inner.
            var speed = -(label.DualRate + _tree.LabelOf(other).DualRate);
            var slack = dual + _tree.DualOf(other) - weight;
            var time = now + (slack >> (speed == 2 ? 1 : 0));
            if (time < _firstToZero.Time && speed > 0 && _tree.TopOf(other) != _tree.TopOf(vertex))
            {
                var fromOuter = label == Label.Outer ? new DirectedEdge(vertex, other) : new DirectedEdge(other, vertex);
                _events.Enqueue(new Event(fromOuter, weight), time);
            }
        }
    }

    /// <summary>An edge from an outer vertex becomes tight, or, when its ends are equal, a blossom's dual runs out.</summary>
    private readonly record struct Event(DirectedEdge Edge, long Weight);
}
