using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>The ways of an extract as short, straight, one-way segments between points. Barriers are gaps in it.</summary>
internal sealed class SegmentMap
{
    /// <summary>Each side of a barrier ends this far from it, so that a rider nearby is snapped to the right side.</summary>
    private const double BarrierGapMetres = 0.1;

    private readonly OsmExtract _extract;
    private readonly Dictionary<long, int> _pointByNode = [];

    public SegmentMap(OsmExtract extract)
    {
        _extract = extract;
        foreach (var way in extract.Ways)
        {
            foreach (var (from, to) in way.Nodes.Zip(way.Nodes.Skip(1)))
            {
                Join(from, to, way);
            }
        }
    }

    public List<GeoPoint> Points { get; } = [];

    public List<MapRoad> Segments { get; } = [];

    /// <summary>The id of the way of each segment.</summary>
    public List<long> WayIds { get; } = [];

    /// <summary>The index of a node's point; null for a barrier, or for a node that is on no segment.</summary>
    public int? PointOf(long node) => _pointByNode.TryGetValue(node, out var point) ? point : null;

    private static GeoPoint Between(GeoPoint start, GeoPoint end, double share)
    {
        // The remainders take the short way across the date line.
        var degreesEast = Math.IEEERemainder(end.Lon - start.Lon, 360);
        var lon = Math.IEEERemainder(start.Lon + share * degreesEast, 360);
        return new GeoPoint(double.Lerp(start.Lat, end.Lat, share), lon);
    }

    /// <summary>A long straight gets points along it, so that the <see cref="ChainMerger"/> has some to keep.</summary>
    private void Join(long fromNode, long toNode, OpenWay way)
    {
        if (fromNode == toNode || _extract.Points[fromNode] is not { } start || _extract.Points[toNode] is not { } end)
        {
            return;
        }

        var metres = start.MetresTo(end);
        var parts = Math.Max(1, (int)Math.Ceiling(metres / ChainMerger.SpacingMetres));
        var from = FindOrAddEnd(fromNode, start, toward: end);
        var last = FindOrAddEnd(toNode, end, toward: start);
        for (var part = 1; part <= parts; part++)
        {
            var to = part == parts ? last : AddPoint(Between(start, end, (double)part / parts));
            AddSegment(from, to, metres / parts, way.Use.ForwardKmh, way);
            AddSegment(to, from, metres / parts, way.Use.BackwardKmh, way);
            from = to;
        }
    }

    private int FindOrAddEnd(long node, GeoPoint position, GeoPoint toward)
    {
        if (_extract.Barriers.Contains(node))
        {
            var share = Math.Min(0.5, BarrierGapMetres / position.MetresTo(toward));
            return AddPoint(Between(position, toward, share));
        }

        if (!_pointByNode.TryGetValue(node, out var point))
        {
            point = AddPoint(position);
            _pointByNode.Add(node, point);
        }

        return point;
    }

    private int AddPoint(GeoPoint position)
    {
        if (Points.Count == OsmExtract.MaxPoints)
        {
            throw OsmExtract.TooBig();
        }

        Points.Add(position);
        return Points.Count - 1;
    }

    /// <param name="kmh">Null for a closed direction, which adds nothing.</param>
    private void AddSegment(int from, int to, double metres, double? kmh, OpenWay way)
    {
        if (kmh is { } speed)
        {
            Segments.Add(new MapRoad(new Road(from, to, Legs.AtSpeed(metres, speed)), way.Use.AllowsRiders));
            WayIds.Add(way.Id);
        }
    }
}
