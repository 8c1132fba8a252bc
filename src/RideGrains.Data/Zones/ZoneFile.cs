using System.Globalization;
using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO.Converters;
using RideGrains.Core;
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
        var parts = Features(file)
            .SelectMany(
                (feature, index) => Polygons(feature).Select(polygon => (Id: ReadId(file, feature, index + 1), Polygon: polygon))
            )
            .ToLookup(part => part.Id, part => part.Polygon);
        foreach (var zone in parts)
        {
            if (Identifier.ProblemWith(zone.Key) is { } problem)
            {
                throw new BadInputException($"{file.Name}: the zone id '{zone.Key}' {problem}.");
            }

            if (zone.SelectMany(part => part.Coordinates).Any(at => !(Math.Abs(at.X) <= 180 && Math.Abs(at.Y) <= 90)))
            {
                throw new BadInputException(
                    $"{file.Name}: zone {zone.Key} is not in longitude and latitude. Reproject to EPSG:4326."
                );
            }
        }

        return parts.Count is > 0 and <= MaxZones
            ? new PolygonZones(parts)
            : throw new BadInputException($"{file.Name} has {parts.Count} zones with a polygon; it needs 1 to {MaxZones}.");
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

    // Properties are decoded only when they are read, so broken text or a vast number in them shows here and not while parsing.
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
        return PolygonZones.Normalise(string.Create(CultureInfo.InvariantCulture, $"{value}").Trim());

        object? Property(Column column) => column.FindIn(names) is >= 0 and var index ? feature.Attributes![names[index]] : null;
    }
}
