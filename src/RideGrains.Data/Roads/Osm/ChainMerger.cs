using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <param name="RoadOfSegment">The index of the road into which each segment went.</param>
internal sealed record MergedRoads(List<GeoPoint> Nodes, List<MapRoad> Roads, int[] RoadOfSegment);

/// <summary>
/// Merges each chain of segments into one road that keeps their shape. Junctions and ends stay as nodes, and so does a point
/// now and then along a road, or a rider or a cab far from a junction would be off the network.
/// </summary>
internal sealed class ChainMerger(List<GeoPoint> points, List<MapRoad> segments)
{
    public const double SpacingMetres = 200;

    private readonly Adjacency _leaving = Adjacency.Leaving(points.Count, segments.Select(segment => segment.Road));
    private readonly Adjacency _arriving = Adjacency.Arriving(points.Count, segments.Select(segment => segment.Road));
    private readonly bool[] _isNode = new bool[points.Count];

    /// <param name="required">Points that must stay as nodes.</param>
    public MergedRoads Merge(HashSet<int> required)
    {
        for (var point = 0; point < points.Count; point++)
        {
            _isNode[point] = required.Contains(point) || !IsMidChain(point) || ChangesRiderRule(point);
        }

        AddNodesAlongChains();

        var nodePoints = Enumerable.Range(0, points.Count).Where(point => _isNode[point]).ToList();
        var merged = new MergedRoads(nodePoints.ConvertAll(point => points[point]), Roads: [], new int[segments.Count]);
        foreach (var first in FirstSegments())
        {
            var chain = ChainFrom(first);
            chain.ForEach(segment => merged.RoadOfSegment[segment] = merged.Roads.Count);
            merged.Roads.Add(RoadOf(chain.ConvertAll(segment => segments[segment]), nodePoints));
        }

        return merged;
    }

    private MapRoad RoadOf(List<MapRoad> chain, List<int> nodePoints)
    {
        var from = nodePoints.BinarySearch(chain[0].From);
        var to = nodePoints.BinarySearch(chain[^1].To);
        var leg = chain.Aggregate(default(Leg), (sum, segment) => sum + segment.Road.Leg);
        var bends = chain.Count == 1 ? null : chain.Skip(1).Select(segment => points[segment.From]).ToArray();
        return new MapRoad(new Road(from, to, leg) { Bends = bends }, chain[0].AllowsRiders);
    }

    /// <summary>Whether one road, one-way or two-way, runs through a point and nothing else meets it.</summary>
    private bool IsMidChain(int point)
    {
        var ahead = _leaving[point];
        var behind = _arriving[point];
        if (ahead.Length == 1 && behind.Length == 1)
        {
            return ahead[0].Node != behind[0].Node;
        }

        return ahead.Length == 2
            && behind.Length == 2
            && ahead[0].Node != ahead[1].Node
            && Neighbours(ahead) == Neighbours(behind);

        static (int, int) Neighbours(ReadOnlySpan<Arc> arcs) =>
            (Math.Min(arcs[0].Node, arcs[1].Node), Math.Max(arcs[0].Node, arcs[1].Node));
    }

    /// <summary>Whether a point in mid-chain is, say, the mouth of a tunnel.</summary>
    private bool ChangesRiderRule(int point)
    {
        var arriving = _arriving[point][0].Road;
        return segments[arriving].AllowsRiders != segments[SegmentAfter(arriving)].AllowsRiders;
    }

    private void AddNodesAlongChains()
    {
        var isVisited = new bool[points.Count];
        foreach (var first in FirstSegments())
        {
            // The other direction of a two-way chain has its nodes already.
            if (isVisited[segments[first].To])
            {
                continue;
            }

            var metresSinceNode = 0.0;
            foreach (var segment in ChainFrom(first).Select(index => segments[index]))
            {
                if (metresSinceNode + segment.Road.Leg.Metres > SpacingMetres)
                {
                    _isNode[segment.From] = true;
                    metresSinceNode = 0;
                }

                isVisited[segment.To] = !_isNode[segment.To];
                metresSinceNode += segment.Road.Leg.Metres;
            }
        }

        // What no chain visited is a ring without a junction.
        for (var point = 0; point < points.Count; point++)
        {
            _isNode[point] |= !isVisited[point];
        }
    }

    private List<int> FirstSegments() => [.. Enumerable.Range(0, segments.Count).Where(index => _isNode[segments[index].From])];

    /// <summary>The segments from this one to the next node.</summary>
    private List<int> ChainFrom(int first)
    {
        List<int> chain = [first];
        while (!_isNode[segments[chain[^1]].To])
        {
            chain.Add(SegmentAfter(chain[^1]));
        }

        return chain;
    }

    /// <summary>In mid-chain, the segment that leads on and not back.</summary>
    private int SegmentAfter(int segment)
    {
        var ahead = _leaving[segments[segment].To];
        return ahead[0].Node == segments[segment].From ? ahead[1].Road : ahead[0].Road;
    }
}
