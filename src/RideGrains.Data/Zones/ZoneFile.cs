using System.Globalization;
using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO.Converters;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;
using RideGrains.Data.Tables;
using RideGrains.Dispatch;

namespace RideGrains.Data.Zones;

/// <summary>Reads zones from the polygons of a GeoJSON feature collection.</summary>
public static class ZoneFile
{
    private const int MaxZones = 10_000;
    private const long MaxBytes = 128 * InputFile.Mebibyte;

    private static readonly Column Id = new("LocationID", "zone_id", "area_numbe", "area_num_1", "id", "geoid", "geoid10");
    private static readonly Column Label = new("zone", "name");
    private static readonly JsonSerializerOptions Json = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Features with the same id are parts of one zone; features that are not areas are left out.</summary>
    public static PolygonZones Read(string path)
    {
        using var file = InputFile.Open(path, MaxBytes);
        var zones = Parts(file).ToLookup(part => part.Id, part => part.Polygon);
        foreach (var zone in zones)
        {
            Check(file, zone);
        }

        if (zones.Count is 0 or > MaxZones)
        {
            throw new BadInputException($"{file.Name} has {zones.Count} zones with a polygon; it needs 1 to {MaxZones}.");
        }

        return new PolygonZones(zones);
    }

    private static IEnumerable<(string Id, Polygon Polygon)> Parts(InputFile file)
    {
        foreach (var (index, feature) in Features(file).Index())
        {
            foreach (var polygon in Polygons(feature))
            {
                yield return (ReadId(file, feature, number: index + 1), polygon);
            }
        }
    }

    private static void Check(InputFile file, IGrouping<string, Polygon> zone)
    {
        if (Identifier.ProblemWith(zone.Key) is { } problem)
        {
            throw new BadInputException($"{file.Name}: the zone id '{zone.Key}' {problem}.");
        }

        var corners = zone.SelectMany(part => part.Coordinates);
        if (!corners.All(corner => new GeoPoint(corner.Y, corner.X).IsValid()))
        {
            throw new BadInputException(
                $"{file.Name}: zone {zone.Key} is not in longitude and latitude. Reproject to EPSG:4326."
            );
        }
    }

    private static FeatureCollection Features(InputFile file)
    {
        var text = TextDecoding.Open(file.Content).ReadToEnd();
        try
        {
            return JsonSerializer.Deserialize<FeatureCollection>(text, Json) ?? [];
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library lets many kinds of exception out for a wrong shape.
            var line = error is JsonException { LineNumber: { } number } ? $", line {number + 1}," : "";
            throw new BadInputException($"{file.Name}{line} is not a valid GeoJSON FeatureCollection: {error.Message}", error);
        }
    }

    private static IEnumerable<Polygon> Polygons(IFeature? feature) =>
        feature?.Geometry is { } geometry
            ? PolygonExtracter.GetPolygons(geometry).Cast<Polygon>().Where(polygon => polygon.Area != 0)
            : [];

    // Properties are decoded only when they are read, so broken text or a vast number shows only here.
    private static string ReadId(InputFile file, IFeature feature, int number)
    {
        try
        {
            return IdOf(feature, number);
        }
        catch (Exception error) when (error is InvalidOperationException or NotSupportedException)
        {
            throw new BadInputException(
                $"{file.Name}: the properties of feature {number} cannot be read: {error.Message}",
                error
            );
        }
    }

    private static string IdOf(IFeature feature, int number)
    {
        var names = feature.Attributes?.GetNames() ?? [];
        var value = Property(Id)
            ?? feature.GetOptionalId(GeoJsonConverterFactory.DefaultIdPropertyName)
            ?? Property(Label)
            ?? number;
        return NumberText.WithoutZeroFraction(string.Create(CultureInfo.InvariantCulture, $"{value}").Trim());

        object? Property(Column column)
        {
            var index = column.FindIn(names);
            return index < 0 ? null : feature.Attributes![names[index]];
        }
    }
}
