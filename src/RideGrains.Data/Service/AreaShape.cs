using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Service;

namespace RideGrains.Data.Service;

/// <summary>Polygons with longitude as X and latitude as Y, indexed for questions about points.</summary>
internal sealed class AreaShape(Polygon[] polygons) : IAreaShape
{
    private readonly IndexedPointInAreaLocator[] _locators = [.. polygons.Select(part => new IndexedPointInAreaLocator(part))];

    public IReadOnlyList<GeoPoint[][]> Polygons { get; } = Array.ConvertAll(polygons, RingsOf);

    public bool Holds(GeoPoint point) =>
        Array.Exists(_locators, locator => locator.Locate(new Coordinate(point.Lon, point.Lat)) != Location.Exterior);

    private static GeoPoint[][] RingsOf(Polygon polygon) =>
        [Wound(polygon.Shell, anticlockwise: true), .. polygon.Holes.Select(hole => Wound(hole, anticlockwise: false))];

    private static GeoPoint[] Wound(LinearRing ring, bool anticlockwise)
    {
        var corners = ring.Coordinates.Select(corner => new GeoPoint(corner.Y, corner.X));
        return [.. Orientation.IsCCW(ring.Coordinates) == anticlockwise ? corners : corners.Reverse()];
    }
}
