using RideGrains.Contracts;

namespace RideGrains.Gateway.Api;

/// <summary>A shape of RFC 7946. Positions are [longitude, latitude], to about ten centimetres.</summary>
/// <param name="Type">The kind of shape, such as <c>LineString</c> or <c>Polygon</c>.</param>
/// <param name="Coordinates">Positions, nested as the kind of shape requires.</param>
internal sealed record Geometry(string Type, IReadOnlyList<object> Coordinates)
{
    /// <summary>Null when there are too few points for a line.</summary>
    public static Geometry? Line(IReadOnlyList<Position> line) => line.Count < 2 ? null : new("LineString", Points(line));

    public static Geometry Lines(IEnumerable<IReadOnlyList<Position>> lines) => new("MultiLineString", [.. lines.Select(Points)]);

    public static Geometry? Area(IReadOnlyList<IReadOnlyList<Position>> rings) =>
        rings switch
        {
            [] => null,
            [var ring] => new("Polygon", Polygon(ring)),
            _ => new("MultiPolygon", [.. rings.Select(Polygon)]),
        };

    /// <param name="rings">The outer one anticlockwise, and then those of the holes.</param>
    public static Geometry WithHoles(IEnumerable<IReadOnlyList<Position>> rings) => new("Polygon", [.. rings.Select(Points)]);

    public static double[] Point(Position position) => [Math.Round(position.Lon, 6), Math.Round(position.Lat, 6)];

    private static double[][] Points(IEnumerable<Position> positions) => [.. positions.Select(Point)];

    // An outer ring must run anticlockwise; the shoelace sum is positive when it does.
    private static double[][][] Polygon(IReadOnlyList<Position> ring)
    {
        var shoelaceSum = ring.Zip(ring.Skip(1), (from, to) => (from.Lon - to.Lon) * (from.Lat + to.Lat)).Sum();
        var anticlockwise = shoelaceSum >= 0 ? ring : ring.Reverse();
        return [Points(anticlockwise)];
    }
}

/// <summary>A shape with what it stands for.</summary>
/// <param name="Id">The id of the cab or zone.</param>
/// <param name="Geometry">Null when there is nothing to draw.</param>
/// <param name="Properties">The cab or zone.</param>
internal sealed record Feature<T>(string Id, Geometry? Geometry, T Properties)
{
    /// <summary>Always <c>Feature</c>.</summary>
    public string Type { get; } = "Feature";
}

/// <summary>A map layer.</summary>
/// <param name="Features">Its shapes.</param>
internal sealed record FeatureCollection<T>(IReadOnlyList<Feature<T>> Features)
{
    /// <summary>Always <c>FeatureCollection</c>.</summary>
    public string Type { get; } = "FeatureCollection";
}
