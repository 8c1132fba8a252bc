using NetTopologySuite.Geometries;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Zones;

/// <summary>A flat map in metres that is true around some polygons, also when the 180th meridian runs through them.</summary>
internal sealed class FlatMap
{
    /// <summary>Polygons that all lie beyond this longitude, east or west, are near each other and not a world apart.</summary>
    private const double FarLongitude = 150;

    /// <summary>Polygons that span this many degrees of latitude are meant to cover the world.</summary>
    private const double WorldHeight = 60;

    private readonly double _metresPerDegreeEast;
    private readonly bool _isNearMeridian;

    /// <param name="polygons">With longitude as X and latitude as Y.</param>
    public FlatMap(IReadOnlyCollection<Polygon> polygons)
    {
        var latitudes = polygons.Select(polygon => polygon.Coordinate.Y).ToList();
        var middleLatitude = (latitudes.Min() + latitudes.Max()) / 2;
        _metresPerDegreeEast = GeoPoint.MetresPerDegree * Math.Cos(double.DegreesToRadians(middleLatitude));

        var corners = polygons.SelectMany(polygon => polygon.Shell.Coordinates).ToList();
        var isWorldHigh = corners.Max(corner => corner.Y) - corners.Min(corner => corner.Y) >= WorldHeight;
        _isNearMeridian = !isWorldHigh && corners.TrueForAll(corner => Math.Abs(corner.X) >= FarLongitude);
    }

    public Coordinate ToMetres(GeoPoint point)
    {
        var lon = _isNearMeridian && point.Lon < 0 ? point.Lon + 360 : point.Lon;
        return new Coordinate(lon * _metresPerDegreeEast, point.Lat * GeoPoint.MetresPerDegree);
    }

    public Polygon ToMetres(Polygon polygon) => new(ToMetres(polygon.Shell), Array.ConvertAll(polygon.Holes, ToMetres));

    public GeoPoint ToPoint(Coordinate at)
    {
        var lon = at.X / _metresPerDegreeEast;
        return new GeoPoint(at.Y / GeoPoint.MetresPerDegree, lon > 180 ? lon - 360 : lon);
    }

    private LinearRing ToMetres(LinearRing ring) =>
        new(Array.ConvertAll(ring.Coordinates, corner => ToMetres(new GeoPoint(corner.Y, corner.X))));
}
