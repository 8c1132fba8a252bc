using System.Text.Json;
using NetTopologySuite.Geometries;
using RideGrains.Core;
using RideGrains.Data.Files;
using RideGrains.Data.Tables;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Service;

namespace RideGrains.Data.Service;

/// <summary>
/// Reads service areas from GeoJSON: each feature is one area. Any mistake is an error, since a part that was left out would turn
/// riders away, or promise them rides, without a word.
/// </summary>
public static class ServiceAreaFile
{
    private const int MaxAreas = 50;
    private const int MaxPolygons = 200;
    private const long MaxBytes = 16 * InputFile.Mebibyte;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    /// <param name="zone">The clock of the hours.</param>
    public static ServiceAreas Read(string path, TimeZoneInfo zone)
    {
        using var file = InputFile.Open(path, MaxBytes);
        using var document = Parse(file);
        var features = FeaturesOf(document.RootElement);
        if (features.Count is 0 or > MaxAreas)
        {
            throw new BadInputException(
                $"{file.Name} has {features.Count} features; it needs 1 to {MaxAreas}, each a GeoJSON polygon or multipolygon."
            );
        }

        ServiceArea[] areas = [.. features.Select((feature, index) => ReadArea(file.Name, feature, index + 1, zone))];
        if (areas.CountBy(area => area.Id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
        {
            throw new BadInputException($"{file.Name} has two areas with the id '{repeated}'. Every area needs its own.");
        }

        return areas.Sum(area => area.Shape.Polygons.Count) <= MaxPolygons
            ? new ServiceAreas(areas, zone)
            : throw new BadInputException($"{file.Name} has more than {MaxPolygons} polygons.");
    }

    private static JsonDocument Parse(InputFile file)
    {
        try
        {
            return JsonDocument.Parse(TextDecoding.Open(file.Content).ReadToEnd(), Lenient);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = error is JsonException { LineNumber: { } number } ? $", line {number + 1}," : "";
            throw new BadInputException($"{file.Name}{line} is not valid GeoJSON: {error.Message}", error);
        }
    }

    /// <summary>A lone feature or a bare geometry counts as a collection of one.</summary>
    private static List<JsonElement> FeaturesOf(JsonElement root)
    {
        if (root.Member("features") is { ValueKind: JsonValueKind.Array } features)
        {
            return [.. features.EnumerateArray()];
        }

        return (root.Member("geometry") ?? root.Member("coordinates")) is null ? [] : [root];
    }

    private static ServiceArea ReadArea(string file, JsonElement feature, int number, TimeZoneInfo zone)
    {
        var label = $"feature {number}";
        try
        {
            var properties = feature.Member("properties") ?? default;
            var name = LabelOf(properties.Member("name"), "name");
            var id = LabelOf(properties.Member("id") ?? feature.Member("id"), "id") ?? $"{number}";
            label += name is null ? "" : $" ({Table.Excerpt(name)})";
            Polygon[] polygons = AreaPolygons.Read(feature.Member("geometry") ?? feature);
            return new ServiceArea(id, name ?? $"Area {id}", new AreaShape(polygons), AreaHours.Read(properties, zone));
        }
        catch (Exception error) when (error is BadInputException or InvalidOperationException)
        {
            // Text is decoded only when it is read, so a broken escape shows only here.
            throw new BadInputException($"{file}, {label}: {error.Message}", error);
        }
    }

    private static string? LabelOf(JsonElement? value, string property)
    {
        var text = Spacing.Collapsed($"{value}");
        if (text == "")
        {
            return null;
        }

        return Identifier.ProblemWith(text) is { } problem ? throw new BadInputException($"its {property} {problem}.") : text;
    }
}
