namespace RideGrains.Core.Travel;

/// <summary>A road seen from one end: its other end, its index among the roads and its <see cref="PathCost"/>.</summary>
internal readonly record struct Arc(int Node, int Road, long Cost);

/// <summary>The arcs at each node, in one flat array and in the order given.</summary>
internal sealed class Adjacency
{
    private readonly int[] _starts;
    private readonly Arc[] _arcs;

    public Adjacency(int nodeCount, IReadOnlyList<(int Node, Arc Arc)> arcs)
    {
        _starts = new int[nodeCount + 1];
        _arcs = new Arc[arcs.Count];
        foreach (var (node, _) in arcs)
        {
            _starts[node]++;
        }

        for (var node = 1; node <= nodeCount; node++)
        {
            _starts[node] += _starts[node - 1];
        }

        for (var index = arcs.Count - 1; index >= 0; index--)
        {
            var (node, arc) = arcs[index];
            _starts[node]--;
            _arcs[_starts[node]] = arc;
        }
    }

    public int NodeCount => _starts.Length - 1;

    public ReadOnlySpan<Arc> this[int node] => _arcs.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);

    public static Adjacency Leaving(int nodeCount, IEnumerable<Road> roads) =>
        new(nodeCount, [.. roads.Select((road, index) => (road.From, new Arc(road.To, index, PathCost.Of(road.Leg))))]);

    public static Adjacency Arriving(int nodeCount, IEnumerable<Road> roads) =>
        Leaving(nodeCount, roads.Select(road => road with { From = road.To, To = road.From }));
}
