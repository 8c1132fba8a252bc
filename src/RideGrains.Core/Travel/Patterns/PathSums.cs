using System.Runtime.Intrinsics;

namespace RideGrains.Core.Travel.Patterns;

/// <summary>Adds up the roads' vectors along the best paths to one destination, each road once. For one thread.</summary>
internal sealed class PathSums(RoadNetwork network, Vector256<int>[] roads)
{
    private readonly Vector256<int>[] _sums = new Vector256<int>[network.Nodes.Count];
    private readonly bool[] _isKnown = new bool[network.Nodes.Count];
    private readonly Stack<(int Node, int Road)> _pending = new();

    /// <summary>Forgets the last destination.</summary>
    public void Clear() => Array.Clear(_isKnown);

    /// <summary>The sum along the path that <see cref="PathWalk"/> follows; zero when there is none.</summary>
    /// <param name="costs">The cost from each node to the destination.</param>
    public Vector256<int> From(int origin, ReadOnlySpan<long> costs)
    {
        var node = origin;
        while (!_isKnown[node] && costs[node] is > 0 and < PathCost.Unreachable)
        {
            var arc = FirstArc(node, costs);
            _pending.Push((node, arc.Road));
            node = arc.Node;
        }

        var sum = _isKnown[node] ? _sums[node] : Vector256<int>.Zero;
        while (_pending.TryPop(out var step))
        {
            sum += roads[step.Road];
            _sums[step.Node] = sum;
            _isKnown[step.Node] = true;
        }

        return sum;
    }

    private Arc FirstArc(int node, ReadOnlySpan<long> costs)
    {
        var arcs = network.Leaving[node];
        var first = 0;
        while (arcs[first].Cost + costs[arcs[first].Node] != costs[node])
        {
            first++;
        }

        return arcs[first];
    }
}
