using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace RideGrains.Data.Zones;

/// <summary>One zone on a flat map in metres, indexed for questions about points and distances.</summary>
internal sealed class ZoneShape
{
    private const int MaxDraws = 1000;

    private readonly Part[] _parts;
    private readonly MultiPolygon _whole;
    private readonly Lazy<IndexedFacetDistance> _border;

    public ZoneShape(string id, Polygon[] parts)
    {
        Id = id;
        _parts = [.. parts.Select(part => new Part(part, new IndexedPointInAreaLocator(part), part.Area))];
        _whole = new MultiPolygon(parts);
        _border = new(() => new IndexedFacetDistance(_whole));
        Bounds = _whole.EnvelopeInternal;
    }

    public string Id { get; }

    public Envelope Bounds { get; }

    public bool Holds(Coordinate point) =>
        Bounds.Contains(point) && Array.Exists(_parts, part => part.Locator.Locate(point) != Location.Exterior);

    public double MetresToBorder(Coordinate point) => _border.Value.Distance(new Point(point));

    public bool IsCloserThan(double metres, ZoneShape other)
    {
        if (Bounds.Distance(other.Bounds) >= metres)
        {
            return false;
        }

        var oneHoldsOther = Holds(other._whole.Coordinate) || other.Holds(_whole.Coordinate);
        return oneHoldsOther || _border.Value.IsWithinDistance(other._whole, metres);
    }

    /// <summary>A point drawn evenly from the area. For a sliver that every draw misses, it is a corner.</summary>
    public Coordinate Draw(SeededDraws draws)
    {
        var (polygon, locator, _) = DrawPart(draws);
        var box = polygon.EnvelopeInternal;
        for (var attempt = 0; attempt < MaxDraws; attempt++)
        {
            var point = new Coordinate(box.MinX + draws.Next() * box.Width, box.MinY + draws.Next() * box.Height);
            if (locator.Locate(point) == Location.Interior)
            {
                return point;
            }
        }

        return polygon.Coordinate;
    }

    private Part DrawPart(SeededDraws draws)
    {
        var areaLeft = draws.Next() * _parts.Sum(part => part.Area);
        foreach (var part in _parts)
        {
            areaLeft -= part.Area;
            if (areaLeft <= 0)
            {
                return part;
            }
        }

        return _parts[^1];
    }

    private sealed record Part(Polygon Polygon, IndexedPointInAreaLocator Locator, double Area);
}
