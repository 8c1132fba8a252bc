using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;
using static System.FormattableString;

namespace RideGrains.Data.Service;

/// <summary>Reads the geometry of a service area, and says what is wrong with one that does not bound an area.</summary>
internal static class AreaPolygons
{
    public static Polygon[] Read(JsonElement geometry)
    {
        var type = geometry.Member("type")?.ToString();
        var coordinates = geometry.Member("coordinates")?.Items() ?? [];
        Polygon[] polygons = type switch
        {
            "Polygon" => [ReadPolygon(coordinates)],
            "MultiPolygon" => Array.ConvertAll(coordinates, polygon => ReadPolygon(polygon.Items())),
            null or "Feature" => [],
            _ => throw new BadInputException($"an area must be a Polygon or a MultiPolygon, not a {Table.Excerpt(type)}."),
        };
        return polygons.Length > 0 ? polygons : throw new BadInputException("it has no polygon.");
    }

    private static Polygon ReadPolygon(JsonElement[] rings)
    {
        if (rings.Length == 0)
        {
            throw new BadInputException("a polygon has no ring.");
        }

        var polygon = new Polygon(ReadRing(rings[0]), Array.ConvertAll(rings[1..], ReadRing));
        if (new IsValidOp(polygon).ValidationError is { } error)
        {
            var near = Invariant($"near longitude {error.Coordinate.X:0.######}, latitude {error.Coordinate.Y:0.######}");
            throw new BadInputException($"{Describe(error.ErrorType)}, {near}.");
        }

        return polygon.EnvelopeInternal.Width <= 180
            ? polygon
            : throw new BadInputException("a polygon spans more than 180° of longitude. Cut it in two at the date line.");
    }

    private static string Describe(TopologyValidationErrors error) =>
        error switch
        {
            TopologyValidationErrors.HoleOutsideShell => "a hole lies outside its polygon",
            TopologyValidationErrors.NestedHoles => "a hole lies inside another hole",
            TopologyValidationErrors.DisconnectedInteriors => "holes cut a polygon in two",
            TopologyValidationErrors.TooFewPoints => "a ring has fewer than three different corners",
            _ => "a polygon crosses itself",
        };

    private static LinearRing ReadRing(JsonElement ring)
    {
        var corners = Array.ConvertAll(ring.Items(), ReadCorner);
        if (corners.Length < 4 || !corners[0].Equals2D(corners[^1]))
        {
            throw new BadInputException("a ring needs three corners or more, and must end with its first corner again.");
        }

        return new LinearRing(corners);
    }

    private static Coordinate ReadCorner(JsonElement corner)
    {
        if (corner.Items() is not [{ ValueKind: JsonValueKind.Number } lon, { ValueKind: JsonValueKind.Number } lat, ..])
        {
            throw new BadInputException($"a corner must be [longitude, latitude], not {corner.Excerpt()}. Check the brackets.");
        }

        return new GeoPoint(lat.GetDouble(), lon.GetDouble()).IsValid()
            ? new Coordinate(lon.GetDouble(), lat.GetDouble())
            : throw new BadInputException(
                $"{corner.Excerpt()} is not [longitude, latitude]. Swap them, or reproject to EPSG:4326."
            );
    }
}
