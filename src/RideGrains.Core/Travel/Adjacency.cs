namespace RideGrains.Core.Travel;

/// <summary>A road as seen from one of its ends: the other end, its index among the roads and its <see cref="PathCost"/>.</summary>
internal readonly record struct Arc(int Node, int Road, long Cost);

/// <summary>The arcs at each node, in one flat array.</summary>
internal sealed class Adjacency
{
    private readonly int[] _starts;
    private readonly Arc[] _arcs;

    /// <param name="reversed">Lists the roads that arrive at each node, not those that leave it.</param>
    public Adjacency(int nodeCount, IReadOnlyList<Road> roads, bool reversed)
    {
        _starts = new int[nodeCount + 1];
        _arcs = new Arc[roads.Count];
        foreach (var road in roads)
        {
            _starts[reversed ? road.To : road.From]++;
        }

        for (var node = 1; node <= nodeCount; node++)
        {
            _starts[node] += _starts[node - 1];
        }

        for (var index = roads.Count - 1; index >= 0; index--)
        {
            var road = roads[index];
            var (near, far) = reversed ? (road.To, road.From) : (road.From, road.To);
            _arcs[--_starts[near]] = new Arc(far, index, PathCost.Of(road.Leg));
        }
    }

    public ReadOnlySpan<Arc> this[int node] => _arcs.AsSpan(_starts[node], _starts[node + 1] - _starts[node]);
}
